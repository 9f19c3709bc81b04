package io.ketlane.engine.internal.packing;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.circuit.Extras;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Packs a circuit exactly, with its parameters and the marks that noise goes by, neither of which OpenQASM 2 can hold.
 * Sweeps' manifests hold a digest of these bytes, so a circuit's bytes must never change.
 */
public final class CircuitBytes {
    private CircuitBytes() {}

    /** The bytes of a circuit that has a fixed list of operations. */
    public static byte[] pack(Circuit circuit) {
        return pack(circuit, List.of());
    }

    /** The same with its barriers, which only a compiler needs. */
    public static byte[] packWithBarriers(Circuit circuit) {
        return pack(circuit, circuit.barriers());
    }

    private static byte[] pack(Circuit circuit, List<Circuit.Barrier> barriers) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(circuit.qubits());
            writeList(circuit.registers(), out, register -> {
                out.writeUTF(register.name());
                out.writeInt(register.size());
            });
            writeList(circuit.parameters(), out, out::writeUTF);
            writeList(CircuitExtras.of(circuit).preset().stream().boxed().toList(), out, out::writeInt);
            write(circuit.operations(), out);
            if (!barriers.isEmpty()) {
                writeBarriers(barriers, circuit.qubits(), out);
            }
        } catch (IOException e) {
            throw new InvalidInputException("a name in the circuit is longer than the limit of 65535 bytes", e);
        }
        return bytes.toByteArray();
    }

    /** The circuit that {@link #pack} made these bytes from. */
    public static Circuit unpack(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        Circuit.Builder circuit = Circuit.builder(in.readInt());
        for (int left = in.readInt(); left > 0; left--) {
            circuit.register(in.readUTF(), in.readInt());
        }
        readList(in, in::readUTF).forEach(circuit::parameter);
        BitSet preset = new BitSet();
        readList(in, in::readInt).forEach(preset::set);
        readOperations(in).forEach(circuit::add);
        Circuit plain = circuit.build();
        List<Circuit.Barrier> barriers = in.available() > 0 ? readBarriers(plain.qubits(), in) : List.of();
        return CircuitExtras.with(plain, new Extras(null, preset, List.of(), List.of()).withBarriers(barriers));
    }

    /** A barrier across all qubits lists none. */
    private static void writeBarriers(List<Circuit.Barrier> barriers, int qubits, DataOutputStream out)
            throws IOException {
        writeList(barriers, out, barrier -> {
            out.writeInt(barrier.position());
            writeList(barrier.qubits().size() == qubits ? List.<Integer>of() : barrier.qubits(), out, out::writeInt);
        });
    }

    private static List<Circuit.Barrier> readBarriers(int qubits, DataInputStream in) throws IOException {
        List<Integer> all = List.copyOf(IntStream.range(0, qubits).boxed().toList());
        return readList(in, () -> {
            int position = in.readInt();
            List<Integer> spanned = readList(in, in::readInt);
            return new Circuit.Barrier(position, spanned.isEmpty() ? all : spanned);
        });
    }

    private static void write(List<Operation> operations, DataOutputStream out) throws IOException {
        out.writeInt(operations.size());
        for (Operation operation : operations) {
            switch (operation) {
                case Operation.Unitary(Gate gate, List<Integer> targets, List<Operation.Control> controls) -> {
                    out.writeByte('u');
                    GateBytes.write(gate, out);
                    writeList(targets, out, out::writeInt);
                    writeList(controls, out, control -> {
                        out.writeInt(control.qubit());
                        out.writeBoolean(control.onOne());
                    });
                }
                case Operation.Measure(int qubit, int bit) -> {
                    out.writeByte('m');
                    out.writeInt(qubit);
                    out.writeInt(bit);
                }
                case Operation.Reset(int qubit) -> {
                    out.writeByte('r');
                    out.writeInt(qubit);
                }
                case Operation.If branch -> {
                    out.writeByte('i');
                    writeList(branch.bits(), out, out::writeInt);
                    byte[] value = branch.value().toByteArray();
                    out.writeInt(value.length);
                    out.write(value);
                    write(branch.then(), out);
                    write(branch.otherwise(), out);
                }
            }
        }
    }

    private static List<Operation> readOperations(DataInputStream in) throws IOException {
        return readList(in, () -> switch (in.readByte()) {
            case 'u' ->
                new Operation.Unitary(
                        GateBytes.read(in),
                        readList(in, in::readInt),
                        readList(in, () -> new Operation.Control(in.readInt(), in.readBoolean())));
            case 'm' -> new Operation.Measure(in.readInt(), in.readInt());
            case 'r' -> new Operation.Reset(in.readInt());
            case 'i' ->
                new Operation.If(
                        readList(in, in::readInt),
                        new BigInteger(in.readNBytes(in.readInt())),
                        readOperations(in),
                        readOperations(in));
            default -> throw new IOException("the packed circuit is corrupt");
        });
    }

    interface ItemWriter<T> {
        void write(T item) throws IOException;
    }

    interface ItemReader<T> {
        T read() throws IOException;
    }

    static <T> void writeList(List<T> items, DataOutputStream out, ItemWriter<T> writer) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            writer.write(item);
        }
    }

    static <T> List<T> readList(DataInputStream in, ItemReader<T> reader) throws IOException {
        List<T> items = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            items.add(reader.read());
        }
        return items;
    }
}
