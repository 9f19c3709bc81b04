package io.ketlane.gloa.internal.scoring;

import io.ketlane.engine.Operation;
import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.internal.gates.BasicGates;
import io.ketlane.gloa.internal.kernel.Desk;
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
    private record Form(double turn, int pattern, int rotation) {}

    private static final Form[] FORMS =
            Arrays.stream(GATES).map(GateCodes::form).toArray(Form[]::new);

    /** Y but for a global phase, as phases and then an X. */
    private static final Form LONE_Y = new Form(Math.PI / 2, 3, IMAGINARY);

    private GateCodes() {}

    /** A negative control is none. */
    @SuppressWarnings("EnumOrdinal")
    public static int of(BasicGate gate, int target, int control) {
        boolean flips = control < 0 && (gate == BasicGate.X || gate == BasicGate.Y);
        Form form = flips && gate == BasicGate.Y ? LONE_Y : FORMS[gate.ordinal()];
        int placing = placing(target, control < 0 ? target : control);
        int qubits = 1 << (8 + target) | (control < 0 ? 0 : 1 << (21 + control));
        return (gate == BasicGate.H ? HADAMARD : 0)
                | gate.ordinal() << 26
                | placing << 16
                | form.rotation
                | (flips ? FLIP : 0)
                | qubits
                | (form.pattern * Desk.PLACES + placing);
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
        return FORMS[gate.ordinal()].turn * (gate.hasAngle() ? angle : 1);
    }

    /** The gate that a code and a turn stand for, if any. */
    static Optional<Operation.Unitary> operation(int code, double turn) {
        int kind = code >> 26 & 15;
        int target = (code >> 16 & 31) / QUBITS;
        int control = (code >> 16 & 31) % QUBITS;
        return kind == GATES.length
                ? Optional.empty()
                : Optional.of(
                        BasicGates.on(GATES[kind], target, control == target ? -1 : control, turn / FORMS[kind].turn));
    }

    private static Form form(BasicGate gate) {
        return switch (gate) {
            case RX -> new Form(0.5, 0, IMAGINARY);
            case RY -> new Form(0.5, 0, REAL);
            case RZ -> new Form(0.5, 3, 0);
            case RZZ -> new Form(1, 2, 0);
            case P -> new Form(1, 1, 0);
            case X -> new Form(Math.PI / 2, 2, IMAGINARY);
            case Y -> new Form(Math.PI / 2, 2, REAL);
            case Z -> new Form(Math.PI, 1, 0);
            case V -> new Form(Math.PI / 4, 2, IMAGINARY);
            case VDG -> new Form(-Math.PI / 4, 2, IMAGINARY);
            case S -> new Form(Math.PI / 2, 1, 0);
            case SDG -> new Form(-Math.PI / 2, 1, 0);
            case T -> new Form(Math.PI / 4, 1, 0);
            case TDG -> new Form(-Math.PI / 4, 1, 0);
            case H -> new Form(Math.PI / 4, 1, REAL);
        };
    }
}
