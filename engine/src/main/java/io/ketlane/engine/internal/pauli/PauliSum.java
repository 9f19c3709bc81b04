package io.ketlane.engine.internal.pauli;

import io.ketlane.engine.InvalidInputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A real sum of Pauli products, which never changes. It is what an {@code Observable} holds. */
public final class PauliSum {
    private final Terms terms;
    private final int qubits;
    private final Map<Class<?>, Object> forms = new ConcurrentHashMap<>();

    /** The last result of {@link #placed}, which keeps its own forms for the next run. */
    private volatile @Nullable Placed lastPlaced;

    private record Placed(int[] places, PauliSum result) {}

    /** Takes the terms over. */
    public PauliSum(Terms terms) {
        this(terms, terms.span());
    }

    private PauliSum(Terms terms, int qubits) {
        this.terms = terms;
        this.qubits = qubits;
    }

    /** A qubit that was named counts even if its terms cancel, so that a wrong number is still noticed. */
    public static PauliSum asWritten(TermSum sum) {
        int qubits = sum.soFar().span();
        return new PauliSum(sum.finish(), qubits);
    }

    /** The caller must not change them. */
    public Terms terms() {
        return terms;
    }

    /** The fewest qubits that a state must have. */
    public int qubits() {
        return qubits;
    }

    /** This sum as some reader has prepared it, such as sorted into groups. Each type is made once, and then kept. */
    public <T> T form(Class<T> type, Function<PauliSum, T> maker) {
        Object known = forms.get(type);
        return type.cast(known != null ? known : forms.computeIfAbsent(type, _ -> maker.apply(this)));
    }

    /** Refuses a sum whose qubits do not fit in one mask. */
    public void requireNarrow() {
        if (qubits >= Long.SIZE) {
            throw new InvalidInputException(
                    "the observable uses qubit " + (qubits - 1) + ", which is beyond any state; see UsedQubits");
        }
    }

    public void requireWithin(int stateQubits) {
        if (qubits > stateQubits) {
            throw new InvalidInputException(
                    "the observable uses qubit " + (qubits - 1) + ", but the qubits are 0 to " + (stateQubits - 1));
        }
    }

    /** The qubits on which some term has X or Y. */
    public BitSet flipped() {
        BitSet flipped = new BitSet();
        for (int at = 0; at < terms.start(terms.size()); at++) {
            if (Factor.axis(terms.factor(at)) != Axis.Z) {
                flipped.set(Factor.qubit(terms.factor(at)));
            }
        }
        return flipped;
    }

    /** The same on other qubits. One whose place is -1 is in the state 0, where Z gives 1, and X and Y a mean of 0. */
    public PauliSum placed(int[] places) {
        Placed last = lastPlaced;
        if (last == null || !Arrays.equals(last.places, places)) {
            last = new Placed(places.clone(), new PauliSum(placedTerms(places)));
            lastPlaced = last;
        }
        return last.result;
    }

    private Terms placedTerms(int[] places) {
        TermSum placed = new TermSum();
        Terms moved = new Terms();
        for (int term = 0; term < terms.size(); term++) {
            moved.truncate(0);
            moved.open(1);
            boolean vanishes = false;
            for (int at = terms.start(term); at < terms.end(term); at++) {
                Axis axis = Factor.axis(terms.factor(at));
                int place = places[Factor.qubit(terms.factor(at))];
                if (place >= 0) {
                    moved.append(Factor.of(axis, place));
                }
                vanishes |= place < 0 && axis != Axis.Z;
            }
            if (!vanishes) {
                moved.sort(0);
                placed.add(moved, 0, terms.coefficient(term));
            }
        }
        return placed.finish();
    }
}
