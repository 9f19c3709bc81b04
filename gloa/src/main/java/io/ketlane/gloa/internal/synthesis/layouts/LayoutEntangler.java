package io.ketlane.gloa.internal.synthesis.layouts;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.synthesis.fitting.FitGate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The two-qubit gates that layouts are fitted with. Every other that a set may list is one of these in another basis.
 */
enum LayoutEntangler {
    CZ(Entangler.CZ),
    /** A controlled phase with a free angle. */
    PHASE(Entangler.CP),
    ISWAP(Entangler.ISWAP),
    SQRT_ISWAP(Entangler.SQRT_ISWAP);

    private static final Matrix2 ROOT_OF_EXCHANGE = GateMatrices.rotation(Gate.Kind.RX, -Math.PI / 2);

    final Entangler entangler;

    LayoutEntangler(Entangler entangler) {
        this.entangler = entangler;
    }

    /**
     * The kinds to fit with, for a gate set. A gate with an angle can do the most, so it is used alone. A weak fixed
     * gate, such as CS, serves only to make CZ.
     */
    static List<LayoutEntangler> of(AllowedGates gates) {
        List<Entangler> listed = gates.entanglers();
        if (listed.stream().anyMatch(Entangler::hasAngle)) {
            return List.of(PHASE);
        }
        List<LayoutEntangler> kinds = new ArrayList<>(Stream.of(ISWAP, SQRT_ISWAP)
                .filter(kind -> listed.contains(kind.entangler))
                .toList());
        if (kinds.isEmpty() || listed.stream().anyMatch(Entangler::isLikeCz)) {
            kinds.addFirst(CZ);
        }
        return kinds;
    }

    static LayoutEntangler of(Entangler entangler) {
        return Arrays.stream(values())
                .filter(kind -> kind.entangler == entangler)
                .findFirst()
                .orElseThrow();
    }

    /** Whether a rotation about z on either qubit passes through it, and so need not be fitted before it. */
    boolean commutesWithRz() {
        return entangler.hasCore();
    }

    Operation.Unitary on(CouplingGraph.Edge edge, double angle) {
        return entangler.on(edge.low(), edge.high(), Angle.of(-angle / 2));
    }

    /** Adds it as gates with one target each. Only a controlled phase has an angle to fit. */
    void addFitGates(CouplingGraph.Edge edge, double angle, List<FitGate> out) {
        int low = edge.low();
        int high = edge.high();
        switch (this) {
            case CZ -> out.add(controlled(low, high, Matrix2.Z));
            case PHASE -> out.add(FitGate.rotation(high, 1 << low, 1 << low, FitGate.Freedom.PHASE, angle));
            case ISWAP, SQRT_ISWAP -> {
                // The CX on each side makes 01 and 10 differ in one bit.
                out.add(controlled(high, low, Matrix2.X));
                out.add(controlled(low, high, this == ISWAP ? Matrix2.X.times(0, 1) : ROOT_OF_EXCHANGE));
                out.add(controlled(high, low, Matrix2.X));
            }
        }
    }

    private static FitGate controlled(int control, int target, Matrix2 matrix) {
        return new FitGate(target, 1 << control, 1 << control, FitGate.Freedom.FIXED, matrix, Math.PI);
    }
}
