package io.ketlane.hhl;

import io.ketlane.engine.Circuit;
import io.ketlane.hhl.internal.circuits.HhlCircuit;
import io.ketlane.hhl.internal.solving.Account;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a solution cost, and how good it was. The circuit holds the input, then the clock, then the ancilla. */
public final class HhlReport {
    private final HhlCircuit circuit;
    private final Account account;

    HhlReport(Account account) {
        this.account = account;
        circuit = account.circuit();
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
        return account.conditionNumber();
    }

    /** The evolution that was used. */
    public Evolution evolution() {
        return account.options().evolution();
    }

    /** The chance that the first round ends with the ancilla at 1 and the clock at 0. */
    public double successProbability() {
        return account.successProbability();
    }

    /** How often the circuit was run, which is never for b = 0. */
    public int rounds() {
        return account.errors().size();
    }

    /** After each round, the answer's distance from the classical one, over that one's length. */
    public List<Double> errorByRound() {
        return account.errors();
    }

    /** The error of plain HHL, before any refinement. */
    public double firstRoundError() {
        return rounds() == 0 ? 0 : account.errors().getFirst();
    }

    /** Whether the answer is within the tolerance. */
    public boolean converged() {
        return account.converged();
    }

    /** Whether it fell short of what was asked. Plain HHL with no tolerance given has nothing to fall short of. */
    public boolean missedGoal() {
        return account.options().goalGiven() && !converged();
    }

    /** Whether the answer is an estimate from shots or trajectories, and so has sampling errors. */
    public boolean isSampled() {
        return account.options().isSampled();
    }

    /** The first round's circuit. It has only CX and one-qubit gates unless the evolution is exact. */
    public Circuit circuit() {
        return circuit.whole(account.input());
    }

    /** The clock readings that a perfect estimate of each eigenvalue would give. */
    public List<Double> eigenvalueReadings() {
        return Arrays.stream(account.eigenvalues())
                .map(value -> value * circuit.design.scale())
                .boxed()
                .toList();
    }

    /** The probability of each reading in the first round, without noise. It is empty unless it was asked for. */
    public SortedMap<Integer, Double> clockHistogram() {
        SortedMap<Integer, Double> readings = new TreeMap<>();
        double[] histogram = account.histogram();
        for (int value = 0; value < histogram.length; value++) {
            readings.put(circuit.design.reading(value), histogram[value]);
        }
        return readings;
    }
}
