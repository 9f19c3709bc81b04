package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.gloa.Synthesis;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.internal.algebra.Spectrum;
import io.ketlane.internal.support.Seeds;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Makes the controlled exp(iHt) of each clock qubit, on the input qubits and then the control. The exact one is in H's
 * eigenbasis.
 */
record ControlledBlocks(Spectrum spectrum, ClockDesign design, Evolution kind, long seed, Simulator simulator) {
    private static final int MAX_PAULI_QUBITS = 7;
    private static final int MAX_GLOA_QUBITS = 4;
    /**
     * The synthesizer's patience, by the number of input qubits. It is cut for wide blocks, since a clock needs many.
     */
    private static final double[] PATIENCE = {0, 1, 0.1, 0.001, 0};

    Circuit block(int clockQubit) {
        double time = design.time(clockQubit);
        int control = spectrum.qubits();
        Circuit.Builder circuit = Circuit.builder(control + 1);
        switch (kind) {
            case EXACT ->
                circuit.gate(
                        phases(
                                IntStream.range(0, 1 << control)
                                        .mapToDouble(spectrum::value)
                                        .toArray(),
                                time),
                        IntStream.concat(IntStream.of(control), IntStream.range(0, control))
                                .toArray());
            case PAULI -> pauliFactors(time).forEach(factor -> factor.addControlled(circuit, control));
            case GLOA -> synthesize(circuit, evolution(time), clockQubit);
        }
        return circuit.build();
    }

    /** Whether the Pauli evolution is exact, and small enough to try. */
    static boolean hasCommutingTerms(Spectrum spectrum, Simulator simulator) {
        return spectrum.qubits() <= MAX_PAULI_QUBITS
                && commute(WeightedPauli.decompose(spectrum.map(Complex::of, simulator)));
    }

    private static boolean commute(List<WeightedPauli> terms) {
        return terms.stream().allMatch(a -> terms.stream().allMatch(a::commutesWith));
    }

    /**
     * The controlled evolution in the eigenbasis, as an RZ of the clock qubit for each eigenvalue. That differs from a
     * controlled phase by a phase on each eigenvector, which the inverse estimation undoes.
     */
    static Gate phases(double[] eigenvalues, double time) {
        double[] angles = new double[eigenvalues.length];
        Arrays.setAll(angles, i -> Math.IEEEremainder(eigenvalues[i] * time, Math.TAU));
        return Gate.multiplexedRz(angles);
    }

    private ComplexMatrix evolution(double time) {
        return spectrum.map(value -> Complex.phase(value * time), simulator);
    }

    private List<WeightedPauli> pauliFactors(double time) {

        List<WeightedPauli> terms = WeightedPauli.decompose(spectrum.map(Complex::of, simulator));
        if (commute(terms)) {
            return terms.stream().map(term -> term.times(time)).toList();
        }
        // Whole turns are taken off each phase, or the steps would double with every clock qubit.
        double[] values = spectrum.eigenvalues();
        double centre = (values[0] + values[values.length - 1]) / 2 * time;
        ComplexMatrix generator = spectrum.map(
                value -> Complex.of(
                        Math.IEEEremainder(centre, Math.TAU) + Math.IEEEremainder(value * time - centre, Math.TAU)),
                simulator);
        return Trotter.factors(WeightedPauli.decompose(generator), evolution(time), accuracy(), simulator);
    }

    /**
     * The error allowed in a block's product formula. It is below the clock's own error, and small enough that mixing
     * eigenvectors cannot undo a round of refinement.
     */
    private double accuracy() {
        double leastReading = Math.abs(design.scale()) * spectrum.smallest();
        return Math.max(
                1e-9,
                Math.min(0.25 / (leastReading * leastReading), Math.min(1e-3, 0.05 / spectrum.conditionNumber())));
    }

    private void synthesize(Circuit.Builder circuit, ComplexMatrix evolution, int clockQubit) {

        int size = evolution.rows();
        ComplexMatrix target = ComplexMatrix.of(
                2 * size,
                2 * size,
                (r, c) -> r >= size && c >= size ? evolution.get(r - size, c - size) : Complex.of(r == c ? 1 : 0));
        Synthesis found = Synthesizer.builder()
                .fidelity(1)
                .patience(PATIENCE[spectrum.qubits()])
                .timeLimit(Duration.ofHours(1))
                .seed(Seeds.derive(seed, -1 - clockQubit))
                .threads(simulator.threads())
                .backend(simulator.backend())
                .build()
                .synthesize(target);
        // An interrupted search returns what it has, which must not be taken for a failure.
        Interrupts.check();
        if (!found.reachedGoal()) {
            throw new InvalidInputException(
                    "no exact circuit was found for clock qubit " + clockQubit + "; try another seed or evolution");
        }
        // Trace fidelity ignores the global phase. The target's first entry is 1, so the circuit's first entry shows
        // it.
        circuit.append(found.circuit())
                .gate(Gate.gphase(-simulator.unitary(found.circuit()).get(0, 0).arg()));
    }

    static void requireFit(Evolution kind, int order) {
        int most = 1 << (kind == Evolution.PAULI ? MAX_PAULI_QUBITS : MAX_GLOA_QUBITS);
        if (kind != Evolution.EXACT && order > most) {
            throw new InvalidInputException(
                    "the " + kind.name().toLowerCase(Locale.ROOT) + " evolution takes systems of up to " + most
                            + " unknowns, and this one has " + order + "; use the exact evolution");
        }
    }
}
