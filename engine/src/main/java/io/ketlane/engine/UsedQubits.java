package io.ketlane.engine;

import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.reduce.QubitReduction;
import java.math.BigInteger;
import java.util.List;
import java.util.OptionalLong;

/**
 * A circuit on only the qubits that its gates reach. One that was transpiled for a device declares a hundred or more,
 * and leaves most at 0. The smaller circuit has the same counts, and this translates observables and indices for it.
 *
 * <p>Sampling, expectations, gradients and {@link Experiment} do this by themselves. It is needed only for a state.
 */
public final class UsedQubits {
    private final QubitReduction reduction;

    private UsedQubits(QubitReduction reduction) {
        this.reduction = reduction;
    }

    /** The smaller circuit is for runs with this noise, since it reaches qubits that are only measured or left idle. */
    public static UsedQubits of(Circuit circuit, NoiseModel noise) {
        return new UsedQubits(QubitReduction.ifWide(circuit, noise.noise));
    }

    /**
     * Also keeps the qubits on which these observables have X or Y. An expectation does not need them, but a variance
     * and an estimate from shots do.
     */
    public static UsedQubits keeping(Circuit circuit, NoiseModel noise, List<Observable> observables) {
        return new UsedQubits(QubitReduction.ifWide(circuit, noise.noise).keeping(Observable.sumsOf(observables)));
    }

    /** Keeps every qubit, for a caller that needs the whole state. */
    public static UsedQubits all(Circuit circuit) {
        return new UsedQubits(QubitReduction.none(circuit));
    }

    /** The circuit to run. */
    public Circuit circuit() {
        return reduction.circuit();
    }

    /** An observable on the declared qubits, as one on those of {@link #circuit}. */
    public Observable observable(Observable observable) {
        PauliSum placed = reduction.observable(observable.sum);
        return reduction.keepsAll() ? observable : new Observable(placed);
    }

    /** The index in the smaller state of a basis state of the declared qubits, or nothing if its amplitude is always 0. */
    public OptionalLong index(BigInteger basisState) {
        return reduction.index(basisState);
    }

    /** A basis state of the smaller state as the bits of the declared qubits, with qubit 0 last. */
    public String bits(long index) {
        return reduction.bits(index);
    }
}
