package io.ketlane.gloa.internal.synthesis.search;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.gates.Annotations;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.translation.Translator;
import io.ketlane.gloa.internal.synthesis.fitting.Fitter;
import io.ketlane.gloa.internal.synthesis.kernel.RowKernels;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What every search works with: the target, the options, the deadline, and its best circuit so far. */
public final class Search {
    /** The infidelity that the engine's rounding errors may give an exact circuit. A goal of 1 must allow for it. */
    public static final double SIMULATION_INFIDELITY = 1e-14;

    /** Progress is reported this often while the best circuit stays the same. */
    private static final long REPORT_NANOS = 250_000_000;

    public final SearchOptions options;
    public final ComplexMatrix target;
    public final int qubits;
    public final CouplingGraph graph;
    public final Backend backend;
    /** The infidelity to reach. */
    public final double goal;

    public final LongAdder evaluations = new LongAdder();

    private final Simulator simulator;
    private final Deadline deadline;
    private @Nullable FoundCircuit best;
    private long lastReport = System.nanoTime();

    /** Starts a search for a target that is unitary to within rounding. */
    public Search(
            SearchOptions options,
            ComplexMatrix target,
            CouplingGraph graph,
            Simulator simulator,
            Backend backend,
            Deadline deadline) {
        this.options = options;
        this.simulator = simulator;
        this.backend = backend;
        this.graph = graph;
        this.target = target;
        this.deadline = deadline;
        qubits = graph.qubits();
        goal = Math.max(1 - options.fidelity(), 1e-20);
    }

    /** Whether the deadline has passed. Any thread may ask. */
    public boolean isStopped() {
        return deadline.hasPassed();
    }

    /**
     * Reports progress if that is due, and tells whether to go on. Only the calling thread asks, between generations.
     */
    public boolean reportAndContinue() {
        if (best != null && System.nanoTime() - lastReport > REPORT_NANOS) {
            lastReport = System.nanoTime();
            options.progress().accept(result());
        }
        return !isStopped();
    }

    public Fitter newFitter() {
        return new Fitter(target, RowKernels.of(backend), this::isStopped);
    }

    public boolean hasReachedGoal() {
        return best != null && best.reachedGoal();
    }

    /**
     * Keeps a circuit if it is the best so far, and tells whether it meets the goal. The engine measures it afresh.
     * Gates that stand in for the set's own are translated first.
     */
    public boolean offer(Circuit given) {
        Circuit circuit = deadline.despiteInterrupt(() -> inOwnGates(given)).orElse(null);
        if (circuit == null || circuit.operations().size() > options.maxGates()) {
            return false;
        }
        double fidelity = Math.min(
                1, deadline.despiteInterrupt(() -> simulator.unitary(circuit)).traceFidelity(target));
        FoundCircuit found = new FoundCircuit(
                circuit,
                fidelity,
                1 - fidelity <= Math.max(goal, SIMULATION_INFIDELITY),
                deadline.seconds(),
                evaluations.sum());
        if (best == null || isBetter(found, best)) {
            best = found;
            options.progress().accept(found);
        }
        return found.reachedGoal();
    }

    /** The best circuit, with the time and the evaluations up to now. */
    public FoundCircuit result() {
        if (best == null) {
            throw new IllegalStateException("no circuit was offered");
        }
        return new FoundCircuit(
                best.circuit(), best.fidelity(), best.reachedGoal(), deadline.seconds(), evaluations.sum());
    }

    /** The circuit in the set's own gates, if the set can write it. */
    private Optional<Circuit> inOwnGates(Circuit circuit) {
        AllowedGates gates = options.gates();
        if (gates.published() || gates.allowsAll(circuit.operations())) {
            return Optional.of(Annotations.withGateNames(circuit, gates.spellings()));
        }
        try {
            return Optional.of(new Translator(gates)
                    .translate(circuit, Quaternion.TOLERANCE)
                    .circuit());
        } catch (InvalidInputException _) {
            return Optional.empty();
        }
    }

    private boolean isBetter(FoundCircuit found, FoundCircuit old) {
        if (!found.reachedGoal() || !old.reachedGoal()) {
            return found.reachedGoal() || (!old.reachedGoal() && found.fidelity() > old.fidelity() + 1e-15);
        } else if (options.gates().isCliffordT() && found.tCount() != old.tCount()) {
            return found.tCount() < old.tCount();
        } else if (options.useGloa() && options.gloa().costWeight() > 0) {
            return found.publishedCost() < old.publishedCost();
        }
        int fewer = old.circuit().twoQubitGates() - found.circuit().twoQubitGates();
        if (fewer != 0) {
            return fewer > 0;
        }
        return found.gates() != old.gates()
                ? found.gates() < old.gates()
                : found.circuit().depth() < old.circuit().depth();
    }
}
