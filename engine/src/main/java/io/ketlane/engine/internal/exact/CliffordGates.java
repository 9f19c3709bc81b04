package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Converts between a {@link Clifford} and standard gates. A word is a list of gates in time order. */
public final class CliffordGates {
    /** By {@link Clifford#index}. */
    private static final List<List<Gate>> WORDS =
            shortestWords(List.of(Gate.H, Gate.S, Gate.SDG, Gate.X, Gate.Z, Gate.Y, Gate.SX, Gate.SXDG));

    private static final List<Matrix2> MATRICES =
            WORDS.stream().map(CliffordGates::product).toList();

    private CliffordGates() {}

    /** The Clifford of H, S, SDG, SX, SXDG, X, Y or Z. */
    public static Clifford of(Gate gate) {
        return switch (gate.kind()) {
            case H -> Clifford.H;
            case S -> Clifford.S;
            case SDG -> Clifford.S.inverse();
            case SX -> Clifford.SX;
            case SXDG -> Clifford.SX.inverse();
            case X -> Clifford.pauli(Axis.X);
            case Y -> Clifford.pauli(Axis.Y);
            case Z -> Clifford.pauli(Axis.Z);
            default -> throw new IllegalArgumentException(gate + " is not a fixed Clifford gate on one qubit");
        };
    }

    /** A shortest word in those eight gates. */
    public static List<Gate> word(Clifford clifford) {
        return WORDS.get(clifford.index());
    }

    /** The matrix of its {@link #word}. */
    public static Matrix2 matrix(Clifford clifford) {
        return MATRICES.get(clifford.index());
    }

    /** A shortest word for each Clifford, by its index, in gates that generate all 24. Earlier gates win ties. */
    public static List<List<Gate>> shortestWords(List<Gate> letters) {
        Map<Clifford, List<Gate>> words = new HashMap<>(Map.of(Clifford.IDENTITY, List.of()));
        List<Clifford> breadthFirst = new ArrayList<>(List.of(Clifford.IDENTITY));
        for (int i = 0; i < breadthFirst.size(); i++) {
            Clifford known = breadthFirst.get(i);
            for (Gate letter : letters) {
                Clifford next = known.then(of(letter));
                if (!words.containsKey(next)) {
                    List<Gate> word = new ArrayList<>(Objects.requireNonNull(words.get(known)));
                    word.add(letter);
                    words.put(next, List.copyOf(word));
                    breadthFirst.add(next);
                }
            }
        }
        if (words.size() < Clifford.COUNT) {
            throw new IllegalArgumentException(letters + " make only " + words.size() + " of the Cliffords");
        }
        return Clifford.ALL.stream().map(words::get).toList();
    }

    private static Matrix2 product(List<Gate> word) {
        Matrix2 product = Matrix2.IDENTITY;
        for (Gate gate : word) {
            product = GateMatrices.oneQubit(gate).times(product);
        }
        return product;
    }
}
