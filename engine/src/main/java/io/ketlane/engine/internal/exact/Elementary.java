package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Control;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.DeviceGates;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.PauliLadder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Rewrites any gate exactly, global phase included, as CX, standard one-qubit gates and GPHASE, with no ancilla. */
public final class Elementary {
    /** A diagonal on k qubits takes 2^k gates. */
    public static final int MAX_DIAGONAL_QUBITS = 20;

    /** A parity's term that is below this share of the largest phase is a 0 with a rounding error, and gets no gate. */
    private static final double ZERO_TERM_SHARE = 4e-16;

    private static final Angle ONE = Angle.of(1);

    private final Consumer<Unitary> out;

    public Elementary(Consumer<Unitary> out) {
        this.out = out;
    }

    /** SWAP or a rotation about Paulis as gates with one target each. Only the middle one needs the controls. */
    public static List<Unitary> withSingleTargets(Unitary operation) {
        if (operation.gate().kind() == Gate.Kind.PAULI_ROTATION) {
            return PauliLadder.of(operation);
        }
        int a = operation.targets().get(0);
        int b = operation.targets().get(1);
        Gate gate = operation.gate();
        Unitary cx = Operation.of(Gate.X, b).controlledBy(a);
        if (gate.kind() == Gate.Kind.SWAP) {
            return List.of(cx, new Unitary(Gate.X, List.of(a), operation.controls()).controlledBy(b), cx);
        }
        Angle theta = gate.angles().getFirst();
        if (gate.kind() == Gate.Kind.RZZ) {
            return List.of(cx, new Unitary(Gate.rz(theta), List.of(b), operation.controls()), cx);
        }
        Unitary core = new Unitary(Gate.rx(theta), List.of(a), operation.controls());
        return gate.kind() == Gate.Kind.RXX
                ? List.of(cx, core, cx)
                : List.of(
                        Operation.of(Gate.SDG, a),
                        Operation.of(Gate.SDG, b),
                        cx,
                        core,
                        cx,
                        Operation.of(Gate.S, a),
                        Operation.of(Gate.S, b));
    }

    public void add(Unitary operation) {
        Gate gate = operation.gate();
        List<Integer> targets = operation.targets();
        List<Control> controls = operation.controls();
        switch (gate.kind()) {
            case SWAP, RXX, RYY, RZZ, PAULI_ROTATION ->
                withSingleTargets(operation).forEach(this::add);
            case ECR, ISWAP, ISWAPDG, SQRT_ISWAP, SQRT_ISWAPDG, R ->
                DeviceGates.withFewestCx(operation).forEach(this::add);
            case DIAGONAL -> diagonal(targets, values(gate), controls, ONE);
            case MULTIPLEXED_RX, MULTIPLEXED_RY, MULTIPLEXED_RZ ->
                rotation(gate.kind(), targets, values(gate), controls, ONE);
            case UNITARY -> dense(operation);
            case PERMUTATION -> {
                requireAtMost(MAX_DIAGONAL_QUBITS, targets.size(), "a gate");
                Permutations.expand(operation, this::add);
            }
            default -> {
                if (controls.isEmpty()) {
                    out.accept(operation);
                } else {
                    controlled(gate, targets, controls);
                }
            }
        }
    }

    private void controlled(Gate gate, List<Integer> targets, List<Control> controls) {
        List<Angle> angles = gate.angles();
        if (gate.kind() == Gate.Kind.GPHASE) {
            diagonal(targets, new double[] {1}, controls, angles.getFirst());
        } else if (gate.kind() == Gate.Kind.X
                && controls.size() == 1
                && controls.getFirst().onOne()) {
            cx(controls.getFirst().qubit(), targets.getFirst());
        } else if (gate.isConstant()) {
            oneQubit(GateMatrices.oneQubit(gate), targets.getFirst(), controls);
        } else if (gate.kind() == Gate.Kind.U) {
            for (Gate factor : List.of(Gate.p(angles.get(2)), Gate.ry(angles.get(0)), Gate.p(angles.get(1)))) {
                controlled(factor, targets, controls);
            }
        } else if (gate.kind() == Gate.Kind.P) {
            diagonal(targets, new double[] {0, 1}, controls, angles.getFirst());
        } else {
            rotation(gate.kind(), targets, new double[] {1}, controls, angles.getFirst());
        }
    }

    /** Any one-qubit unitary under any controls. */
    public void oneQubit(Matrix2 matrix, int target, List<Control> controls) {
        if (controls.isEmpty()) {
            standardGates(matrix, target, out);
            return;
        }
        Matrix2 basis = matrix.isDiagonal() ? Matrix2.IDENTITY : matrix.eigenbasis();
        Matrix2 values = basis.adjoint().times(matrix).times(basis);
        Complex first = values.get(0, 0);
        if (controls.size() == 1 && first.plus(values.get(1, 1)).abs() < 2 * Matrix2.ZERO_TOLERANCE) {
            // Opposite eigenvalues make it X in another basis, which takes one CX rather than two.
            boolean plainX = matrix.isCloseTo(Matrix2.X);
            Matrix2 toX = plainX ? Matrix2.IDENTITY : basis.times(Matrix2.H);
            standardGates(toX.adjoint(), target, out);
            cx(controls.getFirst().qubit(), target);
            if (!controls.getFirst().onOne()) {
                out.accept(Operation.of(Gate.X, target));
            }
            standardGates(toX, target, out);
            diagonal(List.of(), new double[] {plainX ? 0 : first.arg()}, controls, ONE);
        } else {
            standardGates(basis.adjoint(), target, out);
            diagonal(
                    List.of(target), new double[] {first.arg(), values.get(1, 1).arg()}, controls, ONE);
            standardGates(basis, target, out);
        }
    }

    /** A one-qubit unitary as at most one gate and a global phase. */
    public static void standardGates(Matrix2 matrix, int target, Consumer<Unitary> out) {
        double global;
        if (matrix.isDiagonal()) {
            global = matrix.get(0, 0).arg();
            double relative =
                    matrix.get(1, 1).times(matrix.get(0, 0).conjugate()).arg();
            if (Math.abs(relative) > Matrix2.ZERO_TOLERANCE) {
                out.accept(Operation.of(Gate.p(relative), target));
            }
        } else {
            Matrix2.Euler euler = matrix.euler();
            global = euler.global() + euler.before() + euler.after();
            double theta = 2 * Math.atan2(euler.sin(), euler.cos());
            out.accept(Operation.of(Gate.u(theta, wrap(-2 * euler.after()), wrap(-2 * euler.before())), target));
        }
        if (Math.abs(wrap(global)) > Matrix2.ZERO_TOLERANCE) {
            out.accept(Operation.of(Gate.gphase(wrap(global))));
        }
    }

    /** The same angle, between -π and π. */
    public static double wrap(double angle) {
        return Math.IEEEremainder(angle, 2 * Math.PI) + 0.0;
    }

    /** A rotation of the first target by {@code scale · angles[s]}, where the other targets select s. */
    private void rotation(Gate.Kind kind, List<Integer> targets, double[] angles, List<Control> controls, Angle scale) {
        Unitary toZ = switch (kind) {
            case RX, MULTIPLEXED_RX -> Operation.of(Gate.H, targets.getFirst());
            case RY, MULTIPLEXED_RY -> Operation.of(Gate.SX, targets.getFirst());
            default -> null;
        };
        double[] phases = new double[2 * angles.length];
        for (int i = 0; i < phases.length; i++) {
            phases[i] = (i % 2 == 0 ? -0.5 : 0.5) * angles[i / 2];
        }
        if (toZ != null) {
            out.accept(toZ);
        }
        diagonal(targets, phases, controls, scale);
        if (toZ != null) {
            out.accept(toZ.inverse());
        }
    }

    private void diagonal(List<Integer> targets, double[] phases, List<Control> controls, Angle scale) {
        requireAtMost(MAX_DIAGONAL_QUBITS, targets.size(), "a gate");
        double largest = Arrays.stream(phases).map(Math::abs).max().orElseThrow();
        new Diagonals(out, ZERO_TERM_SHARE * largest).add(targets, phases, controls, scale);
    }

    private void dense(Unitary operation) {
        List<Integer> targets = operation.targets();
        requireAtMost(ExactCircuits.MAX_QUBITS, targets.size(), "a dense gate");
        if (targets.size() == 1) {
            oneQubit(GateMatrices.oneQubit(operation.gate()), targets.getFirst(), operation.controls());
        } else {
            new ExactCircuits(Decompositions.JAVA)
                    .controlled(Dense.of(operation.gate().matrix()), targets, operation.controls())
                    .forEach(out);
        }
    }

    private void cx(int control, int target) {
        out.accept(Operation.of(Gate.X, target).controlledBy(control));
    }

    private static double[] values(Gate gate) {
        return gate.angles().stream().mapToDouble(Angle::value).toArray();
    }

    private static void requireAtMost(int limit, int qubits, String what) {
        if (qubits > limit) {
            throw new InvalidInputException(
                    what + " on " + qubits + " qubits is too wide to write in elementary gates; the limit is " + limit);
        }
    }
}
