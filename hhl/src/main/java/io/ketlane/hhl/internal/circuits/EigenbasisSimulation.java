package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.internal.gates.HeapState;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.internal.algebra.Spectrum;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.compiling.GateCompiler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The shortcut for HHL's exact evolution. In the eigenbasis, the core uses the input register only as a control. The
 * state therefore splits into one slice for each eigenvector, no gate links two slices, and each is simulated alone.
 *
 * <p>The phase estimation takes a slice's clock to a state ψ. Undoing it and keeping the clock's 0 is the inner product
 * with ψ, so the slice succeeds with the amplitude ⟨1|⟨ψ| R |ψ⟩|0⟩, where R is the ancilla's rotation. That amplitude
 * does not depend on the input, so later rounds reuse it.
 */
final class EigenbasisSimulation implements CircuitSimulation {
    /** This many amplitudes take about as long on the heap as the planned kernels take to compile. */
    private static final int MAX_HEAP_AMPLITUDES = 1 << 22;
    /** A batch is large enough to be worth planning and sharing among threads, and small enough for a cache. */
    private static final int BATCH_QUBITS = 20;
    /** The most qubits that pick a batch's eigenvalue. With more, the evolution's tables would not fit in a stage. */
    private static final int MAX_SELECT_QUBITS = 6;

    private final HhlCircuit circuit;
    private final Spectrum spectrum;
    private final ClockDesign design;
    private final Simulator simulator;
    /** The amplitude with which each eigenvector succeeds, once the first run has found it. */
    private double @Nullable [] successes;

    EigenbasisSimulation(HhlCircuit circuit, Simulator simulator) {
        this.circuit = circuit;
        spectrum = circuit.spectrum;
        design = circuit.design;
        this.simulator = simulator;
    }

    @Override
    public double[] run(double[] input, DoubleConsumer progress) {
        double[] known = successes == null ? simulateSlices(progress) : successes;
        successes = known;
        double[] amplitudes = circuit.beforeCore(input);
        Arrays.setAll(amplitudes, i -> amplitudes[i] * known[i / 2]);
        return circuit.afterCore(amplitudes);
    }

    private double[] simulateSlices(DoubleConsumer progress) {
        double[] rotation = design.ancillaAmplitudes();
        Map<Double, Double> byEigenvalue = new HashMap<>();
        estimate(progress, (probabilities, value) -> byEigenvalue.put(value, Vectors.dot(probabilities, rotation)));
        return IntStream.range(0, 1 << spectrum.qubits())
                .mapToDouble(i -> Objects.requireNonNull(byEigenvalue.get(spectrum.value(i))))
                .toArray();
    }

    double[] histogram(double[] input) {
        Map<Double, Double> weights = new HashMap<>();
        List<Complex> overlaps = Vectors.complex(circuit.beforeCore(input));
        IntStream.range(0, overlaps.size())
                .forEach(i -> weights.merge(spectrum.value(i), overlaps.get(i).absSquared(), Double::sum));
        double[] sums = new double[1 << design.qubits()];
        estimate(
                _ -> {},
                (probabilities, value) -> Vectors.addTo(sums, weights.getOrDefault(value, 0.0), probabilities));
        return IntStream.range(0, sums.length)
                .mapToDouble(value -> sums[design.reversed(value)])
                .toArray();
    }

    /** Gives the probabilities of the clock's values after the estimation, once for each distinct eigenvalue. */
    private void estimate(DoubleConsumer progress, ObjDoubleConsumer<double[]> results) {
        double[] values = Arrays.stream(spectrum.eigenvalues())
                .filter(value -> value > 0 || !spectrum.isEmbedded())
                .distinct()
                .toArray();
        ObjDoubleConsumer<double[]> withNegatives = (probabilities, value) -> {
            results.accept(probabilities, value);
            if (spectrum.isEmbedded()) {
                results.accept(design.negated(probabilities), -value);
            }
        };
        if ((long) values.length << design.qubits() <= MAX_HEAP_AMPLITUDES) {
            estimateOneByOne(values, withNegatives);
        } else {
            estimateInBatches(values, progress, withNegatives);
        }
    }

    private void estimateOneByOne(double[] values, ObjDoubleConsumer<double[]> results) {
        double[] window =
                HeapState.zero(design.qubits()).apply(design.prepareWindow(0)).amplitudes();
        Consumer<HeapState> transform = HeapState.fused(design.qubits(), design.inverseFourier(0));
        HeapState clock = new HeapState(window);
        for (double value : values) {
            Interrupts.check();
            System.arraycopy(window, 0, clock.amplitudes(), 0, window.length);
            clock.apply(IntStream.range(0, design.qubits())
                    .mapToObj(j -> Operation.of(Gate.p(value * design.time(j)), j))
                    .toList());
            transform.accept(clock);
            results.accept(Vectors.probabilities(clock.amplitudes()), value);
        }
    }

    /** A register in uniform superposition lies above the clock, and each of its values picks one eigenvalue. */
    private void estimateInBatches(double[] values, DoubleConsumer progress, ObjDoubleConsumer<double[]> results) {
        int clock = design.qubits();
        int selects = Math.clamp(BATCH_QUBITS - clock, 0, MAX_SELECT_QUBITS);
        try (StateVector state = simulator.newState(clock + selects)) {
            for (int first = 0; first < values.length; first += 1 << selects) {
                progress.accept((double) first / values.length);
                List<Unitary> gates = new ArrayList<>(design.prepareWindow(0));
                IntStream.range(clock, clock + selects).forEach(qubit -> gates.add(Operation.of(Gate.H, qubit)));
                gates.addAll(evolution(Arrays.copyOfRange(values, first, first + (1 << selects))));
                gates.addAll(design.inverseFourier(0));
                simulator.compile(GateCompiler.circuit(clock + selects, gates)).runInto(state);
                for (int i = first; i < Math.min(values.length, first + (1 << selects)); i++) {
                    double[] slice = state.amplitudes((long) (i - first) << clock, 1 << clock);
                    results.accept(Vectors.scaled(Vectors.probabilities(slice), 1 << selects), values[i]);
                }
            }
        }
    }

    private List<Unitary> evolution(double[] eigenvalues) {
        int end = design.qubits() + Integer.numberOfTrailingZeros(eigenvalues.length);
        return IntStream.range(0, design.qubits())
                .mapToObj(j -> Operation.of(
                        ControlledBlocks.phases(eigenvalues, design.time(j)),
                        IntStream.concat(IntStream.of(j), IntStream.range(design.qubits(), end))
                                .toArray()))
                .toList();
    }

    @Override
    public void close() {}
}
