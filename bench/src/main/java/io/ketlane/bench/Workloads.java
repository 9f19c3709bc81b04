package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded benchmark circuits, in qsim's format, so that every peer can read the same text. */
public final class Workloads {
    static final List<String> FAMILIES =
            List.of("rcs", "ansatz", "dense", "qft", "qaoa", "adder", "qv", "heis", "ucc", "knn", "wstate");

    private final int qubits;
    private final SplittableRandom random = new SplittableRandom(1);
    private final StringBuilder text;
    private int time;

    private Workloads(int qubits) {
        this.qubits = qubits;
        text = new StringBuilder(qubits + "\n");
    }

    /** One of the {@link #FAMILIES}, on 4 to 40 qubits. */
    public static String generate(String family, int qubits) {
        if (!FAMILIES.contains(family) || qubits < 4 || qubits > 40) {
            throw new InvalidInputException(
                    "a workload is one of " + String.join(", ", FAMILIES) + ", on 4 to 40 qubits");
        }
        Workloads circuit = new Workloads(qubits);
        switch (family) {
            case "rcs" -> circuit.randomGrid();
            case "ansatz" -> circuit.ansatz();
            case "dense" -> circuit.randomPairs();
            case "qft" -> circuit.fourier();
            case "qaoa" -> circuit.qaoa();
            case "qv" -> circuit.quantumVolume();
            case "heis" -> circuit.heisenberg();
            case "ucc" -> circuit.excitations();
            case "knn" -> circuit.swapTest();
            case "wstate" -> circuit.wState();
            default -> circuit.adder();
        }
        return circuit.text.toString();
    }

    /** Random square roots, and CZ on a grid's four edge colours in turn. */
    private void randomGrid() {
        int width = (int) Math.sqrt(qubits);
        for (int layer = 0; layer < 20; layer++) {
            for (int qubit = 0; qubit < qubits; qubit++) {
                gate(List.of("x_1_2", "y_1_2", "hz_1_2").get(random.nextInt(3)), qubit);
            }
            boolean across = layer % 4 < 2;
            for (int qubit = 0; qubit < qubits; qubit++) {
                int other = qubit + (across ? 1 : width);
                if (other < qubits
                        && (across ? qubit % width : qubit / width) % 2 == layer % 2
                        && (!across || other % width != 0)) {
                    gate("cz", qubit, other);
                }
            }
        }
    }

    /** Layers of general rotations, with a ring of CX between them. */
    private void ansatz() {
        rotateAll();
        for (int layer = 0; layer < 9; layer++) {
            IntStream.range(0, qubits).forEach(qubit -> gate("cnot", qubit, (qubit + 1) % qubits));
            rotateAll();
        }
    }

    private void randomPairs() {
        for (int layer = 0; layer < 12; layer++) {
            rotateAll();
            matching().forEach(pair -> gate("fs", pair[0], pair[1], angle(), angle()));
        }
    }

    /** The input is entangled first, since a product state would flatter any simulator that notices one. */
    private void fourier() {
        rotateAll();
        IntStream.range(1, qubits).forEach(qubit -> gate("cnot", qubit - 1, qubit));
        for (int high = qubits - 1; high >= 0; high--) {
            gate("h", high);
            for (int low = high - 1; low >= 0; low--) {
                gate("cp", low, high, -Math.scalb(Math.PI, low - high));
            }
        }
    }

    /** MaxCut on a random graph of degree 3, at depth 6. */
    private void qaoa() {
        List<int[]> edges =
                IntStream.range(0, 3).boxed().flatMap(_ -> matching().stream()).toList();
        IntStream.range(0, qubits).forEach(qubit -> gate("h", qubit));
        for (int layer = 0; layer < 6; layer++) {
            double gamma = angle();
            double beta = angle();
            for (int[] edge : edges) {
                gate("cnot", edge[0], edge[1]);
                gate("rz", edge[1], gamma);
                gate("cnot", edge[0], edge[1]);
            }
            IntStream.range(0, qubits).forEach(qubit -> gate("rx", qubit, beta));
        }
    }

    /** Cuccaro's ripple-carry adder, four times over, on inputs in superposition and with Toffoli in Clifford+T. */
    private void adder() {
        rotateAll();
        int bits = (qubits - 2) / 2;
        for (int repeat = 0; repeat < 4; repeat++) {
            for (int carry = 0; carry < 2 * bits; carry += 2) {
                gate("cnot", carry + 2, carry + 1);
                gate("cnot", carry + 2, carry);
                toffoli(carry, carry + 1, carry + 2);
            }
            gate("cnot", 2 * bits, 2 * bits + 1);
            for (int carry = 2 * bits - 2; carry >= 0; carry -= 2) {
                toffoli(carry, carry + 1, carry + 2);
                gate("cnot", carry + 2, carry);
                gate("cnot", carry, carry + 1);
            }
        }
    }

    /** General two-qubit gates on random pairs, each as three CX between rotations. */
    private void quantumVolume() {
        for (int layer = 0; layer < 12; layer++) {
            List<int[]> pairs = matching();
            for (int step = 0; step < 3; step++) {
                rotateAll();
                for (int[] pair : pairs) {
                    gate("cnot", pair[step % 2], pair[1 - step % 2]);
                }
            }
        }
        rotateAll();
    }

    /** Ten Trotter steps of an XXZ chain in a random field, with each term as a CX ladder. */
    private void heisenberg() {
        IntStream.range(0, qubits).forEach(qubit -> gate("ry", qubit, angle()));
        for (int half = 0; half < 20; half++) {
            for (int qubit = half % 2; qubit + 1 < qubits; qubit += 2) {
                for (String paulis : List.of("XX", "YY", "ZZ")) {
                    ladder(paulis, new int[] {qubit, qubit + 1}, paulis.equals("ZZ") ? 0.15 : 0.1);
                }
                gate("rz", qubit, angle() / 20);
            }
        }
    }

    /** Forty double excitations of a half-filled register, in the Jordan-Wigner form: eight ladders each. */
    private void excitations() {
        IntStream.range(0, qubits / 2).forEach(qubit -> gate("x", qubit));
        for (int excitation = 0; excitation < 40; excitation++) {
            int[] ends = random.ints(0, qubits).distinct().limit(4).sorted().toArray();
            int[] chain = IntStream.concat(
                            IntStream.rangeClosed(ends[0], ends[1]), IntStream.rangeClosed(ends[2], ends[3]))
                    .toArray();
            double amplitude = angle() / 16;
            for (String term : List.of("+XXXY", "+XXYX", "-XYXX", "-YXXX", "-YYYX", "-YYXY", "+YXYY", "+XYYY")) {
                String paulis = term.charAt(1)
                        + "Z".repeat(ends[1] - ends[0] - 1)
                        + term.substring(2, 4)
                        + "Z".repeat(ends[3] - ends[2] - 1)
                        + term.charAt(4);
                ladder(paulis, chain, term.startsWith("+") ? amplitude : -amplitude);
            }
        }
    }

    /** The swap test of two registers, as in nearest-neighbour search, with Fredkin gates in Clifford+T. */
    private void swapTest() {
        int size = (qubits - 1) / 2;
        IntStream.range(1, qubits).forEach(qubit -> gate("ry", qubit, angle()));
        gate("h", 0);
        for (int qubit = 1; qubit <= size; qubit++) {
            gate("cnot", qubit + size, qubit);
            toffoli(0, qubit, qubit + size);
            gate("cnot", qubit + size, qubit);
        }
        gate("h", 0);
    }

    /** A W state. Nearly every amplitude cancels, and leaves rounding errors that shrink until they are subnormal. */
    private void wState() {
        gate("x", qubits - 1);
        for (int qubit = qubits - 2; qubit >= 0; qubit--) {
            double angle = Math.acos(Math.sqrt(1.0 / (qubit + 2)));
            gate("ry", qubit, -angle);
            gate("cz", qubit + 1, qubit);
            gate("ry", qubit, angle);
        }
        for (int qubit = qubits - 2; qubit >= 0; qubit--) {
            gate("cnot", qubit, qubit + 1);
        }
    }

    /** The rotation about a Pauli string, whose letter i is for {@code chain[i]}. */
    private void ladder(String paulis, int[] chain, double angle) {
        changeBasis(paulis, chain, Math.PI / 2);
        IntStream.range(1, chain.length).forEach(i -> gate("cnot", chain[i - 1], chain[i]));
        gate("rz", chain[chain.length - 1], angle);
        for (int i = chain.length - 1; i > 0; i--) {
            gate("cnot", chain[i - 1], chain[i]);
        }
        changeBasis(paulis, chain, -Math.PI / 2);
    }

    private void changeBasis(String paulis, int[] chain, double quarterTurn) {
        for (int i = 0; i < chain.length; i++) {
            if (paulis.charAt(i) == 'X') {
                gate("h", chain[i]);
            } else if (paulis.charAt(i) == 'Y') {
                gate("rx", chain[i], quarterTurn);
            }
        }
    }

    private void toffoli(int a, int b, int target) {
        gate("h", target);
        for (int step = 0; step < 4; step++) {
            gate("cnot", step % 2 == 0 ? b : a, target);
            gate("rz", target, step % 2 == 0 ? -Math.PI / 4 : Math.PI / 4);
        }
        gate("h", target);
        gate("t", b);
        gate("cnot", a, b);
        gate("t", a);
        gate("rz", b, -Math.PI / 4);
        gate("cnot", a, b);
    }

    private void rotateAll() {
        for (int qubit = 0; qubit < qubits; qubit++) {
            for (String axis : List.of("rz", "rx", "rz")) {
                gate(axis, qubit, angle());
            }
        }
    }

    private List<int[]> matching() {
        List<Integer> order = new ArrayList<>(IntStream.range(0, qubits).boxed().toList());
        Collections.shuffle(order, random);
        return IntStream.range(0, qubits / 2)
                .mapToObj(i -> new int[] {order.get(2 * i), order.get(2 * i + 1)})
                .toList();
    }

    private double angle() {
        return random.nextDouble(Math.TAU);
    }

    private void gate(String name, Object... operands) {
        text.append(time++).append(' ').append(name);
        for (Object operand : operands) {
            text.append(' ').append(operand);
        }
        text.append('\n');
    }
}
