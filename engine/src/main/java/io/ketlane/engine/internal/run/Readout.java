package io.ketlane.engine.internal.run;

import io.ketlane.engine.Complex;
import java.lang.ref.Reference;
import java.util.random.RandomGenerator;
import org.agrona.collections.LongLongConsumer;

/** Sums over states, in f64. Each is the same on any number of threads. */
public final class Readout {
    private final Engine engine;

    Readout(Engine engine) {
        this.engine = engine;
    }

    /** {@code <bra|ket>}. */
    public Complex innerProduct(Amplitudes bra, Amplitudes ket) {
        Blocks blocks = Blocks.of(engine, ket);
        try {
            double[] parts = blocks.sum(1, (worker, first, end, sums) -> {
                for (long block = first; block < end; block++) {
                    long bras = blocks.load(bra, block, blocks.scratch(worker, 0));
                    long kets = blocks.load(ket, block, blocks.scratch(worker, 1));
                    engine.settings.kernels().reductions().innerProduct(bras, kets, blocks.size(), sums);
                }
            });
            return new Complex(parts[0], parts[1]);
        } finally {
            Reference.reachabilityFence(bra);
        }
    }

    /** The squared length of the part where some qubits have each value. The first is the least significant. */
    public double[] weights(Amplitudes state, int... qubits) {
        return MarginalSums.of(Blocks.of(engine, state), qubits);
    }

    /** Draws basis states in proportion to their squared amplitudes, and gives each with its count, in ascending order. */
    public void sample(Amplitudes state, long shots, RandomGenerator random, LongLongConsumer outcomes) {
        new Sampler(Blocks.of(engine, state)).sample(shots, random, outcomes);
    }
}
