package io.ketlane.engine;

import io.ketlane.engine.internal.definition.GateFormulas;
import io.ketlane.engine.internal.definition.Membership;
import io.ketlane.internal.support.TextInput;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * An immutable unitary that is not yet placed on qubits. Standard gates have Qiskit's matrices, global phase included.
 * A gate's first qubit is the least significant bit of its matrix's indices.
 */
public final class Gate {
    private static final double UNITARITY_TOLERANCE = 1e-8;

    /** What a gate is. Later releases may add kinds. */
    public enum Kind {
        /** Pauli X. */
        X,
        /** Pauli Y. */
        Y,
        /** Pauli Z. */
        Z,
        /** Hadamard. */
        H,
        /** The square root of Z. */
        S,
        /** The inverse of S. */
        SDG,
        /** The square root of S. */
        T,
        /** The inverse of T. */
        TDG,
        /** The square root of X, also called V. */
        SX,
        /** The inverse of SX. */
        SXDG,
        /** The exchange of two qubits. */
        SWAP,
        /** {@code exp(-iθX/2)}. */
        RX,
        /** {@code exp(-iθY/2)}. */
        RY,
        /** {@code exp(-iθZ/2)}. */
        RZ,
        /** The phase gate {@code diag(1, exp(iθ))}. */
        P,
        /** {@code exp(-iθXX/2)}. */
        RXX,
        /** {@code exp(-iθYY/2)}. */
        RYY,
        /** {@code exp(-iθZZ/2)}. */
        RZZ,
        /** The factor {@code exp(iθ)}, on no qubit. */
        GPHASE,
        /** The general one-qubit gate of three angles. */
        U,
        /** A dense matrix. */
        UNITARY,
        /** A phase for each basis state. */
        DIAGONAL,
        /** A reordering of basis states. */
        PERMUTATION,
        /** RX by an angle that other qubits select. */
        MULTIPLEXED_RX,
        /** RY by an angle that other qubits select. */
        MULTIPLEXED_RY,
        /** RZ by an angle that other qubits select. */
        MULTIPLEXED_RZ,
        /** {@code exp(-iθP/2)}, where P is a product of Paulis. */
        PAULI_ROTATION,
        /** The echoed cross-resonance gate: {@code exp(-iπ Z₀X₁/4)}, and then X on the first qubit. */
        ECR,
        /** {@code exp(iπ(XX + YY)/4)}: a SWAP that multiplies the two states that it exchanges by i. */
        ISWAP,
        /** The inverse of ISWAP. */
        ISWAPDG,
        /** The square root of ISWAP, {@code exp(iπ(XX + YY)/8)}. */
        SQRT_ISWAP,
        /** The inverse of SQRT_ISWAP. */
        SQRT_ISWAPDG,
        /** {@code exp(-iθ(X cos φ + Y sin φ)/2)}. */
        R
    }

    /** Pauli X. */
    public static final Gate X = new Gate(Kind.X, 1, List.of());
    /** Pauli Y. */
    public static final Gate Y = new Gate(Kind.Y, 1, List.of());
    /** Pauli Z. */
    public static final Gate Z = new Gate(Kind.Z, 1, List.of());
    /** Hadamard. */
    public static final Gate H = new Gate(Kind.H, 1, List.of());
    /** The square root of Z. */
    public static final Gate S = new Gate(Kind.S, 1, List.of());
    /** The inverse of S. */
    public static final Gate SDG = new Gate(Kind.SDG, 1, List.of());
    /** The square root of S. */
    public static final Gate T = new Gate(Kind.T, 1, List.of());
    /** The inverse of T. */
    public static final Gate TDG = new Gate(Kind.TDG, 1, List.of());
    /** The square root of X, also called V. */
    public static final Gate SX = new Gate(Kind.SX, 1, List.of());
    /** The inverse of SX. */
    public static final Gate SXDG = new Gate(Kind.SXDG, 1, List.of());
    /** The exchange of two qubits. */
    public static final Gate SWAP = new Gate(Kind.SWAP, 2, List.of());

    /** The echoed cross-resonance gate: {@code exp(-iπ Z₀X₁/4)}, and then X on the first qubit. */
    public static final Gate ECR = new Gate(Kind.ECR, 2, List.of());

    /** {@code exp(iπ(XX + YY)/4)}: a SWAP that multiplies the two states that it exchanges by i. */
    public static final Gate ISWAP = new Gate(Kind.ISWAP, 2, List.of());

    /** The inverse of ISWAP. */
    public static final Gate ISWAPDG = new Gate(Kind.ISWAPDG, 2, List.of());

    /** The square root of ISWAP, {@code exp(iπ(XX + YY)/8)}. */
    public static final Gate SQRT_ISWAP = new Gate(Kind.SQRT_ISWAP, 2, List.of());

    /** The inverse of SQRT_ISWAP. */
    public static final Gate SQRT_ISWAPDG = new Gate(Kind.SQRT_ISWAPDG, 2, List.of());

    private final Kind kind;
    private final int qubits;
    private final List<Angle> angles;
    private final Entries entries;

    /** The call in a file that this is part of, by which noise knows it. */
    final @Nullable Membership membership;

    /** Where a gate's matrix comes from. */
    private sealed interface Entries {}

    /** The kind and the angles decide it. */
    private record Formula() implements Entries {}

    private record StoredMatrix(ComplexMatrix matrix) implements Entries {}

    private record Images(int[] images) implements Entries {}

    private record Paulis(String letters) implements Entries {}

    private Gate(Kind kind, int qubits, List<Angle> angles, Entries entries) {
        this(kind, qubits, angles, entries, null);
    }

    private Gate(Kind kind, int qubits, List<Angle> angles, Entries entries, @Nullable Membership membership) {
        this.membership = membership;
        this.kind = kind;
        this.qubits = qubits;
        this.angles = angles;
        this.entries = entries;
    }

    private Gate(Kind kind, int qubits, List<Angle> angles) {
        this(kind, qubits, angles, new Formula());
    }

    /** {@code exp(-iθX/2)}. */
    public static Gate rx(Angle theta) {
        return new Gate(Kind.RX, 1, List.of(theta));
    }

    /** {@code exp(-iθX/2)}. */
    public static Gate rx(double theta) {
        return rx(Angle.of(theta));
    }

    /** {@code exp(-iθY/2)}. */
    public static Gate ry(Angle theta) {
        return new Gate(Kind.RY, 1, List.of(theta));
    }

    /** {@code exp(-iθY/2)}. */
    public static Gate ry(double theta) {
        return ry(Angle.of(theta));
    }

    /** {@code exp(-iθZ/2)}. */
    public static Gate rz(Angle theta) {
        return new Gate(Kind.RZ, 1, List.of(theta));
    }

    /** {@code exp(-iθZ/2)}. */
    public static Gate rz(double theta) {
        return rz(Angle.of(theta));
    }

    /** The phase gate {@code diag(1, exp(iθ))}. */
    public static Gate p(Angle theta) {
        return new Gate(Kind.P, 1, List.of(theta));
    }

    /** The phase gate {@code diag(1, exp(iθ))}. */
    public static Gate p(double theta) {
        return p(Angle.of(theta));
    }

    /** {@code exp(-iθXX/2)}. */
    public static Gate rxx(Angle theta) {
        return new Gate(Kind.RXX, 2, List.of(theta), new Paulis("XX"));
    }

    /** {@code exp(-iθXX/2)}. */
    public static Gate rxx(double theta) {
        return rxx(Angle.of(theta));
    }

    /** {@code exp(-iθYY/2)}. */
    public static Gate ryy(Angle theta) {
        return new Gate(Kind.RYY, 2, List.of(theta), new Paulis("YY"));
    }

    /** {@code exp(-iθYY/2)}. */
    public static Gate ryy(double theta) {
        return ryy(Angle.of(theta));
    }

    /** {@code exp(-iθZZ/2)}. */
    public static Gate rzz(Angle theta) {
        return new Gate(Kind.RZZ, 2, List.of(theta), new Paulis("ZZ"));
    }

    /** {@code exp(-iθZZ/2)}. */
    public static Gate rzz(double theta) {
        return rzz(Angle.of(theta));
    }

    /** {@code exp(-iθP/2)}, where letter i of {@code paulis}, which is I, X, Y or Z, acts on the gate's qubit i. */
    public static Gate pauliRotation(Angle theta, String paulis) {
        if (paulis.isEmpty() || paulis.chars().anyMatch(letter -> "IXYZ".indexOf(letter) < 0)) {
            throw new InvalidInputException(
                    "a Pauli rotation needs I, X, Y or Z for each qubit, not " + TextInput.quote(paulis));
        }
        return new Gate(Kind.PAULI_ROTATION, paulis.length(), List.of(theta), new Paulis(paulis));
    }

    /** The same by a fixed angle. */
    public static Gate pauliRotation(double theta, String paulis) {
        return pauliRotation(Angle.of(theta), paulis);
    }

    /** The factor {@code exp(iθ)}, on no qubit. */
    public static Gate gphase(Angle theta) {
        return new Gate(Kind.GPHASE, 0, List.of(theta));
    }

    /** The factor {@code exp(iθ)}, on no qubit. */
    public static Gate gphase(double theta) {
        return gphase(Angle.of(theta));
    }

    /** The gate {@code P(φ) RY(θ) P(λ)}. */
    public static Gate u(Angle theta, Angle phi, Angle lambda) {
        return new Gate(Kind.U, 1, List.of(theta, phi, lambda));
    }

    /** The gate {@code P(φ) RY(θ) P(λ)}. */
    public static Gate u(double theta, double phi, double lambda) {
        return u(Angle.of(theta), Angle.of(phi), Angle.of(lambda));
    }

    /** {@code exp(-iθ(X cos φ + Y sin φ)/2)}. */
    public static Gate r(Angle theta, Angle phi) {
        return new Gate(Kind.R, 1, List.of(theta, phi));
    }

    /** {@code exp(-iθ(X cos φ + Y sin φ)/2)}. */
    public static Gate r(double theta, double phi) {
        return r(Angle.of(theta), Angle.of(phi));
    }

    /** The gate with this 2^k × 2^k matrix, which must be unitary to 1e-8. */
    public static Gate unitary(ComplexMatrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new InvalidInputException("a gate's matrix must be square, not " + matrix);
        }
        int qubits = log2(matrix.rows(), 2, "rows");
        double error = UnitarityProbe.passes(matrix) ? 0 : matrix.unitarityError();
        if (!(error <= UNITARITY_TOLERANCE)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT, "the matrix is not unitary: U U^H differs from the identity by up to %.3g", error));
        }
        return new Gate(Kind.UNITARY, qubits, List.of(), new StoredMatrix(matrix));
    }

    /** The gate that multiplies basis state i by {@code exp(i phases[i])}. */
    public static Gate diagonal(double... phases) {
        return new Gate(Kind.DIAGONAL, log2(phases.length, 2, "phases"), constants(phases));
    }

    /** The gate that takes basis state i to {@code images[i]}. */
    public static Gate permutation(int... images) {
        int qubits = log2(images.length, 2, "images");
        BitSet seen = new BitSet();
        for (int image : images) {
            if (image < 0 || image >= images.length || seen.get(image)) {
                throw new InvalidInputException("not a permutation: " + image + " is out of range or appears twice");
            }
            seen.set(image);
        }
        return new Gate(Kind.PERMUTATION, qubits, List.of(), new Images(images.clone()));
    }

    /** RX on the gate's first qubit by {@code angles[s]}, where s is the value of its other qubits. */
    public static Gate multiplexedRx(double... angles) {
        return new Gate(Kind.MULTIPLEXED_RX, 1 + log2(angles.length, 1, "angles"), constants(angles));
    }

    /** RY on the gate's first qubit by {@code angles[s]}, where s is the value of its other qubits. */
    public static Gate multiplexedRy(double... angles) {
        return new Gate(Kind.MULTIPLEXED_RY, 1 + log2(angles.length, 1, "angles"), constants(angles));
    }

    /** RZ on the gate's first qubit by {@code angles[s]}, where s is the value of its other qubits. */
    public static Gate multiplexedRz(double... angles) {
        return new Gate(Kind.MULTIPLEXED_RZ, 1 + log2(angles.length, 1, "angles"), constants(angles));
    }

    private static List<Angle> constants(double[] values) {
        return new ConstantAngles(values.clone());
    }

    private static int log2(int count, int least, String what) {
        if (count < least || !BitUtil.isPowerOfTwo(count)) {
            throw new InvalidInputException(
                    "a gate's number of " + what + " must be a power of two, at least " + least + ", not " + count);
        }
        return Integer.numberOfTrailingZeros(count);
    }

    /** What the gate is. */
    public Kind kind() {
        return kind;
    }

    /** The kind in lower case, which for a standard gate is its name in OpenQASM 3. */
    public String name() {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    /** How many qubits the gate acts on. */
    public int qubits() {
        return qubits;
    }

    /** The angles or phases that the gate was made from. */
    public List<Angle> angles() {
        return angles;
    }

    /** Whether no angle has a parameter. */
    public boolean isConstant() {
        if (angles instanceof ConstantAngles) {
            return true;
        }
        for (Angle angle : angles) {
            if (!angle.isConstant()) {
                return false;
            }
        }
        return true;
    }

    /** The basis state that a permutation takes {@code index} to. */
    public int image(int index) {
        if (entries instanceof Images(int[] images)) {
            return images[Objects.checkIndex(index, images.length)];
        }
        throw new IllegalStateException(name() + " is no permutation");
    }

    /** The letters of a Pauli rotation, or of RXX, RYY or RZZ, with its first qubit's first. */
    public String paulis() {
        if (entries instanceof Paulis(String letters)) {
            return letters;
        }
        throw new InvalidInputException(name() + " is no rotation about a product of Paulis");
    }

    /** The matrix of a gate that has no parameter. */
    public ComplexMatrix matrix() {
        if (entries instanceof StoredMatrix(ComplexMatrix matrix)) {
            return matrix;
        } else if (entries instanceof Images(int[] images)) {
            return GateFormulas.permutation(images);
        } else if (entries instanceof Paulis(String letters)) {
            return GateFormulas.pauliRotation(letters, angles.getFirst());
        }
        return GateFormulas.of(kind, qubits, angles);
    }

    /** The inverse. */
    public Gate inverse() {
        return switch (kind) {
            case X, Y, Z, H, SWAP, ECR -> this;
            case S -> SDG;
            case SDG -> S;
            case T -> TDG;
            case TDG -> T;
            case SX -> SXDG;
            case SXDG -> SX;
            case ISWAP -> ISWAPDG;
            case ISWAPDG -> ISWAP;
            case SQRT_ISWAP -> SQRT_ISWAPDG;
            case SQRT_ISWAPDG -> SQRT_ISWAP;
            case R -> r(angles.get(0).times(-1), angles.get(1));
            case U ->
                u(
                        angles.get(0).times(-1),
                        angles.get(2).times(-1),
                        angles.get(1).times(-1));
            case UNITARY -> new Gate(kind, qubits, angles, new StoredMatrix(matrix().adjoint()));
            case PERMUTATION -> {
                int[] origins = new int[1 << qubits];
                for (int i = 0; i < origins.length; i++) {
                    origins[image(i)] = i;
                }
                yield new Gate(kind, qubits, angles, new Images(origins));
            }
            case DIAGONAL, MULTIPLEXED_RX, MULTIPLEXED_RY, MULTIPLEXED_RZ ->
                new Gate(
                        kind,
                        qubits,
                        new ConstantAngles(angles.stream()
                                .mapToDouble(angle -> -angle.value())
                                .toArray()));
            default -> {
                List<Angle> negated = new ArrayList<>(angles.size());
                angles.forEach(angle -> negated.add(angle.times(-1)));
                yield withAngles(negated);
            }
        };
    }

    /** A projection or a noise operator, which is planned like a gate but never leaves the engine. */
    static Gate unchecked(ComplexMatrix matrix) {
        return new Gate(Kind.UNITARY, log2(matrix.rows(), 2, "rows"), List.of(), new StoredMatrix(matrix));
    }

    Gate withAngles(List<Angle> replacements) {
        return new Gate(kind, qubits, List.copyOf(replacements), entries, membership);
    }

    Gate marked(Membership part) {
        return new Gate(kind, qubits, angles, entries, part);
    }

    /** A gate equals only itself, wherever in a file it was called from. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return other instanceof Gate that && entries == that.entries && angles == that.angles;
    }

    @Override
    public int hashCode() {
        return 31 * System.identityHashCode(entries) + System.identityHashCode(angles);
    }

    @Override
    public String toString() {
        return angles.isEmpty() || angles.size() > 3 ? name() : name() + angles;
    }
}
