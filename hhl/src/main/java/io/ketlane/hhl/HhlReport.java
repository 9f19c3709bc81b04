package io.ketlane.hhl;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.internal.circuits.HhlCircuit;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.hhl.internal.compiling.GateCompiler;
import io.ketlane.hhl.internal.compiling.GateCount;
import io.ketlane.hhl.internal.qsvt.QsvtCircuit;
import io.ketlane.hhl.internal.solving.ReportData;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a solution cost, and how good it was. The circuit holds the input, then HHL's clock or the ancillas of QSVT's
 * encoding, then the ancilla. It succeeds where that is 1 and the qubits between are 0.
 */
public final class HhlReport {
    private final SolverCircuit circuit;
    private final ReportData data;
    private @Nullable GateCount count;

    HhlReport(ReportData data) {
        this.data = data;
        circuit = data.setup().circuit();
        count = data.count();
    }

    /** The algorithm. */
    public SolverMethod method() {
        return data.options().method();
    }

    /**
     * How the circuit was simulated. It is never {@link Simulation#AUTO}, and is {@code GATES} if there was no
     * shortcut.
     */
    public Simulation simulation() {
        return data.options().runsGates(circuit) ? Simulation.GATES : Simulation.FUSED;
    }

    /** The circuit's qubits. The interference circuits for shots and noise take one more. */
    public int qubits() {
        return circuit.qubits;
    }

    /** The input register, least significant first. */
    public List<Integer> inputQubits() {
        return IntStream.range(0, circuit.inputQubits).boxed().toList();
    }

    /** The clock register, which is empty for QSVT. Its j-th qubit controls the evolution for 2^j units of time. */
    public List<Integer> clockQubits() {
        return circuit instanceof HhlCircuit
                ? IntStream.range(circuit.inputQubits, ancilla()).boxed().toList()
                : List.of();
    }

    /** The ancilla's qubit. */
    public int ancilla() {
        return circuit.qubits - 1;
    }

    /** The condition number of the matrix that the circuit inverts, after any scaling. For QSVT it is an estimate. */
    public double conditionNumber() {
        return data.setup().conditionNumber();
    }

    /** The evolution that HHL used. QSVT has none, and gives {@link Evolution#EXACT}. */
    public Evolution evolution() {
        return circuit instanceof HhlCircuit hhl ? hhl.evolution : Evolution.EXACT;
    }

    /** The block encoding that QSVT used. */
    public Optional<Encoding> encoding() {
        return circuit instanceof QsvtCircuit qsvt ? Optional.of(qsvt.encoding) : Optional.empty();
    }

    /** The degree of QSVT's polynomial, which is the circuit's number of queries. It is 0 for HHL. */
    public int degree() {
        return degreeOf(circuit);
    }

    /** What QSVT's encoding divides the matrix by, after any scaling. It is NaN for HHL. */
    public double alpha() {
        return circuit instanceof QsvtCircuit qsvt
                ? Math.scalb(qsvt.alpha, data.setup().exponent())
                : Double.NaN;
    }

    /** QSVT's queries of the encoding, over all rounds, for one run of each circuit. */
    public long queries() {
        return (long) rounds() * degree()
                + Math.max(0, rounds() - 1L) * degreeOf(data.setup().adjoint());
    }

    private static int degreeOf(@Nullable SolverCircuit circuit) {
        return circuit instanceof QsvtCircuit qsvt ? qsvt.degree() : 0;
    }

    /** The chance that the first round succeeds, or NaN if that round was interrupted. */
    public double successProbability() {
        return interrupted() && rounds() == 0 ? Double.NaN : data.successProbability();
    }

    /** The rounds that were finished. There are none for b = 0. */
    public int rounds() {
        return data.errors().size();
    }

    /** After each round, the answer's distance from the classical one, over that one's length. */
    public List<Double> errorByRound() {
        return data.errors();
    }

    /** The error before any refinement, or NaN if the first round was interrupted. */
    public double firstRoundError() {
        if (rounds() == 0) {
            return interrupted() ? Double.NaN : 0;
        }
        return data.errors().getFirst();
    }

    /** Whether the residual proves the answer to be within the tolerance. */
    public boolean converged() {
        return data.converged();
    }

    /** Whether an interrupt ended the rounds, or the {@link #clockHistogram} that follows them. */
    public boolean interrupted() {
        return data.interrupted();
    }

    /** Whether a tolerance was missed. A single finished round has no tolerance, unless one was given. */
    public boolean missedGoal() {
        return (data.options().goalGiven() || interrupted()) && !converged();
    }

    /** Whether the answer is an estimate from shots or trajectories, and so has sampling errors. */
    public boolean isSampled() {
        return data.options().sampling().isSampled();
    }

    /**
     * The first round's circuit. It has only CX and one-qubit gates if those were asked for, under noise, or with an
     * evolution that is not exact.
     *
     * @throws InvalidInputException if it has more than 10 million gates
     */
    public Circuit circuit() {
        boolean elementary = data.options().elementary() || evolution() != Evolution.EXACT;
        if (elementary) {
            GateCompiler.requireRoom(gates());
        }
        return despiteEarlierInterrupt(() -> circuit.whole(data.input(), elementary));
    }

    /**
     * The first round's CX and one-qubit gates. They are counted on the first call, unless that was done before.
     *
     * @throws InvalidInputException if a gate is too wide to decompose
     * @throws java.util.concurrent.CancellationException if the thread is interrupted while they are counted
     */
    public long gates() {
        return count().gates();
    }

    /** How many of those are CX. */
    public long twoQubitGates() {
        return count().twoQubitGates();
    }

    /** The longest chain of them that share qubits. */
    public long depth() {
        return count().depth();
    }

    private synchronized GateCount count() {
        if (count == null) {
            try (Simulator simulator = Simulator.builder().build()) {
                count = despiteEarlierInterrupt(() -> circuit.count(data.input(), simulator));
            }
        }
        return count;
    }

    /** The interrupt that ended the rounds is still set, and must not keep their report from being read. A new one does. */
    private <T> T despiteEarlierInterrupt(Supplier<T> work) {
        boolean earlier = interrupted() && Thread.interrupted();
        try {
            return work.get();
        } finally {
            if (earlier) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** The clock readings that a perfect estimate of each eigenvalue would give. QSVT has none. */
    public List<Double> eigenvalueReadings() {
        return circuit instanceof HhlCircuit hhl
                ? Arrays.stream(hhl.spectrum.eigenvalues())
                        .map(value -> value * hhl.design.scale())
                        .boxed()
                        .toList()
                : List.of();
    }

    /** The probability of each reading in the first round, without noise. It is empty unless it was asked for. */
    public SortedMap<Integer, Double> clockHistogram() {
        SortedMap<Integer, Double> readings = new TreeMap<>();
        double[] histogram = data.histogram();
        for (int value = 0; circuit instanceof HhlCircuit hhl && value < histogram.length; value++) {
            readings.put(hhl.design.reading(value), histogram[value]);
        }
        return readings;
    }
}
