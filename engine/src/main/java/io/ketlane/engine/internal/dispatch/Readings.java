package io.ketlane.engine.internal.dispatch;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.reduce.Marginal;
import io.ketlane.engine.internal.reduce.QubitReduction;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What an experiment reads from its run. {@code ExperimentOptions} says what each means. Whatever is not wanted is null,
 * empty, false or 0.
 */
public record Readings(
        long seed,
        long trajectories,
        @Nullable Long shots,
        List<PauliSum> observables,
        boolean variance,
        @Nullable Long estimateShots,
        boolean gradient,
        int @Nullable [] probabilities,
        List<BigInteger> amplitudes,
        int likeliest,
        @Nullable Consumer<State> finalState) {

    /** Refuses readings that do not go together. The messages name the builder's methods. */
    void check(boolean random, boolean mixed) {
        boolean observes = !observables.isEmpty();
        if (gradient && (!observes || random)) {
            throw new InvalidInputException(
                    "`gradient` needs an `observable`, and no noise or mid-circuit measurement");
        } else if (estimateShots != null && (!observes || random)) {
            throw new InvalidInputException(
                    "`estimateShots` needs an `observable`, and no noise or mid-circuit measurement");
        } else if (variance && !observes) {
            throw new InvalidInputException("`variance` needs an `observable`");
        } else if (mixed && readsAmplitudes()) {
            throw new InvalidInputException(
                    "a density matrix has no amplitudes; ask for `probabilities`, or use `noiseMethod` trajectories");
        }
    }

    /** Refuses a reading outside the circuit before the run, which may be long. */
    void requireWithin(int qubits) {
        for (PauliSum observable : observables) {
            observable.requireWithin(qubits);
        }
        if (probabilities != null) {
            Marginal.check(probabilities, qubits);
        }
        for (BigInteger index : amplitudes) {
            QubitReduction.requireBasisState(index, qubits);
        }
    }

    /** The observables whose flipped qubits the state must hold. */
    List<PauliSum> kept() {
        return variance || estimateShots != null ? observables : List.of();
    }

    boolean readsAmplitudes() {
        return !amplitudes.isEmpty() || likeliest > 0 || finalState != null;
    }

    /** A gradient gives its expectation on the way. Anything else needs a run of its own. */
    boolean needsFinalState() {
        return !gradient
                || shots != null
                || probabilities != null
                || variance
                || estimateShots != null
                || readsAmplitudes();
    }
}
