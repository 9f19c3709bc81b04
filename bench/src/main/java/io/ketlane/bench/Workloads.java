package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded benchmark circuits, in qsim's format, so that every peer can read the same text. */
public final class Workloads {
    private static final List<String> FAMILIES = List.of("rcs", "ansatz", "dense", "qft", "qaoa", "adder");

    private final int qubits;
    private final SplittableRandom random = new SplittableRandom(1);
    private final StringBuilder text;
    private int time;

    private Workloads(int qubits) {
        this.qubits = qubits;
        text = new StringBuilder(qubits + "\n");
    }

    /** One of rcs, ansatz, dense, qft, qaoa and adder, on 4 to 40 qubits. */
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
