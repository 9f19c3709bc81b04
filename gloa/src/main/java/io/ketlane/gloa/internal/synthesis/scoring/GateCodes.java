package io.ketlane.gloa.internal.synthesis.scoring;

import io.ketlane.engine.Operation;
import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.internal.devices.gates.BasicGates;
import io.ketlane.gloa.internal.synthesis.kernel.ScoreKernels;
import io.ketlane.gloa.internal.synthesis.kernel.ScratchLayout;
import java.util.Arrays;
import java.util.Optional;

/**
 * Encodes each basic gate for the kernels, as a code and one angle.
 *
 * <p>Every gate has the same two steps. First its angle is added to the phases of its target's two values, with the
 * signs of a pattern. Then it may rotate the two values by [[c, σ], [−σ̄, c]], where c is the angle's cosine, and σ is
 * −1 or −i times its sine.
 *
 * <p>{@link ScoreKernels} lists the bits of a code that the kernels read. Besides those, bit 14 says that it rotates,
 * bit 15 that σ is imaginary, bits 26 to 29 which gate it is, and bit 30 that it is H.
 */
public final class GateCodes {
    /** No gate. */
    public static final int EMPTY = 15 << 26;

    private static final int QUBITS = 5;

    /** For each pattern, the signs with which the angle adds to the phases where the target is 0 and where it is 1. */
    static final int[][] PATTERNS = {{0, 0}, {0, 1}, {1, 1}, {-1, 1}};

    private static final int REAL = 1 << 14;
    private static final int IMAGINARY = 3 << 14;
    private static final int FLIP = 1 << 13;

    /** H is Z and then a rotation by π/4, so it alone has two angles. */
    private static final int HADAMARD = 1 << 30;

    private static final BasicGate[] GATES = BasicGate.values();

    /** How a gate is encoded. {@code kernelAngle} is a factor on the gate's own angle, if it has one. */
    private record Shape(double kernelAngle, int pattern, int rotation) {}

    private static final Shape[] SHAPES =
            Arrays.stream(GATES).map(GateCodes::shape).toArray(Shape[]::new);

    /** Y with no control, but for a global phase: phases and then an X, so that its flip can stay pending too. */
    private static final Shape LONE_Y = new Shape(Math.PI / 2, 3, IMAGINARY);

    private GateCodes() {}

    /** The code of a gate. A negative control is none. */
    @SuppressWarnings("EnumOrdinal")
    public static int of(BasicGate gate, int target, int control) {
        boolean flips = control < 0 && (gate == BasicGate.X || gate == BasicGate.Y);
        Shape shape = flips && gate == BasicGate.Y ? LONE_Y : SHAPES[gate.ordinal()];
        int placement = placement(target, control < 0 ? target : control);
        int qubits = 1 << (8 + target) | (control < 0 ? 0 : 1 << (21 + control));
        return (gate == BasicGate.H ? HADAMARD : 0)
                | gate.ordinal() << 26
                | placement << 16
                | shape.rotation
                | (flips ? FLIP : 0)
                | qubits
                | (shape.pattern * ScratchLayout.PLACEMENTS + placement);
    }

    /** The number of a placement. A control that equals the target is none. */
    static int placement(int target, int control) {
        return QUBITS * target + control;
    }

    /**
     * 1 if a gate rotates any rows, and otherwise 0. This and the next two give numbers, so that callers need no
     * branch.
     */
    static int rotates(int code, boolean flipsWait) {
        return code >> 14 & ~(flipsWait ? code >> 13 : 0) & 1;
    }

    static int isImaginary(int code) {
        return code >> 15 & 1;
    }

    static int isHadamard(int code) {
        return code >> 30;
    }

    /** The angle that the kernels take for a gate. It is linear in the gate's own angle. */
    @SuppressWarnings("EnumOrdinal")
    public static double kernelAngle(BasicGate gate, double angle) {
        return SHAPES[gate.ordinal()].kernelAngle * (gate.hasAngle() ? angle : 1);
    }

    /** The gate that a code and its angle stand for, or nothing for an empty slot. */
    static Optional<Operation.Unitary> operation(int code, double kernelAngle) {
        int kind = code >> 26 & 15;
        int target = (code >> 16 & 31) / QUBITS;
        int control = (code >> 16 & 31) % QUBITS;
        return kind == GATES.length
                ? Optional.empty()
                : Optional.of(BasicGates.on(
                        GATES[kind], target, control == target ? -1 : control, kernelAngle / SHAPES[kind].kernelAngle));
    }

    private static Shape shape(BasicGate gate) {
        return switch (gate) {
            case RX -> new Shape(0.5, 0, IMAGINARY);
            case RY -> new Shape(0.5, 0, REAL);
            case RZ -> new Shape(0.5, 3, 0);
            case RZZ -> new Shape(1, 2, 0);
            case P -> new Shape(1, 1, 0);
            case X -> new Shape(Math.PI / 2, 2, IMAGINARY);
            case Y -> new Shape(Math.PI / 2, 2, REAL);
            case Z -> new Shape(Math.PI, 1, 0);
            case V -> new Shape(Math.PI / 4, 2, IMAGINARY);
            case VDG -> new Shape(-Math.PI / 4, 2, IMAGINARY);
            case S -> new Shape(Math.PI / 2, 1, 0);
            case SDG -> new Shape(-Math.PI / 2, 1, 0);
            case T -> new Shape(Math.PI / 4, 1, 0);
            case TDG -> new Shape(-Math.PI / 4, 1, 0);
            case H -> new Shape(Math.PI / 4, 1, REAL);
        };
    }
}
