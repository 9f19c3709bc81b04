package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Holds the way back through a plan to the parameter-shift rule. The build runs it at every width. */
class GradientKernelTest {
    /** Few gates on many qubits wake late, so that stages skip blocks and cells on the way back too. */
    @Property(tries = 25, seed = "1")
    void eachAngleHasTheDerivativeThatTheReferenceGivesByShifting(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 11) int size, @ForAll boolean fromZero) {
        int qubits = GateKernelTest.EMULATED ? Math.min(size, 8) : size;
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit = circuit(random, qubits, 10);
        double[] start = fromZero ? Reference.zero(qubits) : random.state(qubits);
        double[] point = random.radians(circuit.parameters().size());
        double[] slopes = new double[point.length];
        Arrays.setAll(slopes, i -> (energy(circuit, start, point, i, 1) - energy(circuit, start, point, i, -1)) / 2);
        Observable sum = Observable.parse(IntStream.range(0, qubits)
                .mapToObj(qubit -> "Z" + qubit + " + X" + qubit)
                .collect(Collectors.joining(" + ")));
        for (Simulator.Builder options : GateKernelTest.configurations()) {
            try (Simulator simulator = options.build();
                    StateVector given = simulator.newState(qubits)) {
                given.setAmplitudes(0, start);
                CompiledCircuit compiled = simulator.compile(circuit);
                compiled = fromZero ? compiled : compiled.startingFrom(given);
                // Leaves other amplitudes in the memory that the gradient will use.
                compiled.gradient(sum, new double[point.length]);
                assertThat(compiled.gradient(sum, point).toArray())
                        .containsExactly(slopes, within(10 * GateKernelTest.tolerance(simulator)));
            }
        }
    }

    /** Rotations with a parameter each, some with the flips of the last, between random fixed gates. */
    static Circuit circuit(RandomCircuits random, int qubits, int rotations) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        int[] targets = {};
        String paulis = "";
        for (int i = 0; i < rotations; i++) {
            List<Integer> order = random.shuffled(qubits);
            int choice = random.shuffled(8).getFirst();
            if (choice < 2 && i > 0) {
                paulis = choice == 0 ? paulis.replace('X', 'Y') : paulis.replace('Y', 'X');
            } else {
                circuit.append(random.circuit(qubits, choice / 2));
                targets = order.stream()
                        .limit(choice % 2 == 0 ? 1 : 1 + order.getLast())
                        .mapToInt(q -> q)
                        .toArray();
                paulis = random.paulis(targets.length);
            }
            Angle angle = Angle.parameter("p" + i);
            switch (choice % 4 == 3 ? "" : paulis) {
                case "X" -> circuit.rx(angle, targets[0]);
                case "Y" -> circuit.ry(angle, targets[0]);
                case "Z" -> circuit.p(angle, targets[0]);
                default -> circuit.pauliRotation(angle, paulis, targets);
            }
        }
        return circuit.build();
    }

    /** The sum of X and Z on each qubit, with one angle moved by a quarter turn. */
    private static double energy(Circuit circuit, double[] start, double[] point, int moved, int sign) {
        Map<String, Double> values = new HashMap<>();
        for (int i = 0; i < point.length; i++) {
            values.put(circuit.parameters().get(i), point[i] + (i == moved ? sign * Math.PI / 2 : 0));
        }
        double[] state = start;
        for (Operation operation : circuit.bind(values).operations()) {
            state = apply((Operation.Unitary) operation, state);
        }
        double energy = 0;
        for (int i = 0; i < state.length; i++) {
            for (int bit = 2; bit < state.length; bit *= 2) {
                energy += state[i] * (state[i ^ bit] + ((i & bit) == 0 ? state[i] : -state[i]));
            }
        }
        return energy;
    }

    /** A wide rotation goes letter by letter, since its matrix would be slow. */
    private static double[] apply(Operation.Unitary operation, double[] state) {
        Gate gate = operation.gate();
        if (gate.kind() != Gate.Kind.PAULI_ROTATION) {
            return Reference.apply(gate.matrix(), operation.targets(), operation.controls(), state);
        }
        double[] image = state;
        for (int i = 0; i < gate.qubits(); i++) {
            Gate pauli = List.of(Gate.p(0), Gate.X, Gate.Y, Gate.Z)
                    .get("IXYZ".indexOf(gate.paulis().charAt(i)));
            image = Reference.apply(pauli.matrix(), List.of(operation.targets().get(i)), List.of(), image);
        }
        double half = gate.angles().getFirst().value() / 2;
        double[] next = state.clone();
        for (int i = 0; i < state.length; i += 2) {
            int index = i / 2;
            if (operation.controls().stream().allMatch(c -> ((index >> c.qubit() & 1) == 1) == c.onOne())) {
                next[i] = Math.cos(half) * state[i] + Math.sin(half) * image[i + 1];
                next[i + 1] = Math.cos(half) * state[i + 1] - Math.sin(half) * image[i];
            }
        }
        return next;
    }
}
