package io.ketlane.engine.internal.method.vector;

import io.ketlane.engine.Complex;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.run.Amplitudes;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.engine.internal.run.Executor;
import io.ketlane.engine.internal.run.FlipGroups;
import io.ketlane.engine.internal.run.PauliReadout;
import io.ketlane.engine.internal.run.ResidentExecutors;
import java.util.List;
import java.util.random.RandomGenerator;
import org.agrona.collections.LongLongConsumer;
import org.jspecify.annotations.Nullable;

/** A state in native memory. Once it or its engine is closed, any use throws {@link IllegalStateException}. */
public final class VectorState implements State {
    /** How many amplitudes pass through the heap at a time. */
    private static final int SLICE = 1 << 12;

    public final Engine engine;

    /** Whoever uses it holds the engine's lock. */
    public final Amplitudes data;

    private final VectorMethod method;
    private @Nullable ResidentExecutors residents;

    VectorState(VectorMethod method, Amplitudes data) {
        this.method = method;
        this.data = data;
        engine = method.engine;
    }

    @Override
    public VectorMethod method() {
        return method;
    }

    @Override
    public int qubits() {
        return data.qubits();
    }

    @Override
    public void reset() {
        try (var _ = engine.lock.take()) {
            engine.reset(data);
        }
    }

    @Override
    public void apply(List<Unitary> operators) {
        runOnce(engine.plan(operators, qubits(), Purpose.APPLY));
    }

    @Override
    public void prepare(List<Unitary> operators) {
        runOnce(engine.plan(operators, qubits(), Purpose.FROM_ZERO));
    }

    @Override
    public void copyFrom(State source) {
        VectorState other = (VectorState) source;
        try (var _ = engine.older(other.engine).lock.take();
                var _ = engine.younger(other.engine).lock.take()) {
            other.requireOpen();
            requireOpen();
            engine.copy(other.data, data);
        }
    }

    @Override
    public Complex amplitude(long index) {
        try (var _ = engine.lock.take()) {
            return data.get(index);
        }
    }

    @Override
    public void read(long first, double[] parts) {
        try (var _ = engine.lock.take()) {
            data.read(first, parts);
        }
    }

    /** Overwrites a run of amplitudes, given as {@link #read} gives them. */
    public void write(long first, double[] parts) {
        try (var _ = engine.lock.take()) {
            for (int i = 0; i < parts.length / 2; i++) {
                data.set(first + i, parts[2 * i], parts[2 * i + 1]);
            }
        }
    }

    @Override
    public double[] weights(int... qubits) {
        try (var _ = engine.lock.take()) {
            return engine.readout.weights(data, qubits);
        }
    }

    /** Keeps only the part where a qubit has a value, and gives the probability that it had. If that is 0, nothing changes. */
    public double postSelect(int qubit, boolean one) {
        try (var _ = engine.lock.take()) {
            double[] weights = weights(qubit);
            double kept = weights[one ? 1 : 0];
            if (kept == 0) {
                throw new InvalidInputException("qubit " + qubit + " is never " + (one ? 1 : 0) + " in this state");
            }
            collapse(qubit, one, one, kept);
            return kept / (weights[0] + weights[1]);
        }
    }

    @Override
    public void sample(long shots, RandomGenerator random, LongLongConsumer outcomes) {
        try (var _ = engine.lock.take()) {
            engine.readout.sample(data, shots, random, outcomes);
        }
    }

    @Override
    public double squaredLength() {
        return innerProduct(this).re();
    }

    /** {@code <this|other>}, for a state of the same size from any simulator. */
    public Complex innerProduct(VectorState other) {
        if (!other.data.kernels().equals(data.kernels())) {
            return innerProductAcrossLayouts(other);
        }
        try (var _ = engine.older(other.engine).lock.take();
                var _ = engine.younger(other.engine).lock.take()) {
            return engine.readout.innerProduct(data, other.data);
        }
    }

    @Override
    public double expectation(PauliSum observable) {
        FlipGroups groups = FlipGroups.of(observable);
        try (var _ = engine.lock.take()) {
            return new PauliReadout(engine, groups, data).expectation();
        }
    }

    @Override
    public double variance(PauliSum observable) {
        FlipGroups groups = FlipGroups.of(observable);
        try (var _ = engine.lock.take()) {
            PauliReadout readout = new PauliReadout(engine, groups, data);
            // In f32 the length is 1 only to 1e-7, which a large mean would turn into a spread.
            double length = squaredLength();
            return length == 0 ? 0 : readout.spread(readout.expectation() / length) / length;
        }
    }

    @Override
    public void close() {
        engine.lock.free(this::release);
    }

    public void requireOpen() {
        var _ = data.address();
    }

    /** An executor that keeps this plan's tables until the state is closed. The caller holds the lock. */
    Executor residentExecutor(Plan plan) {
        if (residents == null) {
            residents = new ResidentExecutors(engine);
        }
        return residents.of(plan);
    }

    private void release() {
        engine.release(data);
        if (residents != null) {
            residents.close();
        }
    }

    private void runOnce(Plan plan) {
        try (var _ = engine.lock.take()) {
            engine.executor.run(plan, plan.slots().constants(), data);
        }
    }

    private Complex innerProductAcrossLayouts(VectorState other) {
        Complex sum = Complex.ZERO;
        int count = (int) Math.min(SLICE, 1L << qubits());
        double[] bra = new double[2 * count];
        double[] ket = new double[2 * count];
        for (long first = 0; first < 1L << qubits(); first += count) {
            Interrupts.check();
            read(first, bra);
            other.read(first, ket);
            for (int i = 0; i < bra.length; i += 2) {
                sum = sum.plus(new Complex(bra[i], -bra[i + 1]).times(new Complex(ket[i], ket[i + 1])));
            }
        }
        return sum;
    }
}
