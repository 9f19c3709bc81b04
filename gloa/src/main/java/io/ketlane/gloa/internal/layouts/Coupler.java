package io.ketlane.gloa.internal.layouts;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.gloa.internal.fitting.Element;
import io.ketlane.gloa.internal.gates.Alphabet;
import io.ketlane.gloa.internal.gates.Entangler;
import io.ketlane.gloa.internal.search.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The two-qubit gates that layouts are fitted with. Every other that a set may list is one of these in another frame. */
enum Coupler {
    CZ(Entangler.CZ),
    /** A controlled phase with a free angle. */
    PHASE(Entangler.CP),
    ISWAP(Entangler.ISWAP),
    SQRT_ISWAP(Entangler.SQRT_ISWAP);

    private static final Matrix2 ROOT_OF_EXCHANGE = GateMatrices.rotation(Gate.Kind.RX, -Math.PI / 2);

    final Entangler entangler;

    Coupler(Entangler entangler) {
        this.entangler = entangler;
    }

    /** One with an angle does the most, and a weak fixed one such as CS serves only to make CZ. */
    static List<Coupler> of(Alphabet gates) {
        List<Entangler> listed = gates.entanglers();
        if (listed.stream().anyMatch(Entangler::hasAngle)) {
            return List.of(PHASE);
        }
        List<Coupler> couplers = new ArrayList<>(Stream.of(ISWAP, SQRT_ISWAP)
                .filter(coupler -> listed.contains(coupler.entangler))
                .toList());
        if (couplers.isEmpty() || listed.stream().anyMatch(Entangler::isLikeCz)) {
            couplers.addFirst(CZ);
        }
        return couplers;
    }

    static Coupler of(Entangler entangler) {
        return Arrays.stream(values())
                .filter(coupler -> coupler.entangler == entangler)
                .findFirst()
                .orElseThrow();
    }

    /** Whether a turn about z passes through on each qubit alone, and so need not be fitted before it. */
    boolean passesTurns() {
        return entangler.hasCore();
    }

    Operation.Unitary on(Graph.Edge edge, double angle) {
        return entangler.on(edge.low(), edge.high(), Angle.of(-angle / 2));
    }

    /** Adds it as gates with one target. Only the first can move. */
    void addElements(Graph.Edge edge, double angle, List<Element> out) {
        int low = edge.low();
        int high = edge.high();
        switch (this) {
            case CZ -> out.add(controlled(low, high, Matrix2.Z));
            case PHASE -> out.add(Element.rotation(high, 1 << low, 1 << low, Element.Freedom.PHASE, angle));
            case ISWAP, SQRT_ISWAP -> {
                // The CX on each side makes 01 and 10 differ in one bit.
                out.add(controlled(high, low, Matrix2.X));
                out.add(controlled(low, high, this == ISWAP ? Matrix2.X.times(0, 1) : ROOT_OF_EXCHANGE));
                out.add(controlled(high, low, Matrix2.X));
            }
        }
    }

    private static Element controlled(int control, int target, Matrix2 matrix) {
        return new Element(target, 1 << control, 1 << control, Element.Freedom.FIXED, matrix, Math.PI);
    }
}
