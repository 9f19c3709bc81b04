package io.ketlane.gloa.internal.devices;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Random circuits, and checks of them that share no code with the translation. */
final class Samples {
    private static final List<Gate> FIXED =
            List.of(Gate.H, Gate.S, Gate.SDG, Gate.X, Gate.Y, Gate.Z, Gate.SX, Gate.SXDG, Gate.T, Gate.TDG);

    private Samples() {}

    /** Angles are often special, or very nearly so. With {@code free}, some depend on the parameter a. */
    static Circuit circuit(int qubits, int gates, boolean free, RandomGenerator random) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        Supplier<Angle> angles = () -> switch (random.nextInt(free ? 6 : 5)) {
            case 0, 1 -> Angle.of(random.nextInt(-8, 9) * Math.PI / 4);
            case 2 -> Angle.of(random.nextInt(-4, 5) * Math.PI / 2 + Math.pow(10, -random.nextInt(4, 16)));
            case 3, 4 -> Angle.of(random.nextDouble(-7, 7));
            default -> Angle.parameter("a").times(random.nextDouble(-2, 2));
        };
        for (int i = 0; i < gates; i++) {
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, qubits).boxed().toList());
            Collections.shuffle(order, random);
            boolean wide = qubits > 1 && random.nextInt(4) == 0;
            Gate gate = wide ? twoQubitGate(angles, random) : oneQubitGate(angles, random);
            Operation.Unitary operation = new Operation.Unitary(gate, order.subList(0, gate.qubits()), List.of());
            for (int control = gate.qubits();
                    control < qubits && random.nextInt(3 * control * control) == 0;
                    control++) {
                operation = operation.controlledBy(order.get(control), random.nextInt(5) > 0);
            }
            circuit.add(
                    qubits > 1 && random.nextInt(6) == 0
                            ? Operation.of(Gate.X, order.get(0)).controlledBy(order.get(1))
                            : operation);
        }
        return circuit.build();
    }

    static Circuit cliffordT(int qubits, int gates, RandomGenerator random) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int i = 0; i < gates; i++) {
            int qubit = random.nextInt(qubits);
            if (qubits > 1 && random.nextInt(4) == 0) {
                circuit.cx(qubit, (qubit + random.nextInt(1, qubits)) % qubits);
            } else {
                circuit.gate(
                        random.nextBoolean()
                                ? FIXED.get(random.nextInt(FIXED.size()))
                                : List.of(Gate.H, Gate.T).get(i % 2),
                        qubit);
            }
        }
        return circuit.build();
    }

    private static Gate oneQubitGate(Supplier<Angle> angles, RandomGenerator random) {
        return switch (random.nextInt(10)) {
            case 0 -> Gate.rx(angles.get());
            case 1 -> Gate.ry(angles.get());
            case 2 -> Gate.rz(angles.get());
            case 3 -> Gate.p(angles.get());
            case 4 -> Gate.u(angles.get(), angles.get(), angles.get());
            case 5 -> Gate.r(angles.get(), angles.get());
            default -> FIXED.get(random.nextInt(FIXED.size()));
        };
    }

    private static Gate twoQubitGate(Supplier<Angle> angles, RandomGenerator random) {
        return switch (random.nextInt(7)) {
            case 0 -> Gate.rxx(angles.get());
            case 1 -> Gate.ryy(angles.get());
            case 2 -> Gate.rzz(angles.get());
            default ->
                List.of(Gate.SWAP, Gate.ECR, Gate.ISWAP, Gate.SQRT_ISWAP, Gate.SQRT_ISWAPDG)
                        .get(random.nextInt(5));
        };
    }

    /** The largest entry of the difference at the best phase, which the operator distance cannot be below. */
    static double distance(Circuit first, Circuit second) {
        ComplexMatrix a = matrix(first);
        ComplexMatrix b = matrix(second);
        Complex overlap = Complex.ZERO;
        for (int i = 0; i < a.rows() * a.rows(); i++) {
            overlap = overlap.plus(a.get(i / a.rows(), i % a.rows())
                    .times(b.get(i / a.rows(), i % a.rows()).conjugate()));
        }
        double largest = 0;
        for (int i = 0; i < a.rows() * a.rows(); i++) {
            Complex turned = b.get(i / a.rows(), i % a.rows()).times(Complex.phase(overlap.arg()));
            largest = Math.max(
                    largest, a.get(i / a.rows(), i % a.rows()).minus(turned).abs());
        }
        return largest;
    }

    static ComplexMatrix matrix(Circuit circuit) {
        try (Simulator simulator = Simulator.builder()
                .threads(1)
                .backend(Backend.SCALAR)
                .withoutBlas()
                .build()) {
            return simulator.unitary(circuit.bind(circuit.parameters().isEmpty() ? Map.of() : Map.of("a", 0.77)));
        }
    }

    static Set<String> outcomes(Circuit circuit) {
        try (Simulator simulator = Simulator.builder()
                .threads(1)
                .backend(Backend.SCALAR)
                .withoutBlas()
                .build()) {
            return simulator.sample(circuit, 20, 1).asMap().keySet();
        }
    }

    /** The name of each gate that the circuit's OpenQASM calls, in order. */
    static List<String> calls(Circuit circuit) {
        return CircuitFiles.toQasm(circuit.bind(circuit.parameters().isEmpty() ? Map.of() : Map.of("a", 0.77)))
                .lines()
                .filter(line -> line.contains(" q[") && !line.startsWith("qreg"))
                .map(line -> line.replaceFirst("^if\\S* ", "").split("[ (]", -1)[0])
                .toList();
    }
}
