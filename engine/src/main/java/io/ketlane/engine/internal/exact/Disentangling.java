package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prepares a state a qubit at a time, each by a multiplexer, in at most 2^n − n − 1 CX. A multiplexer reads only the
 * qubits that its target's state depends on where there is any amplitude, so products and sparse states cost little.
 */
final class Disentangling {
    /**
     * How one qubit's state depends on the others.
     *
     * @param selects a bit for each other qubit that it depends on
     * @param table its two amplitudes, as a column, for each value of those
     */
    private record Dependence(int target, int selects, Dense table) {}

    private final double tolerance;
    private final boolean real;
    private final List<Integer> qubits;
    private Dense state;

    private Disentangling(Dense state, List<Integer> qubits, double tolerance) {
        this.state = state;
        this.qubits = new ArrayList<>(qubits);
        // The tolerance for one amplitude. If all are this far off, the state is as far off as the given tolerance
        // allows.
        this.tolerance = Math.max(tolerance / Math.sqrt(state.rows), 4e-16);
        real = Arrays.stream(state.im[0]).allMatch(part -> Math.abs(part) <= this.tolerance);
    }

    static StepSequence of(Dense column, List<Integer> qubits, double tolerance) {
        Dense row = Dense.ofInterleaved(1, column.rows, column.toInterleaved());
        double phase = row.get(0, MatrixStructure.peak(row, 0)).arg();
        Disentangling rest = new Disentangling(row.times(Complex.phase(-phase)), qubits, tolerance);
        List<StepSequence> layers = new ArrayList<>();
        while (!rest.qubits.isEmpty()) {
            Interrupts.check();
            layers.addFirst(rest.peel());
        }
        StepSequence circuit =
                new StepSequence().phase(phase + rest.state.get(0, 0).arg());
        layers.forEach(circuit::then);
        return circuit;
    }

    /** Removes the qubit that depends on the fewest others, and gives the gates that bring it back. */
    private StepSequence peel() {
        Dependence dependence = IntStream.range(0, qubits.size())
                .mapToObj(this::dependence)
                .min(Comparator.comparingInt(candidate -> Integer.bitCount(candidate.selects)))
                .orElseThrow();
        int target = qubits.remove(/* index */ dependence.target);
        List<Integer> selects = MatrixStructure.qubitsIn(dependence.selects, qubits);
        Matrix2[] gates = new Matrix2[dependence.table.columns];
        StepSequence layer = real
                ? rotations(dependence.table, gates, target, selects)
                : general(dependence.table, gates, target, selects);
        Dense pairs = pairs(dependence.target);
        state = new Dense(1, pairs.columns);
        for (int i = 0; i < pairs.columns; i++) {
            Matrix2 gate = gates[Integer.compress(i, dependence.selects)];
            state.set(
                    0,
                    i,
                    gate.get(0, 0)
                            .conjugate()
                            .times(pairs.get(0, i))
                            .plus(gate.get(1, 0).conjugate().times(pairs.get(1, i))));
        }
        return layer;
    }

    /**
     * The layer for a real state, whose gates it also writes to {@code gates}. RY keeps the rest of the state real. The
     * layer is reversed, so that the CZ gates which it omits would come first, where the target is still |0⟩ and they
     * do nothing.
     */
    private StepSequence rotations(Dense table, Matrix2[] gates, int target, List<Integer> selects) {
        double[] angles = new double[gates.length];
        for (int s = 0; s < angles.length; s++) {
            double zero = table.re[0][s];
            double one = table.re[1][s];
            boolean empty = Math.abs(one) <= tolerance;
            angles[s] = empty ? 0 : Math.abs(zero) <= tolerance ? Math.PI : 2 * Math.atan(one / zero);
            gates[s] = GateMatrices.rotation(Gate.Kind.RY, angles[s]);
        }
        return Multiplexers.open(Gate.Kind.RY, angles, target, selects, tolerance)
                .circuit()
                .reversed();
    }

    /**
     * The layer for a complex state. It is right only up to a phase for each value of the selects. So {@code gates}
     * gets what the layer really does, and the rest of the state takes up those phases.
     */
    private StepSequence general(Dense table, Matrix2[] gates, int target, List<Integer> selects) {
        for (int s = 0; s < gates.length; s++) {
            Complex zero = table.get(0, s);
            Complex one = table.get(1, s);
            double length = Math.sqrt(weight(table, s));
            // A real first entry keeps needless phases out of the gate.
            Complex unphase = Complex.phase(-(zero.abs() > tolerance ? zero : one).arg());
            gates[s] = length <= tolerance
                    ? Matrix2.IDENTITY
                    : withColumn(zero.times(unphase), one.times(unphase), length);
        }
        Matrix2[] diagonal = gates.clone();
        StepSequence layer = Multiplexers.afterDiagonal(diagonal, target, selects);
        Arrays.setAll(gates, s -> gates[s].times(diagonal[s].adjoint()));
        return layer;
    }

    private static Matrix2 withColumn(Complex zero, Complex one, double length) {
        return Matrix2.of(zero, one.conjugate().times(-1), one, zero.conjugate())
                .times(1 / length, 0);
    }

    private Dependence dependence(int target) {
        Dense table = pairs(target);
        int selects = table.columns - 1;
        for (int bit = table.columns / 2; bit > 0; bit /= 2) {
            if (isIndependentOf(table, bit)) {
                table = without(table, bit);
                selects ^= bit;
            }
        }
        return new Dependence(target, selects, table);
    }

    /** The state as two rows: its amplitudes where the target is 0, and where it is 1. */
    private Dense pairs(int target) {
        Dense pairs = new Dense(2, state.columns / 2);
        for (int i = 0; i < state.columns; i++) {
            pairs.set(i >> target & 1, Integer.compress(i, ~(1 << target)), state.get(0, i));
        }
        return pairs;
    }

    /**
     * Whether the target's state is independent of one select: every two columns that differ in its bit are parallel.
     */
    private boolean isIndependentOf(Dense table, int bit) {
        for (int i = bit; i < table.columns; i = (i + 1) | bit) {
            Complex cross = table.get(0, i)
                    .times(table.get(1, i ^ bit))
                    .minus(table.get(1, i).times(table.get(0, i ^ bit)));
            if (cross.absSquared() > tolerance * tolerance * Math.max(weight(table, i), weight(table, i ^ bit))) {
                return false;
            }
        }
        return true;
    }

    /**
     * The table without one select. Of each two parallel columns it keeps the longer, whose direction is the more
     * accurate.
     */
    private static Dense without(Dense table, int bit) {
        int[] kept = Arrays.stream(MatrixStructure.indices(table.columns, bit, 0))
                .map(i -> weight(table, i) >= weight(table, i | bit) ? i : i | bit)
                .toArray();
        return table.select(new int[] {0, 1}, kept);
    }

    private static double weight(Dense table, int column) {
        return table.absSquared(0, column) + table.absSquared(1, column);
    }
}
