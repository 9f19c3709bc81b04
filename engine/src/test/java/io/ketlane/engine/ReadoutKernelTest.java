package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the reductions, parameters and gradients to the naive reference. The build runs it at every width. */
class ReadoutKernelTest {
    private static final List<Gate> PAULIS = List.of(Gate.X, Gate.Y, Gate.Z);

    /** An observable, as text and as circuits that the reference can apply. */
    private record Sum(Observable observable, List<Circuit> products, double[] weights) {
        static Sum random(int qubits, long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] weights = random.doubles(4, -2, 2).toArray();
            StringBuilder text = new StringBuilder();
            Circuit[] products = new Circuit[weights.length];
            for (int term = 0; term < weights.length; term++) {
                Circuit.Builder product = Circuit.builder(qubits);
                text.append(" + ").append(weights[term]);
                for (int qubit = 0; qubit < qubits; qubit++) {
                    int letter = random.nextInt(6);
                    if (letter < 3) {
                        product.gate(PAULIS.get(letter), qubit);
                        text.append(' ').append("XYZ".charAt(letter)).append(qubit);
                    }
                }
                products[term] = product.build();
            }
            return new Sum(Observable.parse(text.toString()), List.of(products), weights);
        }

        double expectation(double[] state) {
            double sum = 0;
            for (int term = 0; term < weights.length; term++) {
                sum += weights[term]
                        * inner(state, Reference.run(products.get(term), state)).re();
            }
            return sum;
        }
    }

    @Property(tries = 40, seed = "1")
    void sumsMatchTheirDefinitions(@ForAll long seed, @ForAll @IntRange(min = 1, max = 15) int size) {
        int qubits = GateKernelTest.EMULATED ? Math.min(size, 11) : size;
        RandomCircuits random = new RandomCircuits(seed);
        double[] first = random.state(qubits);
        double[] second = random.state(qubits);
        Sum sum = Sum.random(qubits, seed);
        int qubit = random.shuffled(qubits).getFirst();
        double[] projected = Reference.apply(
                ComplexMatrix.ofReal(new double[][] {{0, 0}, {0, 1}}), List.of(qubit), List.of(), first);
        double probability = inner(projected, projected).re();
        double expectation = sum.expectation(first);
        for (Simulator.Builder options : GateKernelTest.configurations()) {
            try (Simulator simulator = options.build();
                    StateVector a = simulator.newState(qubits);
                    StateVector b = simulator.newState(qubits)) {
                var close = within(GateKernelTest.tolerance(simulator));
                a.setAmplitudes(0, first);
                b.setAmplitudes(0, second);
                assertThat(a.innerProduct(b).minus(inner(first, second)).abs()).isCloseTo(0, close);
                assertThat(a.expectation(sum.observable)).isCloseTo(expectation, close);
                assertThat(a.probability(qubit)).isCloseTo(probability, close);
                assertThat(a.postSelect(qubit, true)).isCloseTo(probability, close);
                b.setAmplitudes(0, projected);
                assertThat(a.fidelity(b)).isCloseTo(probability, close);
            }
        }
    }

    @Property(tries = 60, seed = "2")
    void onePlanIsRightAtEveryBindingAndSoIsItsGradient(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 9) int qubits,
            @ForAll @IntRange(min = 1, max = 60) int gates) {
        RandomCircuits random = new RandomCircuits(seed).withParameters();
        Circuit circuit = random.circuit(qubits, gates);
        Sum sum = Sum.random(qubits, seed);
        double[] point = random.radians(3);
        double[] slopes = new double[3];
        for (int i = 0; i < 3; i++) {
            // A sixth-order central difference.
            double step = 1e-4;
            double[] stencil = {-1, 9, -45, 0, 45, -9, 1};
            for (int k = 0; k < stencil.length; k++) {
                double[] moved = point.clone();
                moved[i] += (k - 3) * step;
                slopes[i] += stencil[k] * sum.expectation(reference(circuit, moved)) / (60 * step);
            }
        }
        for (Simulator.Builder options : GateKernelTest.configurations()) {
            try (Simulator simulator = options.build();
                    StateVector state = simulator.newState(qubits)) {
                CompiledCircuit compiled = simulator.compile(circuit);
                for (double[] values : List.of(new double[3], point, new double[] {Math.PI, Math.PI, -Math.PI})) {
                    compiled.runInto(state, values);
                    assertThat(Reference.distance(reference(circuit, values), state))
                            .isLessThan(GateKernelTest.tolerance(simulator));
                }
                boolean single = simulator.precision() == Precision.F32;
                Gradient gradient = compiled.gradient(sum.observable, point);
                assertThat(gradient.expectation())
                        .isCloseTo(sum.expectation(reference(circuit, point)), within(single ? 2e-5 : 1e-12));
                assertThat(gradient.toArray()).containsExactly(slopes, within(single ? 1e-4 : 1e-8));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Precision.class)
    void anyRunOfAmplitudesIsTheSameAsThoseReadSingly(Precision precision) {
        SplittableRandom random = new SplittableRandom(1);
        try (Simulator simulator = Simulator.builder().precision(precision).build();
                StateVector state = simulator.newState(11)) {
            state.setAmplitudes(0, random.doubles(2 << 11).toArray());
            for (int count : new int[] {0, 1, 3, 17, 512, 513, 1500, 2048}) {
                int first = random.nextInt(2049 - count);
                assertThat(state.amplitudes(first, count))
                        .containsExactly(IntStream.range(first, first + count)
                                .mapToObj(state::amplitude)
                                .flatMapToDouble(z -> DoubleStream.of(z.re(), z.im()))
                                .toArray());
            }
        }
    }

    private static double[] reference(Circuit circuit, double[] values) {
        return Reference.run(circuit.bind(Map.of("a", values[0], "b", values[1], "c", values[2])));
    }

    private static Complex inner(double[] bra, double[] ket) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < bra.length; i += 2) {
            sum = sum.plus(new Complex(bra[i], -bra[i + 1]).times(new Complex(ket[i], ket[i + 1])));
        }
        return sum;
    }
}
