package io.ketlane.engine;

import java.util.List;

/** A naive simulator that shares nothing with the planner or the kernels: one gate at a time, by its matrix. */
public final class Reference {
    private Reference() {}

    public static double[] zero(int qubits) {
        double[] state = new double[2 << qubits];
        state[0] = 1;
        return state;
    }

    public static double[] run(Circuit circuit) {
        return run(circuit, zero(circuit.qubits()));
    }

    public static double[] run(Circuit circuit, double[] start) {
        double[] state = start;
        for (Operation operation : circuit.operations()) {
            if (operation instanceof Operation.Unitary gate) {
                state = apply(gate.gate().matrix(), gate.targets(), gate.controls(), state);
            }
        }
        return state;
    }

    public static double[] apply(
            ComplexMatrix matrix, List<Integer> targets, List<Operation.Control> controls, double[] state) {
        double[] next = state.clone();
        for (int index = 0; index < state.length / 2; index++) {
            boolean acts = true;
            for (Operation.Control control : controls) {
                acts &= ((index >> control.qubit() & 1) == 1) == control.onOne();
            }
            if (!acts) {
                continue;
            }
            int row = 0;
            for (int bit = 0; bit < targets.size(); bit++) {
                row |= (index >> targets.get(bit) & 1) << bit;
            }
            Complex sum = Complex.ZERO;
            for (int column = 0; column < matrix.columns(); column++) {
                int source = index;
                for (int bit = 0; bit < targets.size(); bit++) {
                    source ^= ((row ^ column) >> bit & 1) << targets.get(bit);
                }
                sum = sum.plus(matrix.get(row, column).times(new Complex(state[2 * source], state[2 * source + 1])));
            }
            next[2 * index] = sum.re();
            next[2 * index + 1] = sum.im();
        }
        return next;
    }

    public static double distance(double[] expected, StateVector state) {
        return distance(expected, state.amplitudes(0, expected.length / 2));
    }

    public static double distance(double[] expected, double[] found) {
        double worst = expected.length == found.length ? 0 : Double.NaN;
        for (int i = 0; i < expected.length; i++) {
            worst = Math.max(worst, Math.abs(expected[i] - found[i]));
        }
        return worst;
    }
}
