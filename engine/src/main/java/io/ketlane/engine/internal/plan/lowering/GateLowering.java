package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Angle;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Control;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.gates.Elementary;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.engine.internal.gates.Walsh;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns each gate into the cheapest primitives that its structure allows. */
final class GateLowering {
    /** A diagonal on k qubits is up to 2^k parity phases; past this many, a table is cheaper. */
    private static final int MAX_PARITY_QUBITS = 4;

    private static final int[] NO_QUBITS = {};

    private final OneQubitFusion out;

    GateLowering(OneQubitFusion out) {
        this.out = out;
    }

    void add(Unitary operation) {
        Controls controls = Controls.NONE;
        List<Control> open = new ArrayList<>(operation.controls().size());
        for (Control control : operation.controls()) {
            int known = out.knownValue(control.qubit());
            if (known < 0) {
                controls = controls.and(control.qubit(), control.onOne());
                open.add(control);
            } else if ((known == 1) != control.onOne()) {
                return;
            }
        }
        Gate gate = operation.gate();
        int[] targets = new int[gate.qubits()];
        for (int i = 0; i < targets.length; i++) {
            targets[i] = operation.targets().get(i);
        }
        switch (gate.kind()) {
            case SWAP, RXX, RYY, RZZ -> Elementary.withSingleTargets(operation).forEach(this::add);
            default -> {
                if (gate.isConstant()) {
                    constant(gate, targets, controls);
                } else if (open.isEmpty()) {
                    parametric(gate, targets);
                } else {
                    new Elementary(this::add).add(new Unitary(gate, operation.targets(), open));
                }
            }
        }
    }

    private void parametric(Gate gate, int[] targets) {
        List<Angle> angles = gate.angles();
        switch (gate.kind()) {
            case GPHASE -> out.add(new Primitive.Phase(0, 1, angles.getFirst()));
            case U -> {
                out.rotate(targets[0], Gate.Kind.P, angles.get(2));
                out.rotate(targets[0], Gate.Kind.RY, angles.get(0));
                out.rotate(targets[0], Gate.Kind.P, angles.get(1));
            }
            default -> out.rotate(targets[0], gate.kind(), angles.getFirst());
        }
    }

    private void constant(Gate gate, int[] targets, Controls controls) {
        if (targets.length == 1) {
            oneQubit(GateMatrices.oneQubit(gate), targets[0], controls);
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
                out.add(new Primitive.Permutation(targets, controls, images));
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
        out.add(new Primitive.Multiplexer(qubits[0], Arrays.copyOfRange(qubits, 1, qubits.length), controls, matrices));
    }

    private void oneQubit(Matrix2 matrix, int target, Controls controls) {
        // Projections, noise, and matrices typed with few digits are applied just as they are.
        boolean unitary = matrix.isUnitary();
        if (unitary && controls.count() == 0) {
            out.apply(target, matrix);
        } else if (unitary && matrix.isDiagonal()) {
            diagonal(
                    new int[] {target},
                    new double[] {matrix.get(0, 0).arg(), matrix.get(1, 1).arg()},
                    controls);
        } else if (unitary && matrix.isAntiDiagonal() && controls.count() == 1) {
            out.flip(target, Long.numberOfTrailingZeros(controls.mask()), controls.values() != 0);
            if (!matrix.isCloseTo(Matrix2.X)) {
                oneQubit(matrix.times(Matrix2.X), target, controls);
            }
        } else {
            out.add(new Primitive.Multiplexer(target, NO_QUBITS, controls, matrix.toArray()));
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
                    out.add(new Primitive.Phase(Bits.scatter(mask, qubits), terms[mask], null));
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
        double[] parts = matrix.toInterleaved();
        if (targets.length == 2 && controls.count() == 0 && keepsParity(parts)) {
            // iSWAP, fSim and their kin mix 01 with 10 and 00 with 11: after a CX, each pair differs in one qubit.
            out.flip(targets[1], targets[0], true);
            for (int odd = 0; odd < 2; odd++) {
                int low = 2 * odd;
                int high = 3 - low;
                Matrix2 block = Matrix2.of(
                        matrix.get(low, low), matrix.get(low, high), matrix.get(high, low), matrix.get(high, high));
                oneQubit(block, targets[0], controls.and(targets[1], odd == 1));
            }
            out.flip(targets[1], targets[0], true);
        } else {
            out.add(new Primitive.Dense(targets, controls, parts));
        }
    }

    private static boolean keepsParity(double[] parts) {
        for (int entry = 0; entry < 16; entry++) {
            if (Bits.odd(entry) && (parts[2 * entry] != 0 || parts[2 * entry + 1] != 0)) {
                return false;
            }
        }
        return true;
    }
}
