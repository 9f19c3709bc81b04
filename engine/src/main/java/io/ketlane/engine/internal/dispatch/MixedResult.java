package io.ketlane.engine.internal.dispatch;

import io.ketlane.engine.Complex;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.method.MixedMethod;
import io.ketlane.engine.internal.method.MixedState;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.reduce.QubitReduction;
import java.math.BigInteger;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** A mixed state, read by the circuit's declared qubits. */
public final class MixedResult implements AutoCloseable {
    public final MixedState state;
    final MethodChoice<MixedMethod> choice;
    private final MixedRuns runs;
    private final QubitReduction reduction;

    MixedResult(MixedRuns runs, MethodChoice<MixedMethod> choice, MixedState state) {
        this.runs = runs;
        this.choice = choice;
        this.state = state;
        reduction = choice.reduction();
    }

    public int declaredQubits() {
        return reduction.declared();
    }

    public Complex entry(long row, long column) {
        OptionalLong left = index(row);
        OptionalLong right = index(column);
        if (left.isEmpty() || right.isEmpty()) {
            // A closed state is refused whichever entry is asked for.
            var _ = state.entry(0, 0);
            return Complex.ZERO;
        }
        return state.entry(left.getAsLong(), right.getAsLong());
    }

    public double expectation(PauliSum observable) {
        return state.expectation(placed(observable));
    }

    /** A term that flips an unused qubit has no mean, but does have a variance. That takes a run with those qubits. */
    public double variance(PauliSum observable) {
        if (reduction.holdsFlipsOf(observable)) {
            return state.variance(placed(observable));
        }
        try (MixedResult wider = runs.run(choice.request().keeping(List.of(observable)))) {
            return wider.variance(observable);
        }
    }

    public double[] probabilities(int... qubits) {
        // As in entry, a closed state is refused even if every chosen qubit is unused.
        var _ = state.entry(0, 0);
        return reduction.marginal(qubits).read(state::probabilities);
    }

    /** {@code <ψ|ρ|ψ>}, for a pure state of the declared qubits. */
    public double fidelity(State pure) {
        if (pure.qubits() != declaredQubits()) {
            throw new InvalidInputException(
                    "the density matrix has " + declaredQubits() + " qubits, but the state has " + pure.qubits());
        }
        int[] held = IntStream.range(0, declaredQubits())
                .filter(qubit -> reduction.place(qubit) >= 0 && reduction.place(qubit) < state.qubits())
                .toArray();
        double[] psi = new double[2 << state.qubits()];
        for (int i = 0; i < 1 << held.length; i++) {
            Complex amplitude = pure.amplitude(Bits.scatter(i, held));
            psi[2 * i] = amplitude.re();
            psi[2 * i + 1] = amplitude.im();
        }
        return state.fidelity(psi);
    }

    @Override
    public void close() {
        state.close();
    }

    private OptionalLong index(long basisState) {
        OptionalLong index = reduction.index(BigInteger.valueOf(basisState));
        return index.isPresent() && index.getAsLong() >> state.qubits() == 0 ? index : OptionalLong.empty();
    }

    private PauliSum placed(PauliSum observable) {
        PauliSum placed = reduction.observable(observable);
        placed.requireWithin(state.qubits());
        return placed;
    }
}
