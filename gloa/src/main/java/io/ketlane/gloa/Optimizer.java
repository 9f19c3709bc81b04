package io.ketlane.gloa;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.KernelProvider;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.gloa.internal.devices.Translation;
import io.ketlane.gloa.internal.devices.translation.Translator;
import io.ketlane.gloa.internal.shortening.OptimizerSettings;
import io.ketlane.gloa.internal.shortening.ShortenedCircuit;
import io.ketlane.gloa.internal.synthesis.search.Deadline;
import io.ketlane.internal.support.TextInput;
import java.time.Duration;
import java.util.function.IntConsumer;

/**
 * Shortens a whole circuit, and writes it in a gate set and on a coupling. Measurements, resets, conditions and
 * barriers keep their places, and parameters stay free. The result never has more two-qubit gates than a plain
 * translation.
 *
 * <p>One seed gives one result on any number of threads, unless the time limit ends the work. Interrupting the calling
 * thread ends it too, with the best circuit so far.
 */
public final class Optimizer {
    private final OptimizerSettings settings;
    private final Coupling coupling;
    private final Duration timeLimit;

    private Optimizer(OptimizerSettings settings, Coupling coupling, Duration timeLimit) {
        this.settings = settings;
        this.coupling = coupling;
        this.timeLimit = timeLimit;
    }

    /** Starts with CX and U on all pairs, an epsilon of 1e-8, and a minute. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * The shortest circuit found.
     *
     * @throws InvalidInputException if the circuit has no fixed list of operations, or the gates or the coupling cannot
     *     write it
     */
    public Optimization optimize(Circuit circuit) {
        Deadline deadline = Deadline.after(timeLimit);
        ShortenedCircuit.requireWithinLimits(circuit);
        return new Optimization(ShortenedCircuit.of(circuit, coupling.on(circuit.qubits()), settings, deadline));
    }

    /** An optimizer's options. */
    public static final class Builder {
        private GateSet gates = GateSet.CX_U;
        private Coupling coupling = Coupling.ALL;
        private Synthesizer.Method method = Synthesizer.Method.MEMETIC;
        private double epsilon = 1e-8;
        private double patience = 1;
        private int rounds = Integer.MAX_VALUE;
        private Duration timeLimit = Duration.ofMinutes(1);
        private long seed;
        private int threads = Runtime.getRuntime().availableProcessors();
        private Backend backend = Backend.AUTO;
        private IntConsumer progress = _ -> {};

        private Builder() {}

        /** The gates to use, which must be universal. */
        public Builder gates(GateSet set) {
            if (!Translation.supports(set.allowed)) {
                throw new InvalidInputException(
                        "the gates " + TextInput.quote(set.toString())
                                + " cannot write every one-qubit gate, so they cannot write every circuit; add some, as in cx,sx,rz");
            }
            gates = set;
            return this;
        }

        /** The pairs that two-qubit gates may join. Every qubit ends where it began. */
        public Builder coupling(Coupling pairs) {
            coupling = pairs;
            return this;
        }

        /** What proposes shorter layouts for blocks of three and four qubits. */
        public Builder method(Synthesizer.Method search) {
            method = search;
            return this;
        }

        /**
         * The operator distance that approximations may add up to. A larger one drops small rotations, and saves T
         * gates.
         */
        public Builder epsilon(double greatest) {
            epsilon = OptionChecks.epsilon(greatest);
            return this;
        }

        /** Scales how long it goes on after its last gain. With 0, each pass stays at its least effort. */
        public Builder patience(double factor) {
            patience = OptionChecks.patience(factor);
            return this;
        }

        /** The most rounds. Unlike the time limit, this ends the work at the same circuit every time. */
        public Builder rounds(int count) {
            if (count < 0) {
                throw new InvalidInputException("the rounds cannot be " + count);
            }
            rounds = count;
            return this;
        }

        /** When to stop searching. The passes that take time in proportion to the circuit are finished in any case. */
        public Builder timeLimit(Duration limit) {
            timeLimit = OptionChecks.time(limit);
            return this;
        }

        /** The seed. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** The number of threads. */
        public Builder threads(int count) {
            threads = Workers.checkThreads(count);
            return this;
        }

        /** The kernels to use. */
        public Builder backend(Backend kernels) {
            backend = kernels;
            return this;
        }

        /** Gets the fewest two-qubit gates so far, on the calling thread, after each round. */
        public Builder progress(IntConsumer listener) {
            progress = listener;
            return this;
        }

        /** The optimizer, which may be used many times. */
        public Optimizer build() {
            return new Optimizer(
                    new OptimizerSettings(
                            gates.allowed,
                            new Translator(gates.allowed),
                            method == Synthesizer.Method.GLOA,
                            epsilon,
                            patience,
                            rounds,
                            seed,
                            threads,
                            KernelProvider.resolve(backend),
                            progress),
                    coupling,
                    timeLimit);
        }
    }
}
