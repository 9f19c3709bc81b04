package io.ketlane.engine.internal.gates;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import java.util.ArrayList;
import java.util.List;

/** ECR, R, and ISWAP with its root and their inverses, as standard gates. Each form is exact, global phase included. */
public final class DeviceGates {
    private static final Angle RIGHT_ANGLE = Angle.of(Math.PI / 2);

    private static final List<Unitary> ECR = List.of(
            Operation.of(Gate.H, 1),
            Operation.of(Gate.rzz(Math.PI / 2), 0, 1),
            Operation.of(Gate.H, 1),
            Operation.of(Gate.X, 0));
    private static final List<Unitary> ISWAP = List.of(
            Operation.of(Gate.Z, 1).controlledBy(0),
            Operation.of(Gate.S, 0),
            Operation.of(Gate.S, 1),
            Operation.of(Gate.SWAP, 0, 1));
    private static final List<Unitary> SQRT_ISWAP =
            List.of(Operation.of(Gate.rxx(-Math.PI / 4), 0, 1), Operation.of(Gate.ryy(-Math.PI / 4), 0, 1));

    private static final Unitary CX = Operation.of(Gate.X, 1).controlledBy(0);
    private static final List<Unitary> ECR_BY_CX =
            List.of(Operation.of(Gate.S, 0), Operation.of(Gate.rx(RIGHT_ANGLE), 1), CX, Operation.of(Gate.X, 0));
    private static final List<Unitary> ISWAP_BY_CX = List.of(
            Operation.of(Gate.S, 0),
            Operation.of(Gate.S, 1),
            Operation.of(Gate.H, 0),
            CX,
            CX.mapQubits(qubit -> 1 - qubit),
            Operation.of(Gate.H, 1));
    private static final List<Unitary> SQRT_ISWAP_BY_CX = List.of(
            Operation.of(Gate.SX, 0),
            Operation.of(Gate.SX, 1),
            CX,
            Operation.of(Gate.rx(-Math.PI / 4), 0),
            Operation.of(Gate.rz(-Math.PI / 4), 1),
            CX,
            Operation.of(Gate.SXDG, 0),
            Operation.of(Gate.SXDG, 1));

    private DeviceGates() {}

    /** Whether it is one of these gates, and on two qubits. */
    public static boolean isEntangler(Gate gate) {
        return switch (gate.kind()) {
            case ECR, ISWAP, ISWAPDG, SQRT_ISWAP, SQRT_ISWAPDG -> true;
            default -> false;
        };
    }

    /** The parts that are quickest to simulate. */
    public static List<Unitary> parts(Unitary operation) {
        return expand(operation, ECR, ISWAP, SQRT_ISWAP);
    }

    /** The parts that take the fewest CX. */
    public static List<Unitary> withFewestCx(Unitary operation) {
        return operation.controls().isEmpty()
                ? expand(operation, ECR_BY_CX, ISWAP_BY_CX, SQRT_ISWAP_BY_CX)
                : parts(operation);
    }

    /** An R as a U. */
    public static Gate asU(Gate r) {
        Angle phi = r.angles().get(1);
        return Gate.u(r.angles().get(0), phi.minus(RIGHT_ANGLE), RIGHT_ANGLE.minus(phi));
    }

    private static List<Unitary> expand(Unitary operation, List<Unitary> ecr, List<Unitary> iswap, List<Unitary> root) {
        List<Unitary> pattern = switch (operation.gate().kind()) {
            case ECR -> ecr;
            case ISWAP -> iswap;
            case ISWAPDG -> inverse(iswap);
            case SQRT_ISWAP -> root;
            case SQRT_ISWAPDG -> inverse(root);
            case R -> List.of(Operation.of(asU(operation.gate()), 0));
            default -> throw new IllegalArgumentException(operation.gate() + " is a standard gate");
        };
        List<Unitary> parts = new ArrayList<>(pattern.size());
        for (Unitary part : pattern) {
            Unitary placed = part.mapQubits(operation.targets()::get);
            for (Operation.Control control : operation.controls()) {
                placed = placed.controlledBy(control.qubit(), control.onOne());
            }
            parts.add(placed);
        }
        return parts;
    }

    private static List<Unitary> inverse(List<Unitary> gates) {
        return gates.reversed().stream().map(Unitary::inverse).toList();
    }
}
