package io.ketlane.engine.internal.packing;

import io.ketlane.engine.Angle;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.access.Composites;
import io.ketlane.engine.internal.access.Representations;
import io.ketlane.engine.internal.definition.Membership;
import io.ketlane.engine.internal.symbolic.AngleTree;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A gate as bytes: its kind by name, its marks, its angles, and then whatever else its kind has. */
final class GateBytes {
    private GateBytes() {}

    static void write(Gate gate, DataOutputStream out) throws IOException {
        out.writeUTF(gate.kind().name());
        out.writeBoolean(gate.equals(Composites.IDLE));
        write(Composites.membership(gate), out);
        CircuitBytes.writeList(gate.angles(), out, angle -> write(angle, out));
        if (gate.kind() == Gate.Kind.UNITARY) {
            out.writeInt(gate.matrix().rows());
            for (double part : gate.matrix().toInterleaved()) {
                out.writeDouble(part);
            }
        } else if (gate.kind() == Gate.Kind.PERMUTATION) {
            out.writeInt(1 << gate.qubits());
            for (int index = 0; index < 1 << gate.qubits(); index++) {
                out.writeInt(gate.image(index));
            }
        } else if (gate.kind() == Gate.Kind.PAULI_ROTATION) {
            out.writeInt(gate.qubits());
            out.writeBytes(gate.paulis());
        }
    }

    static Gate read(DataInputStream in) throws IOException {
        Gate.Kind kind = Gate.Kind.valueOf(in.readUTF());
        boolean idle = in.readBoolean();
        Membership membership = readMembership(in);
        List<Angle> angles = CircuitBytes.readList(in, () -> readAngle(in));
        Gate gate = switch (kind) {
            case X -> Gate.X;
            case Y -> Gate.Y;
            case Z -> Gate.Z;
            case H -> Gate.H;
            case S -> Gate.S;
            case SDG -> Gate.SDG;
            case T -> Gate.T;
            case TDG -> Gate.TDG;
            case SX -> Gate.SX;
            case SXDG -> Gate.SXDG;
            case SWAP -> Gate.SWAP;
            case ECR -> Gate.ECR;
            case ISWAP -> Gate.ISWAP;
            case ISWAPDG -> Gate.ISWAPDG;
            case SQRT_ISWAP -> Gate.SQRT_ISWAP;
            case SQRT_ISWAPDG -> Gate.SQRT_ISWAPDG;
            case R -> Gate.r(angles.get(0), angles.get(1));
            case RX -> Gate.rx(angles.getFirst());
            case RY -> Gate.ry(angles.getFirst());
            case RZ -> Gate.rz(angles.getFirst());
            case RXX -> Gate.rxx(angles.getFirst());
            case RYY -> Gate.ryy(angles.getFirst());
            case RZZ -> Gate.rzz(angles.getFirst());
            case GPHASE -> Gate.gphase(angles.getFirst());

            case P -> idle ? Composites.IDLE : Gate.p(angles.getFirst());
            case U -> Gate.u(angles.get(0), angles.get(1), angles.get(2));
            case UNITARY -> Gate.unitary(readMatrix(in));
            case DIAGONAL -> Gate.diagonal(values(angles));
            case PERMUTATION ->
                Gate.permutation(CircuitBytes.readList(in, in::readInt).stream()
                        .mapToInt(Integer::intValue)
                        .toArray());
            case MULTIPLEXED_RX -> Gate.multiplexedRx(values(angles));
            case MULTIPLEXED_RY -> Gate.multiplexedRy(values(angles));
            case MULTIPLEXED_RZ -> Gate.multiplexedRz(values(angles));
            case PAULI_ROTATION ->
                Gate.pauliRotation(
                        angles.getFirst(), new String(in.readNBytes(in.readInt()), StandardCharsets.US_ASCII));
        };
        return membership == null ? gate : Composites.marked(gate, membership);
    }

    private static double[] values(List<Angle> angles) {
        return angles.stream().mapToDouble(Angle::value).toArray();
    }

    private static ComplexMatrix readMatrix(DataInputStream in) throws IOException {
        int size = in.readInt();
        double[] parts = new double[2 * size * size];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = in.readDouble();
        }
        return ComplexMatrix.ofInterleaved(size, size, parts);
    }

    private static void write(Angle angle, DataOutputStream out) throws IOException {
        List<AngleTree> nodes = new ArrayList<>();
        addInPostfixOrder(Representations.treeOf(angle), nodes);
        CircuitBytes.writeList(nodes, out, node -> {
            switch (node) {
                case AngleTree.Constant(double value) -> {
                    out.writeByte('c');
                    out.writeDouble(value);
                }
                case AngleTree.Binary binary -> out.writeByte(binary.operator());
                case AngleTree.Call call -> {
                    out.writeByte('f');
                    out.writeUTF(call.function().name());
                }
                case AngleTree.Parameter(String name) -> {
                    out.writeByte('p');
                    out.writeUTF(name);
                }
            }
        });
    }

    private static void addInPostfixOrder(AngleTree tree, List<AngleTree> nodes) {
        if (tree instanceof AngleTree.Binary binary) {
            addInPostfixOrder(binary.left(), nodes);
            addInPostfixOrder(binary.right(), nodes);
        } else if (tree instanceof AngleTree.Call call) {
            addInPostfixOrder(call.argument(), nodes);
        }
        nodes.add(tree);
    }

    private static Angle readAngle(DataInputStream in) throws IOException {
        Deque<Angle> stack = new ArrayDeque<>();
        for (int left = in.readInt(); left > 0; left--) {
            int tag = in.readByte();
            stack.push(
                    switch (tag) {
                        case 'c' -> Angle.of(in.readDouble());
                        case 'p' -> Angle.parameter(in.readUTF());
                        case 'f' -> stack.pop().apply(Angle.Function.valueOf(in.readUTF()));
                        default -> combine(tag, stack.pop(), stack.pop());
                    });
        }
        return stack.pop();
    }

    private static Angle combine(int operator, Angle right, Angle left) {
        return switch (operator) {
            case '+' -> left.plus(right);
            case '-' -> left.minus(right);
            case '*' -> left.times(right);
            case '/' -> left.dividedBy(right);
            default -> left.pow(right);
        };
    }

    /** Noise goes by these marks, so they must reach every machine. */
    private static void write(@Nullable Membership outermost, DataOutput out) throws IOException {
        for (Membership call = outermost; call != null; call = call.inner()) {
            out.writeBoolean(true);
            out.writeUTF(call.name());
            out.writeBoolean(call.builtIn());
            out.writeInt(call.width());
            out.writeLong(call.positions());
            out.writeBoolean(call.continues());
        }
        out.writeBoolean(false);
    }

    private static @Nullable Membership readMembership(DataInput in) throws IOException {
        return in.readBoolean()
                ? new Membership(
                        in.readUTF(),
                        in.readBoolean(),
                        in.readInt(),
                        in.readLong(),
                        in.readBoolean(),
                        readMembership(in))
                : null;
    }
}
