package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Angle;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Control;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.gates.DeviceGates;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.PauliLadder;
import io.ketlane.engine.internal.gates.Walsh;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import java.util.Arrays;
import java.util.List;

/**
 * Turns each gate into the cheapest primitives that its structure allows. A run of one-qubit gates becomes one
 * rotation, but a change of basis at its end stays apart, for {@link PauliFusion} to find.
 */
final class GateLowering {
    /** A diagonal on k qubits is up to 2^k parity phases; past this many, a table is cheaper. */
    private static final int MAX_PARITY_QUBITS = 4;

    private static final int[] NO_QUBITS = {};

    private final PrimitiveList out;
    private final HeldGates held;
    private final double tolerance;

    private GateLowering(int qubits, double tolerance, int expected) {
        this.tolerance = tolerance;
        out = new PrimitiveList(expected);
        held = new HeldGates(qubits, false, out);
    }

    static List<Primitive> lower(List<Unitary> gates, int qubits, Lowerer.Limits limits) {
        GateLowering lowering = new GateLowering(qubits, limits.tolerance(), gates.size());
        for (Unitary gate : gates) {
            lowering.add(gate);
        }
        lowering.release(Bits.below(qubits));
        return lowering.out.toList();
    }

    private void add(Unitary operation) {
        Interrupts.check();
        Controls controls = Controls.NONE;
        for (int i = 0; i < operation.controls().size(); i++) {
            Control control = operation.controls().get(i);
            controls = controls.and(control.qubit(), control.onOne());
        }
        Gate gate = operation.gate();
        int[] targets = new int[gate.qubits()];
        for (int i = 0; i < targets.length; i++) {
            targets[i] = operation.targets().get(i);
        }
        switch (gate.kind()) {
            case SWAP -> Elementary.withSingleTargets(operation).forEach(this::add);
            case ECR, ISWAP, ISWAPDG, SQRT_ISWAP, SQRT_ISWAPDG ->
                DeviceGates.parts(operation).forEach(this::add);
            case RXX, RYY, RZZ, PAULI_ROTATION -> {
                if (controls.count() == 0) {
                    pauliRotation(gate.paulis(), gate.angles().getFirst(), targets);
                } else {
                    Elementary.withSingleTargets(operation).forEach(this::add);
                }
            }
            default -> {
                if (gate.isConstant()) {
                    constant(gate, targets, controls);
                } else if (controls.count() == 0) {
                    parametric(gate, targets);
                } else {
                    new Elementary(this::add).add(operation);
                }
            }
        }
    }

    /** A phase between changes of basis, which {@link PauliFusion} finds just as it finds one that a file spells out. */
    private void pauliRotation(String paulis, Angle theta, int[] targets) {
        long mask = 0;
        for (int i = 0; i < targets.length; i++) {
            mask |= paulis.charAt(i) == 'I' ? 0 : 1L << targets[i];
        }
        changeBases(paulis, targets, false);
        emit(
                theta.isConstant()
                        ? new Primitive.Phase(mask, -theta.value() / 2, null)
                        : new Primitive.Phase(mask, -0.5, theta));
        changeBases(paulis, targets, true);
    }

    private void changeBases(String paulis, int[] targets, boolean back) {
        for (int i = 0; i < targets.length; i++) {
            Gate turn = PauliLadder.towardZ(paulis.charAt(i));
            if (turn != null) {
                hold(targets[i], GateMatrices.oneQubit(back ? turn.inverse() : turn));
            }
        }
    }

    private void parametric(Gate gate, int[] targets) {
        List<Angle> angles = gate.angles();
        switch (gate.kind()) {
            case GPHASE -> emit(new Primitive.Phase(0, 1, angles.getFirst()));
            case R -> parametric(DeviceGates.asU(gate), targets);
            case U -> {
                rotate(targets[0], Gate.Kind.P, angles.get(2));
                rotate(targets[0], Gate.Kind.RY, angles.get(0));
                rotate(targets[0], Gate.Kind.P, angles.get(1));
            }
            default -> rotate(targets[0], gate.kind(), angles.getFirst());
        }
    }

    private void constant(Gate gate, int[] targets, Controls controls) {
        if (targets.length == 1) {
            Matrix2 matrix = GateMatrices.oneQubit(gate);
            // Projections, noise, and matrices typed with few digits are applied just as they are.
            oneQubit(matrix, gate.kind() != Gate.Kind.UNITARY || matrix.isUnitary(), targets[0], controls);
            return;
        }
        switch (gate.kind()) {
            case GPHASE, DIAGONAL ->
                diagonal(
                        targets,
                        gate.angles().stream().mapToDouble(Angle::value).toArray(),
                        controls);
            case UNITARY -> dense(targets, gate.matrix(), controls);
            case PERMUTATION -> {
                int[] images = new int[1 << targets.length];
                Arrays.setAll(images, gate::image);
                emit(new Primitive.Permutation(targets, controls, images));
            }
            default -> {
                double[] matrices = new double[8 * gate.angles().size()];
                for (int i = 0; i < gate.angles().size(); i++) {
                    GateMatrices.rotation(gate.kind(), gate.angles().get(i).value())
                            .copyTo(matrices, 8 * i);
                }
                multiplex(targets, controls, matrices);
            }
        }
    }

    private void multiplex(int[] qubits, Controls controls, double[] matrices) {
        emit(new Primitive.Multiplexer(qubits[0], Arrays.copyOfRange(qubits, 1, qubits.length), controls, matrices));
    }

    private void oneQubit(Matrix2 matrix, boolean unitary, int target, Controls controls) {
        if (unitary && controls.count() == 0) {
            hold(target, matrix);
        } else if (unitary && matrix.isDiagonal()) {
            diagonal(
                    new int[] {target},
                    new double[] {matrix.get(0, 0).arg(), matrix.get(1, 1).arg()},
                    controls);
        } else if (unitary && matrix.isAntiDiagonal() && controls.count() == 1) {
            emit(new Primitive.Flip(target, controls.mask()));
            if (controls.values() == 0) {
                hold(target, Matrix2.X);
            }
            if (!matrix.isCloseTo(Matrix2.X)) {
                oneQubit(matrix.times(Matrix2.X), true, target, controls);
            }
        } else {
            emit(new Primitive.Multiplexer(target, NO_QUBITS, controls, matrix.toArray()));
        }
    }

    private void diagonal(int[] targets, double[] phases, Controls controls) {
        int[] controlQubits = Bits.list(controls.mask());
        if (targets.length + controlQubits.length <= MAX_PARITY_QUBITS) {
            int[] qubits = Arrays.copyOf(targets, targets.length + controlQubits.length);
            System.arraycopy(controlQubits, 0, qubits, targets.length, controlQubits.length);
            double[] all = new double[1 << qubits.length];
            System.arraycopy(phases, 0, all, Bits.gather(controls.values(), qubits), phases.length);
            double[] terms = Walsh.coefficients(all);
            for (int mask = 0; mask < terms.length; mask++) {
                if (terms[mask] != 0) {
                    emit(new Primitive.Phase(Bits.scatter(mask, qubits), terms[mask], null));
                }
            }
        } else if (targets.length == 0) {
            int qubit = controlQubits[0];
            double[] pair =
                    Bits.has(controls.values(), qubit) ? new double[] {0, phases[0]} : new double[] {phases[0], 0};
            diagonal(new int[] {qubit}, pair, controls.within(~(1L << qubit)));
        } else {
            double[] matrices = new double[4 * phases.length];
            for (int i = 0; i < phases.length; i++) {
                int at = 8 * (i / 2) + 6 * (i % 2);
                matrices[at] = Math.cos(phases[i]);
                matrices[at + 1] = Math.sin(phases[i]);
            }
            multiplex(targets, controls, matrices);
        }
    }

    private void dense(int[] targets, ComplexMatrix matrix, Controls controls) {
        Primitive.DenseGate gate = new Primitive.DenseGate(targets, controls, matrix.toInterleaved());
        release(gate.qubitMask());
        List<Primitive> cheaper =
                targets.length == 2 && controls.count() == 0 ? Multiplexing.ofPair(gate, tolerance) : null;
        if (cheaper == null) {
            out.add(gate);
        } else {
            cheaper.forEach(out::add);
        }
    }

    private void rotate(int qubit, Gate.Kind axis, Angle angle) {
        if (angle.isConstant()) {
            hold(qubit, GateMatrices.rotation(axis, angle.value()));
        } else {
            held.append(qubit, new Primitive.OneQubitGate(Matrix2.IDENTITY, axis, angle));
        }
    }

    /** The tail stays a change of basis, or a monomial. Whatever else it becomes goes to the head. */
    private void hold(int qubit, Matrix2 matrix) {
        held.apply(qubit, matrix);
        if (!held.tail(qubit).isBalanced(tolerance) && !held.tail(qubit).isMonomial(tolerance)) {
            held.closeTail(qubit);
        }
    }

    private void emit(Primitive primitive) {
        if (primitive instanceof Primitive.Phase phase && phase.angle() == null && Long.bitCount(phase.mask()) == 1) {
            hold(Long.numberOfTrailingZeros(phase.mask()), Matrix2.phase(phase.weight()));
        } else {
            release(primitive.qubitMask());
            out.add(primitive);
        }
    }

    private void release(long qubits) {
        for (long rest = qubits & held.holding(); rest != 0; rest &= rest - 1) {
            int qubit = Long.numberOfTrailingZeros(rest);
            if (held.tail(qubit).isBalanced(tolerance)) {
                held.releaseHead(qubit);
            }
            held.release(qubit);
        }
    }
}
