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
 * The two-qubit gates that a set may list, the more usual first. Side 0 is the control, or the first qubit.
 *
 * <p>All but SQRT_ISWAP are one <em>core</em> in different frames. In time order: {@link #before} on each side, {@code
 * exp(-iθZZ/2)} with θ the gate's {@link #strength}, a {@link #twist} about z on each side, a swap if the gate {@link
 * #crosses}, and {@link #after}. So CX is a strength of −π/2, with its target's x turned to z and back. Turns about z
 * pass through a core, which is what lets one-qubit gates merge across any of these.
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

    /** NaN where the gate has an angle. */
    private final double fixedStrength;

    /** {@code phase} is that of the controlled phase which the gate is in its frame. */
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

    public boolean crosses() {
        return this == ISWAP || this == SWAP;
    }

    /** Whether it is CZ but for one-qubit gates. */
    public boolean isLikeCz() {
        return !crosses() && Math.abs(fixedStrength) == Math.PI / 2;
    }

    /** Whether the order of its qubits makes no difference. */
    public boolean isSymmetric() {
        return before(0).isNear(before(1)) && twist(0) == twist(1);
    }

    public boolean isClifford() {
        return crosses() || (isLikeCz() && this != CH);
    }

    /** That of a gate without an angle. */
    public double strength() {
        return fixedStrength;
    }

    public Angle strength(Gate placed) {
        return hasAngle() ? placed.angles().getFirst().times(controlled ? -0.5 : 1) : Angle.of(fixedStrength);
    }

    /** The gate of this strength, which only one with an angle heeds. */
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

    /** All that follows the core on one side: the twist, and then {@link #after(int)}. */
    public Quaternion after(int side, double strength) {
        return twist(side) == 0 ? after(side) : after(side).times(Quaternion.about(Axis.Z, twist(side) * strength));
    }

    /** The angle of the turn about z, for each unit of strength. */
    public double twist(int side) {
        boolean rotation = this == CRZ || this == CRX || this == CRY;
        return controlled && (side == 1 || !rotation) ? -1 : 0;
    }

    private boolean isFramed(int side) {
        return side == 1 || this == RXX || this == RYY;
    }
}
