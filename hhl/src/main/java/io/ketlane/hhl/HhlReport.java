package io.ketlane.hhl;

import io.ketlane.engine.Circuit;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a solution cost, and how good it was. The circuit holds the input, then the clock, then the ancilla. */
public final class HhlReport {
    private final HhlCircuit circuit;
    private final double conditionNumber;
    private final double[] eigenvalues;
    private final Evolution evolution;
    private final double[] input;
    private final double successProbability;
    private final List<Double> errors;
    private final boolean converged;
    private final boolean missedGoal;
    private final boolean sampled;
    private final double[] histogram;

    HhlReport(
            HhlCircuit circuit,
            Spectrum spectrum,
            HhlSolver.Options options,
            double[] input,
            double successProbability,
            List<Double> errors,
            boolean converged,
            double[] histogram) {
        this.circuit = circuit;
        evolution = options.evolution();
        missedGoal = options.goalGiven() && !converged;
        sampled = options.isSampled();
        this.input = input;
        this.successProbability = successProbability;
        this.errors = List.copyOf(errors);
        this.converged = converged;
        this.histogram = histogram;
        conditionNumber = spectrum.conditionNumber();
        eigenvalues = spectrum.eigenvalues();
    }

    /** The circuit's qubits. The interference circuits for shots and noise take one more. */
    public int qubits() {
        return circuit.qubits;
    }

    /** The input register, least significant first. */
    public List<Integer> inputQubits() {
        return IntStream.range(0, circuit.inputQubits).boxed().toList();
    }

    /** The clock register; its j-th qubit controls the evolution for 2^j units of time. */
    public List<Integer> clockQubits() {
        return IntStream.range(circuit.inputQubits, circuit.ancilla).boxed().toList();
    }

    /** The ancilla's qubit. */
    public int ancilla() {
        return circuit.ancilla;
    }

    /** The condition number of the Hermitian matrix that the circuit inverts, after any scaling. */
    public double conditionNumber() {
        return conditionNumber;
    }

    /** The evolution that was used. */
    public Evolution evolution() {
        return evolution;
    }

    /** The chance that the first round ends with the ancilla at 1 and the clock at 0. */
    public double successProbability() {
        return successProbability;
    }

    /** How often the circuit was run, which is never for b = 0. */
    public int rounds() {
        return errors.size();
    }

    /** After each round, the answer's distance from the classical one, over that one's length. */
    public List<Double> errorByRound() {
        return errors;
    }

    /** The error of plain HHL, before any refinement. */
    public double firstRoundError() {
        return errors.isEmpty() ? 0 : errors.getFirst();
    }

    /** Whether the answer is within the tolerance. */
    public boolean converged() {
        return converged;
    }

    /** Whether it fell short of what was asked. Plain HHL with no tolerance given has nothing to fall short of. */
    public boolean missedGoal() {
        return missedGoal;
    }

    /** Whether the answer is an estimate from shots or trajectories, and so has sampling errors. */
    public boolean isSampled() {
        return sampled;
    }

    /** The first round's circuit. It has only CX and one-qubit gates unless the evolution is exact. */
    public Circuit circuit() {
        return circuit.whole(input);
    }

    /** The clock readings that a perfect estimate of each eigenvalue would give. */
    public List<Double> eigenvalueReadings() {
        return Arrays.stream(eigenvalues)
                .map(value -> value * circuit.design.scale())
                .boxed()
                .toList();
    }

    /** The probability of each reading in the first round, without noise. It is empty unless it was asked for. */
    public SortedMap<Integer, Double> clockHistogram() {
        SortedMap<Integer, Double> readings = new TreeMap<>();
        for (int value = 0; value < histogram.length; value++) {
            readings.put(circuit.design.reading(value), histogram[value]);
        }
        return readings;
    }
}
