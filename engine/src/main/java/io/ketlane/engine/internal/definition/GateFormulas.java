package io.ketlane.engine.internal.definition;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.algebra.Matrix2;
import java.util.List;

/** The definition of each kind of gate. */
public final class GateFormulas {
    private static final double R = Math.sqrt(0.5);

    private GateFormulas() {}

    /** The matrix of a gate whose kind and constant angles decide it. */
    public static ComplexMatrix of(Gate.Kind kind, int qubits, List<Angle> angles) {
        int size = sizeOf(qubits);
        return switch (kind) {
            case SWAP -> ComplexMatrix.of(4, 4, (r, c) -> indicator(r == (c >> 1 | (c & 1) << 1)));
            case ECR -> ComplexMatrix.of(4, 4, GateFormulas::ecr);
            case ISWAP -> exchange(0, 1);
            case ISWAPDG -> exchange(0, -1);
            case SQRT_ISWAP -> exchange(R, R);
            case SQRT_ISWAPDG -> exchange(R, -R);
            case GPHASE, DIAGONAL ->
                ComplexMatrix.of(
                        size,
                        size,
                        (r, c) -> r == c ? Complex.phase(angles.get(r).value()) : Complex.ZERO);
            case MULTIPLEXED_RX, MULTIPLEXED_RY, MULTIPLEXED_RZ ->
                ComplexMatrix.of(
                        size,
                        size,
                        (r, c) -> r >> 1 == c >> 1
                                ? rotation(kind, angles.get(r >> 1).value()).get(r & 1, c & 1)
                                : Complex.ZERO);
            default -> oneQubit(kind, angles).toMatrix();
        };
    }

    /** The gate that takes basis state i to {@code images[i]}. */
    public static ComplexMatrix permutation(int[] images) {
        return ComplexMatrix.of(images.length, images.length, (r, c) -> indicator(r == images[c]));
    }

    /** {@code exp(-iθP/2)}, with letter i of P on qubit i. */
    public static ComplexMatrix pauliRotation(String paulis, Angle theta) {
        int size = sizeOf(paulis.length());
        Complex half = Complex.phase(-theta.value() / 2);
        return ComplexMatrix.of(
                size,
                size,
                (r, c) -> entry(paulis, r, c)
                        .times(new Complex(0, half.im()))
                        .plus(indicator(r == c).times(half.re())));
    }

    /** The same as {@link #of} for a gate on one qubit. */
    public static Matrix2 oneQubit(Gate.Kind kind, List<Angle> angles) {
        return switch (kind) {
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
            case RX, RY, RZ, P, MULTIPLEXED_RX, MULTIPLEXED_RY, MULTIPLEXED_RZ ->
                rotation(kind, angles.get(0).value());
            case U ->
                rotation(Gate.Kind.P, angles.get(1).value())
                        .times(rotation(Gate.Kind.RY, angles.get(0).value()))
                        .times(rotation(Gate.Kind.P, angles.get(2).value()));
            case R -> {
                double cos = Math.cos(angles.get(0).value() / 2);
                Complex axis = Complex.phase(angles.get(1).value())
                        .times(Math.sin(angles.get(0).value() / 2));
                yield new Matrix2(cos, 0, -axis.im(), -axis.re(), axis.im(), -axis.re(), cos, 0);
            }
            default -> throw new IllegalArgumentException(kind + " has no formula on one qubit");
        };
    }

    /** RX, RY, RZ or P, or one branch of a multiplexed rotation. */
    public static Matrix2 rotation(Gate.Kind kind, double theta) {
        double angle = kind == Gate.Kind.P ? theta : theta / 2;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return switch (kind) {
            case RX, MULTIPLEXED_RX -> new Matrix2(cos, 0, 0, -sin, 0, -sin, cos, 0);
            case RY, MULTIPLEXED_RY -> new Matrix2(cos, 0, -sin, 0, sin, 0, cos, 0);
            case RZ, MULTIPLEXED_RZ -> new Matrix2(cos, -sin, 0, 0, 0, 0, cos, sin);
            case P -> new Matrix2(1, 0, 0, 0, 0, 0, cos, sin);
            default -> throw new IllegalArgumentException(kind + " is no rotation");
        };
    }

    private static int sizeOf(int qubits) {
        if (qubits >= Integer.SIZE - 1) {
            throw new InvalidInputException("a gate on " + qubits + " qubits is too wide for a matrix");
        }
        return 1 << qubits;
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
