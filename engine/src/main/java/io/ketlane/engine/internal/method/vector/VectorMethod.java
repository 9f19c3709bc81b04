package io.ketlane.engine.internal.method.vector;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.method.Assessment;
import io.ketlane.engine.internal.method.CompiledGates;
import io.ketlane.engine.internal.method.PureMethod;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.method.Workload;
import io.ketlane.engine.internal.run.Engine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state-vector method, on one {@link Engine}. Everything in this package takes the engine's lock by itself. */
public final class VectorMethod implements PureMethod {
    /** Up to this size, a state for each thread fits in cache. */
    private static final int MAX_SIDE_BY_SIDE_QUBITS = 18;

    public final Engine engine;

    /** The values of the run that holds the lock. */
    final BoundValues binding = new BoundValues();

    /** The state and the costate of expectations and gradients, which are kept from call to call. */
    private final @Nullable VectorState[] spares = new VectorState[2];

    public VectorMethod(Engine engine) {
        this.engine = engine;
    }

    @Override
    public String name() {
        return "vector";
    }

    /** It accepts any circuit. Whether the state fits is known only when it is allocated, and that error says what would. */
    @Override
    public Assessment assess(Workload workload) {
        return new Assessment.Accepted(
                Math.scalb((double) workload.length(), workload.circuit().qubits()));
    }

    /** A new state whose amplitudes are undefined. */
    public VectorState allocate(int qubits) {
        try (var _ = engine.lock.take()) {
            return new VectorState(this, engine.allocate(qubits));
        }
    }

    @Override
    public VectorState newState(int qubits) {
        return State.filled(allocate(qubits), VectorState::reset);
    }

    @Override
    public VectorState copyOf(State source) {
        ((VectorState) source).requireOpen();
        return State.filled(allocate(source.qubits()), copy -> copy.copyFrom(source));
    }

    @Override
    public boolean fits(int qubits) {
        return engine.fits(qubits);
    }

    @Override
    public CompiledGates compile(List<Unitary> gates, int qubits, List<String> parameters) {
        return new VectorGates(this, new GatePlans(gates, qubits, parameters), false);
    }

    @Override
    public CompiledGates compileRecurring(List<Unitary> gates, int qubits) {
        return new VectorGates(this, new GatePlans(gates, qubits, List.of()), true);
    }

    @Override
    public boolean differentiates() {
        return true;
    }

    @Override
    public boolean runsSideBySide(int qubits) {
        return qubits <= MAX_SIDE_BY_SIDE_QUBITS;
    }

    @Override
    public VectorMethod sibling(int threads) {
        return new VectorMethod(engine.sibling(threads));
    }

    @Override
    public void close() {
        engine.close();
    }

    /** One of the two kept states. The caller holds the lock for as long as it uses it. */
    VectorState spare(int number, int qubits) {
        VectorState state = spares[number];
        if (state == null || state.qubits() != qubits) {
            if (state != null) {
                spares[number] = null;
                state.close();
            }
            state = newState(qubits);
            spares[number] = state;
        }
        return state;
    }
}
