package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Control;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Walsh;
import java.util.Arrays;
import java.util.List;

/** Gates on one target that other qubits select. Value s of the selects, first least significant, picks entry s. */
final class Multiplexers {
    private Multiplexers() {}

    /**
     * A multiplexed rotation without its last two-qubit gates, which the caller can often merge into a neighbour.
     *
     * @param omitted a bit for each select whose last gate is left out
     */
    record Open(StepSequence circuit, int omitted) {}

    /** RZ between CX, or RY between CZ. Each parity of the selects has a rotation, in Gray-code order. */
    static Open open(Gate.Kind axis, double[] angles, int target, List<Integer> selects, double tolerance) {
        double[] terms = Walsh.coefficients(angles);
        StepSequence circuit = new StepSequence();
        int parityOnTarget = 0;
        for (int i = 0; i < terms.length; i++) {
            int parity = i ^ i >> 1;
            if (Math.abs(terms[parity]) > tolerance) {
                addParity(circuit, axis, parityOnTarget ^ parity, target, selects);
                parityOnTarget = parity;
                circuit.local(target, GateMatrices.rotation(axis, terms[parity]));
            }
        }
        return new Open(circuit, parityOnTarget);
    }

    static StepSequence rz(double[] angles, int target, List<Integer> selects, double tolerance) {
        Open open = open(Gate.Kind.RZ, angles, target, selects, tolerance);
        addParity(open.circuit, Gate.Kind.RZ, open.omitted, target, selects);
        return open.circuit;
    }

    private static void addParity(StepSequence circuit, Gate.Kind axis, int mask, int target, List<Integer> selects) {
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            int select = selects.get(Integer.numberOfTrailingZeros(rest));
            if (axis == Gate.Kind.RZ) {
                circuit.cx(select, target);
            } else {
                circuit.cz(select, target);
            }
        }
    }

    static StepSequence diagonal(double[] phases, List<Integer> qubits, double tolerance) {
        return diagonal(phases, qubits, List.of(), tolerance);
    }

    /**
     * A diagonal under controls. Phases that were read from a matrix are known only modulo 2π, and the choice changes
     * the number of gates. So this tries both the given phases and those of {@link #withLeastDegree}.
     */
    static StepSequence diagonal(double[] phases, List<Integer> qubits, List<Control> controls, double tolerance) {
        StepSequence given = new StepSequence();
        new Diagonals(given::gate, tolerance).add(qubits, phases, controls, Angle.of(1));
        StepSequence lifted = new StepSequence();
        new Diagonals(lifted::gate, tolerance).add(qubits, withLeastDegree(phases), controls, Angle.of(1));
        return given.orCheaper(lifted);
    }

    /**
     * Adds multiples of 2π to the phases, so that as a polynomial in the index's bits, each coefficient is within π of
     * 0.
     */
    private static double[] withLeastDegree(double[] phases) {
        double[] coefficients = phases.clone();
        overSubsets(coefficients, -1);
        double[] turns = Arrays.stream(coefficients)
                .map(coefficient -> Math.rint(coefficient / Math.TAU - 1e-9))
                .toArray();
        overSubsets(turns, 1);
        // Many turns would cost digits, and come only from phases that have no such structure.
        if (Arrays.stream(turns).allMatch(count -> Math.abs(count) <= 64)) {
            Arrays.setAll(turns, i -> phases[i] - Math.TAU * turns[i]);
            return turns;
        }
        return phases;
    }

    private static void overSubsets(double[] values, int sign) {
        for (int bit = 1; bit < values.length; bit <<= 1) {
            for (int i = bit; i < values.length; i = (i + 1) | bit) {
                values[i] += sign * values[i ^ bit];
            }
        }
    }

    /**
     * A multiplexer of any 2^k one-qubit gates in 2^k − 1 CZ, but for a diagonal that must come before it (Bergholm and
     * others, quant-ph/0410066). On return, {@code gates} holds that diagonal.
     */
    static StepSequence afterDiagonal(Matrix2[] gates, int target, List<Integer> selects) {
        Matrix2[] chain = gates.clone();
        System.arraycopy(split(chain, 0, chain.length), 0, gates, 0, gates.length);
        StepSequence circuit = new StepSequence().local(target, chain[0]);
        for (int i = 1; i < chain.length; i++) {
            circuit.cz(selects.get(Integer.numberOfTrailingZeros(i)), target).local(target, chain[i]);
        }
        return circuit;
    }

    /**
     * Replaces a range of gates by the one-qubit gates that stand between the CZ, and gives the diagonal that must come
     * first. Two gates a and b whose top select differs are written as v·u and v·Z·u·Δ, and the u and the v are then
     * split in turn.
     */
    private static Matrix2[] split(Matrix2[] gates, int first, int count) {
        Matrix2[] diagonal = new Matrix2[count];
        Arrays.fill(diagonal, Matrix2.IDENTITY);
        if (count == 1) {
            return diagonal;
        }
        int half = count / 2;
        for (int i = 0; i < half; i++) {
            Matrix2 a = gates[first + i];
            Matrix2 ratio = a.adjoint().times(gates[first + half + i]);
            double upper = ratio.get(0, 0).arg();
            Complex lower = Complex.phase(2 * ratio.globalPhase() + Math.PI - upper);
            diagonal[half + i] = Matrix2.of(Complex.phase(upper), Complex.ZERO, Complex.ZERO, lower);
            Matrix2 axis = axisOf(ratio.times(diagonal[half + i].adjoint()));
            gates[first + i] = axis.adjoint();
            gates[first + half + i] = a.times(axis);
        }
        Matrix2[] later = split(gates, first + half, half);
        for (int i = 0; i < half; i++) {
            gates[first + i] = later[i].times(gates[first + i]);
        }
        Matrix2[] earlier = split(gates, first, half);
        Arrays.setAll(diagonal, i -> earlier[i % half].times(diagonal[i]));
        return diagonal;
    }

    /** The V for which a reflection, whose first entry is not negative, is V Z V†. */
    private static Matrix2 axisOf(Matrix2 reflection) {
        double lead = 1 + reflection.ar();
        Complex off = reflection.get(1, 0);
        return Matrix2.of(Complex.of(lead), off.conjugate().times(-1), off, Complex.of(lead))
                .times(1 / Math.sqrt(lead * lead + off.absSquared()), 0);
    }
}
