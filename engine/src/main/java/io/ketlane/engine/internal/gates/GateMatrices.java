package io.ketlane.engine.internal.gates;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;

/** The definition of each kind of gate. */
public final class GateMatrices {
    private static final double R = Math.sqrt(0.5);

    private GateMatrices() {}

    /** The matrix of any constant gate but a UNITARY, which holds its own. */
    public static ComplexMatrix of(Gate gate) {
        if (gate.qubits() >= Integer.SIZE - 1) {
            throw new InvalidInputException("a gate on " + gate.qubits() + " qubits is too wide for a matrix");
        }
        int size = 1 << gate.qubits();
        return switch (gate.kind()) {
            case SWAP -> ComplexMatrix.of(4, 4, (r, c) -> indicator(r == (c >> 1 | (c & 1) << 1)));
            case ECR -> ComplexMatrix.of(4, 4, GateMatrices::ecr);
            case ISWAP -> exchange(0, 1);
            case ISWAPDG -> exchange(0, -1);
            case SQRT_ISWAP -> exchange(R, R);
            case SQRT_ISWAPDG -> exchange(R, -R);
            case PERMUTATION -> ComplexMatrix.of(size, size, (r, c) -> indicator(r == gate.image(c)));
            case GPHASE, DIAGONAL ->
                ComplexMatrix.of(size, size, (r, c) -> r == c ? Complex.phase(angle(gate, r)) : Complex.ZERO);
            case RXX, RYY, RZZ, PAULI_ROTATION -> {
                Complex half = Complex.phase(-angle(gate, 0) / 2);
                yield ComplexMatrix.of(
                        size,
                        size,
                        (r, c) -> entry(gate.paulis(), r, c)
                                .times(new Complex(0, half.im()))
                                .plus(indicator(r == c).times(half.re())));
            }
            case MULTIPLEXED_RX, MULTIPLEXED_RY, MULTIPLEXED_RZ ->
                ComplexMatrix.of(
                        size,
                        size,
                        (r, c) -> r >> 1 == c >> 1
                                ? rotation(gate.kind(), angle(gate, r >> 1)).get(r & 1, c & 1)
                                : Complex.ZERO);
            default -> oneQubit(gate).toMatrix();
        };
    }

    /** The matrix of any constant gate on one qubit. */
    public static Matrix2 oneQubit(Gate gate) {
        return switch (gate.kind()) {
            case X -> Matrix2.X;
            case Y -> Matrix2.Y;
            case Z -> Matrix2.Z;
            case H -> Matrix2.H;
            case S -> new Matrix2(1, 0, 0, 0, 0, 0, 0, 1);
            case SDG -> new Matrix2(1, 0, 0, 0, 0, 0, 0, -1);
            case T -> new Matrix2(1, 0, 0, 0, 0, 0, R, R);
            case TDG -> new Matrix2(1, 0, 0, 0, 0, 0, R, -R);
            case SX -> new Matrix2(.5, .5, .5, -.5, .5, -.5, .5, .5);
            case SXDG -> new Matrix2(.5, -.5, .5, .5, .5, .5, .5, -.5);
            case RX, RY, RZ, P, MULTIPLEXED_RX, MULTIPLEXED_RY, MULTIPLEXED_RZ -> rotation(gate.kind(), angle(gate, 0));
            case PAULI_ROTATION -> Matrix2.of(of(gate).toInterleaved(), 0);
            case U ->
                rotation(Gate.Kind.P, angle(gate, 1))
                        .times(rotation(Gate.Kind.RY, angle(gate, 0)))
                        .times(rotation(Gate.Kind.P, angle(gate, 2)));
            case R -> {
                double cos = Math.cos(angle(gate, 0) / 2);
                Complex axis = Complex.phase(angle(gate, 1)).times(Math.sin(angle(gate, 0) / 2));
                yield new Matrix2(cos, 0, -axis.im(), -axis.re(), axis.im(), -axis.re(), cos, 0);
            }
            case UNITARY, DIAGONAL, PERMUTATION -> Matrix2.of(gate.matrix().toInterleaved(), 0);
            default -> throw new IllegalArgumentException(gate + " is not on one qubit");
        };
    }

    /** RX, RY, RZ or P, or one branch of a multiplexed rotation. */
    public static Matrix2 rotation(Gate.Kind kind, double theta) {
        double turn = kind == Gate.Kind.P ? theta : theta / 2;
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        return switch (kind) {
            case RX, MULTIPLEXED_RX -> new Matrix2(cos, 0, 0, -sin, 0, -sin, cos, 0);
            case RY, MULTIPLEXED_RY -> new Matrix2(cos, 0, -sin, 0, sin, 0, cos, 0);
            case RZ, MULTIPLEXED_RZ -> new Matrix2(cos, -sin, 0, 0, 0, 0, cos, sin);
            case P -> new Matrix2(1, 0, 0, 0, 0, 0, cos, sin);
            default -> throw new IllegalArgumentException(kind + " is no rotation");
        };
    }

    /** ECR is (X₀ − Y₀X₁)/√2. */
    private static Complex ecr(int row, int column) {
        return entry("XI", row, column).minus(entry("YX", row, column)).times(R);
    }

    /** A rotation about X between the states 01 and 10, which leaves 00 and 11 alone. */
    private static ComplexMatrix exchange(double cos, double sin) {
        return ComplexMatrix.of(4, 4, (r, c) -> {
            if (r % 3 == 0 || c % 3 == 0) {
                return indicator(r == c);
            }
            return r == c ? Complex.of(cos) : new Complex(0, sin);
        });
    }

    private static double angle(Gate gate, int index) {
        return gate.angles().get(index).value();
    }

    private static Complex entry(String paulis, int row, int column) {
        Complex product = Complex.ONE;
        for (int i = 0; i < paulis.length() && product.absSquared() > 0; i++) {
            Matrix2 pauli = switch (paulis.charAt(i)) {
                case 'X' -> Matrix2.X;
                case 'Y' -> Matrix2.Y;
                case 'Z' -> Matrix2.Z;
                default -> Matrix2.IDENTITY;
            };
            product = product.times(pauli.get(row >> i & 1, column >> i & 1));
        }
        return product;
    }

    private static Complex indicator(boolean condition) {
        return condition ? Complex.ONE : Complex.ZERO;
    }
}
