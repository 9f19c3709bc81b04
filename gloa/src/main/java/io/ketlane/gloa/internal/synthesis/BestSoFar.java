package io.ketlane.gloa.internal.synthesis;

import io.ketlane.engine.Circuit;
import io.ketlane.gloa.internal.synthesis.search.Deadline;
import io.ketlane.gloa.internal.synthesis.search.FoundCircuit;
import io.ketlane.gloa.internal.synthesis.search.SearchOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The best circuit so far, from a construction or a search. All are measured in one way, and timed by one clock. */
final class BestSoFar {
    /** On a narrow target, the scalar kernels simulate this many gates in well under a second. */
    private static final int ALWAYS_MEASURED_GATES = 50_000;

    /** Fidelities that differ by less than this are equal but for rounding. */
    private static final double SAME_FIDELITY = 1e-15;

    private final SynthesisTarget target;
    private final AccuracyGoal goal;
    private final SearchOptions options;
    private final ColumnSimulator simulator;
    private final Consumer<MeasuredCircuit> progress;
    private final Comparator<FoundCircuit> cheaper;
    private final Deadline deadline;
    private final List<MeasuredCircuit> history = new ArrayList<>();
    private long evaluations;

    /** The search's own best circuit, as it last reported it. */
    private @Nullable Circuit searchBest;

    /** Whether the best circuit of all came from the search. */
    private boolean searchIsBest;

    BestSoFar(SynthesisTarget target, SynthesisRequest request, ColumnSimulator simulator, Deadline deadline) {
        this.target = target;
        this.simulator = simulator;
        this.deadline = deadline;
        goal = request.goal();
        options = request.options();
        progress = request.progress();
        boolean finite = options.gates().isFinite();
        cheaper = Comparator.comparingInt((FoundCircuit found) -> finite ? found.tCount() : 0)
                .thenComparingInt(found -> found.circuit().twoQubitGates())
                .thenComparingInt(FoundCircuit::gates)
                .thenComparingInt(found -> found.circuit().depth());
    }

    /** The best circuit, if it meets the goal. */
    Optional<FoundCircuit> reached() {
        return history.isEmpty()
                ? Optional.empty()
                : Optional.of(history.getLast().found()).filter(FoundCircuit::reachedGoal);
    }

    /** Keeps a circuit if it is the best so far. One that could not win even if it were exact is not measured. */
    void offer(Circuit circuit) {
        FoundCircuit unmeasured = new FoundCircuit(circuit, 0, false, 0, 0);
        if (unmeasured.gates() <= options.maxGates()
                && reached()
                        .filter(best -> cheaper.compare(best, unmeasured) <= 0)
                        .isEmpty()) {
            MeasuredCircuit answer = measured(circuit);
            if (history.isEmpty() || isBetter(answer, history.getLast())) {
                searchIsBest = false;
                keep(answer);
            }
        }
    }

    /**
     * Takes a search's report, which has either a new best circuit or just a later time. Between two of the search's
     * own circuits that meet the goal, its choice stands, since it may rank by another cost.
     */
    @SuppressWarnings("ReferenceEquality")
    void follow(FoundCircuit report) {
        evaluations = report.evaluations();
        if (report.circuit() != searchBest) {
            searchBest = report.circuit();
            MeasuredCircuit answer = measured(report.circuit());
            if (history.isEmpty()
                    || (searchIsBest && answer.found().reachedGoal())
                    || isBetter(answer, history.getLast())) {
                searchIsBest = true;
                keep(answer);
                return;
            }
        }
        progress.accept(now());
    }

    /**
     * Each circuit that was the best when it was found, and then the last again, with the time and evaluations up to
     * now.
     */
    List<MeasuredCircuit> finish() {
        if (history.isEmpty()) {
            keep(measuredInAnyCase(Circuit.builder(target.qubits()).build()));
        }
        return Stream.concat(history.stream(), Stream.of(now())).toList();
    }

    private MeasuredCircuit now() {
        FoundCircuit best = history.getLast().found();
        return new MeasuredCircuit(
                new FoundCircuit(best.circuit(), best.fidelity(), best.reachedGoal(), deadline.seconds(), evaluations),
                history.getLast().distance());
    }

    private void keep(MeasuredCircuit answer) {
        history.add(answer);
        progress.accept(answer);
    }

    /** An interrupt cancels this only where it would take long. */
    private MeasuredCircuit measured(Circuit circuit) {
        if (target.isNarrow() && circuit.operations().size() <= ALWAYS_MEASURED_GATES) {
            return measuredInAnyCase(circuit);
        }
        return withAccuracy(circuit, Accuracy.of(circuit, target, goal, simulator, false));
    }

    private MeasuredCircuit measuredInAnyCase(Circuit circuit) {
        return withAccuracy(
                circuit,
                deadline.despiteInterrupt(
                        () -> Accuracy.of(circuit, target, goal, simulator, deadline.wasInterrupted())));
    }

    private MeasuredCircuit withAccuracy(Circuit circuit, Accuracy accuracy) {
        return new MeasuredCircuit(
                new FoundCircuit(circuit, accuracy.fidelity(), goal.isMet(accuracy), deadline.seconds(), evaluations),
                accuracy.distance());
    }

    private boolean isBetter(MeasuredCircuit answer, MeasuredCircuit old) {
        if (answer.found().reachedGoal() != old.found().reachedGoal()) {
            return answer.found().reachedGoal();
        } else if (answer.found().reachedGoal()) {
            return cheaper.compare(answer.found(), old.found()) < 0;
        }
        double gain = answer.found().fidelity() - old.found().fidelity();
        return Math.abs(gain) > SAME_FIDELITY ? gain > 0 : answer.distance() < old.distance();
    }
}
