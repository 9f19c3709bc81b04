package io.ketlane.gloa.internal.devices.gates;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.pauli.Axis;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The two-qubit gates that a set may list, the more usual first. A gate's <em>side</em> 0 is its control or its first
 * qubit, and side 1 is the other.
 *
 * <p>All but SQRT_ISWAP are the same <em>core</em>, {@code exp(-iθZZ/2)}, between one-qubit gates. In time order:
 *
 * <pre>
 *   before(side)       a change of basis on each side
 *   exp(-iθZZ/2)       the core, where θ is the gate's strength
 *   zRotation(side)    a rotation about z on each side, in proportion to θ
 *   SWAP               only if the gate swaps()
 *   after(side)        a change of basis on each side
 * </pre>
 *
 * <p>For example, CX has a strength of −π/2, and its changes of basis turn its target's x to z and back. A rotation
 * about z commutes with the core. That is what lets one-qubit gates merge across any of these gates.
 */
public enum Entangler {
    CX(Gate.X, Quaternion.fromZTo(Axis.X), Math.PI),
    CZ(Gate.Z, Quaternion.IDENTITY, Math.PI),
    ECR(Gate.ECR, Quaternion.fromZTo(Axis.X), -Math.PI),
    CY(Gate.Y, Quaternion.fromZTo(Axis.Y), Math.PI),
    CH(Gate.H, Quaternion.about(Axis.Y, Math.PI / 4), Math.PI),
    RZZ(Gate::rzz, Quaternion.IDENTITY),
    RXX(Gate::rxx, Quaternion.fromZTo(Axis.X)),
    RYY(Gate::ryy, Quaternion.fromZTo(Axis.Y)),
    CP(Gate::p, Quaternion.IDENTITY),
    CRZ(Gate::rz, Quaternion.IDENTITY),
    CRX(Gate::rx, Quaternion.fromZTo(Axis.X)),
    CRY(Gate::ry, Quaternion.fromZTo(Axis.Y)),
    ISWAP(Gate.ISWAP, Quaternion.IDENTITY, -Math.PI),
    SQRT_ISWAP(Gate.SQRT_ISWAP, Quaternion.IDENTITY, 0),
    CS(Gate.S, Quaternion.IDENTITY, Math.PI / 2),
    CSDG(Gate.SDG, Quaternion.IDENTITY, -Math.PI / 2),
    CSX(Gate.SX, Quaternion.fromZTo(Axis.X), Math.PI / 2),
    CSXDG(Gate.SXDG, Quaternion.fromZTo(Axis.X), -Math.PI / 2),
    CT(Gate.T, Quaternion.IDENTITY, Math.PI / 4),
    CTDG(Gate.TDG, Quaternion.IDENTITY, -Math.PI / 4),
    SWAP(Gate.SWAP, Quaternion.IDENTITY, 0);

    /** By the kind of gate, which is on two qubits, or on one under a control. */
    private static final Map<Gate.Kind, Entangler> BY_KIND = Arrays.stream(values())
            .collect(Collectors.toMap(
                    entangler -> entangler.kind,
                    entangler -> entangler,
                    (first, _) -> first,
                    () -> new EnumMap<>(Gate.Kind.class)));

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<Angle, Gate> gate;

    private final Gate.Kind kind;
    private final boolean controlled;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Quaternion frame;

    /** The strength, or NaN where it depends on the gate's angle. */
    private final double fixedStrength;

    /** A fixed gate that is a controlled phase of {@code phase}, once the basis {@code frame} is turned to z. */
    Entangler(Gate gate, Quaternion frame, double phase) {
        this(_ -> gate, frame, -phase / 2);
    }

    Entangler(Function<Angle, Gate> gate, Quaternion frame) {
        this(gate, frame, Double.NaN);
    }

    Entangler(Function<Angle, Gate> gate, Quaternion frame, double fixedStrength) {
        Gate sample = gate.apply(Angle.of(0));
        this.gate = gate;
        this.frame = frame;
        this.fixedStrength = fixedStrength;
        kind = sample.kind();
        controlled = sample.qubits() == 1;
    }

    /** Which of these an operation is, if any. */
    public static @Nullable Entangler of(Unitary operation) {
        List<Operation.Control> controls = operation.controls();
        boolean fits = controls.size() + operation.targets().size() == 2
                && (controls.isEmpty() || controls.getFirst().onOne());
        return fits ? BY_KIND.get(operation.gate().kind()) : null;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean hasAngle() {
        return Double.isNaN(fixedStrength);
    }

    public boolean hasCore() {
        return this != SQRT_ISWAP;
    }

    /** Whether it also swaps its two qubits. */
    public boolean swaps() {
        return this == ISWAP || this == SWAP;
    }

    /** Whether it is CZ but for one-qubit gates. */
    public boolean isLikeCz() {
        return !swaps() && Math.abs(fixedStrength) == Math.PI / 2;
    }

    /** Whether the order of its qubits makes no difference. */
    public boolean isSymmetric() {
        return before(0).isNear(before(1)) && zRotation(0) == zRotation(1);
    }

    public boolean isClifford() {
        return swaps() || (isLikeCz() && this != CH);
    }

    /** The strength of a gate that has no angle. */
    public double strength() {
        return fixedStrength;
    }

    /** The strength of an instance of this gate. */
    public Angle strength(Gate placed) {
        return hasAngle() ? placed.angles().getFirst().times(controlled ? -0.5 : 1) : Angle.of(fixedStrength);
    }

    /** The gate on two qubits. The strength sets its angle, and is ignored if it has none. */
    public Unitary on(int first, int second, Angle strength) {
        Gate placed = gate.apply(strength.times(controlled ? -2 : 1));
        return controlled ? Operation.of(placed, second).controlledBy(first) : Operation.of(placed, first, second);
    }

    public Quaternion before(int side) {
        return isFramed(side) ? frame.inverse() : Quaternion.IDENTITY;
    }

    public Quaternion after(int side) {
        if (this == ECR && side == 0) {
            return Quaternion.pauli(Axis.X);
        }
        return isFramed(side) ? frame : Quaternion.IDENTITY;
    }

    /** Both one-qubit gates that follow the core on one side: the rotation about z, and then {@link #after(int)}. */
    public Quaternion after(int side, double strength) {
        return zRotation(side) == 0
                ? after(side)
                : after(side).times(Quaternion.about(Axis.Z, zRotation(side) * strength));
    }

    /** The angle of the rotation about z that follows the core on one side, divided by the strength. */
    public double zRotation(int side) {
        boolean rotation = this == CRZ || this == CRX || this == CRY;
        return controlled && (side == 1 || !rotation) ? -1 : 0;
    }

    private boolean isFramed(int side) {
        return side == 1 || this == RXX || this == RYY;
    }
}
