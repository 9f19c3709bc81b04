package io.ketlane.gloa.internal.synthesis.scoring;

import io.ketlane.engine.Operation;
import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.internal.devices.gates.BasicGates;
import io.ketlane.gloa.internal.synthesis.kernel.ScoreKernels;
import io.ketlane.gloa.internal.synthesis.kernel.ScratchLayout;
import java.util.Arrays;
import java.util.Optional;

/**
 * Every basic gate in one form, with one angle, its <em>turn</em>. First it changes the phases of its target's two values, by a
 * pattern. Then it may rotate the two by [[c, σ], [−σ̄, c]], where c is the turn's cosine and σ is −1 or −i times its sine.
 * See {@link ScoreKernels} for the bits of a code; bits 14 and 15 tell its rotation, and the gate itself starts at 26.
 */
public final class GateCodes {
    /** No gate. */
    public static final int EMPTY = 15 << 26;

    private static final int QUBITS = 5;

    /** For each pattern, the signs with which it turns the phases where the target is 0 and 1. */
    static final int[][] PATTERNS = {{0, 0}, {0, 1}, {1, 1}, {-1, 1}};

    private static final int REAL = 1 << 14;
    private static final int IMAGINARY = 3 << 14;
    private static final int FLIP = 1 << 13;

    /** H is Z and then a rotation by π/4, so it alone has two angles. */
    private static final int HADAMARD = 1 << 30;

    private static final BasicGate[] GATES = BasicGate.values();

    /** @param turn a multiple of the gate's angle, if it has one */
    private record Shape(double turn, int pattern, int rotation) {}

    private static final Shape[] SHAPES =
            Arrays.stream(GATES).map(GateCodes::shape).toArray(Shape[]::new);

    /** Y but for a global phase, as phases and then an X. */
    private static final Shape LONE_Y = new Shape(Math.PI / 2, 3, IMAGINARY);

    private GateCodes() {}

    /** A negative control is none. */
    @SuppressWarnings("EnumOrdinal")
    public static int of(BasicGate gate, int target, int control) {
        boolean flips = control < 0 && (gate == BasicGate.X || gate == BasicGate.Y);
        Shape shape = flips && gate == BasicGate.Y ? LONE_Y : SHAPES[gate.ordinal()];
        int placing = placing(target, control < 0 ? target : control);
        int qubits = 1 << (8 + target) | (control < 0 ? 0 : 1 << (21 + control));
        return (gate == BasicGate.H ? HADAMARD : 0)
                | gate.ordinal() << 26
                | placing << 16
                | shape.rotation
                | (flips ? FLIP : 0)
                | qubits
                | (shape.pattern * ScratchLayout.PLACES + placing);
    }

    /** A control that is the target is none. */
    static int placing(int target, int control) {
        return QUBITS * target + control;
    }

    /** 1 if it rotates any rows, and otherwise 0. So too the next two. */
    static int rotates(int code, boolean flipsWait) {
        return code >> 14 & ~(flipsWait ? code >> 13 : 0) & 1;
    }

    static int isImaginary(int code) {
        return code >> 15 & 1;
    }

    static int isHadamard(int code) {
        return code >> 30;
    }

    /** It is linear in the angle. */
    @SuppressWarnings("EnumOrdinal")
    public static double turn(BasicGate gate, double angle) {
        return SHAPES[gate.ordinal()].turn * (gate.hasAngle() ? angle : 1);
    }

    /** The gate that a code and a turn stand for, if any. */
    static Optional<Operation.Unitary> operation(int code, double turn) {
        int kind = code >> 26 & 15;
        int target = (code >> 16 & 31) / QUBITS;
        int control = (code >> 16 & 31) % QUBITS;
        return kind == GATES.length
                ? Optional.empty()
                : Optional.of(
                        BasicGates.on(GATES[kind], target, control == target ? -1 : control, turn / SHAPES[kind].turn));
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
