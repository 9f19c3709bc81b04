package io.ketlane.engine.internal.dispatch;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.method.Derivatives;
import io.ketlane.engine.internal.method.ParameterValues;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.program.Siblings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs of one compiled circuit at many points. Threads take whole points while a state is small. */
public final class BatchRuns {
    private final SingleState circuit;
    private final double[][] points;
    private volatile IntConsumer listener = _ -> {};
    private volatile boolean cancelled;

    /** What is done at one point, by a thread that has this copy of the circuit to itself. */
    @FunctionalInterface
    private interface PointTask {
        void run(Runner runner, int index);
    }

    /** One thread's copy of the circuit, and its state. */
    private static final class Runner implements AutoCloseable {
        final SingleState circuit;
        private @Nullable State state;

        Runner(SingleState circuit) {
            this.circuit = circuit;
        }

        State finalState(double[] values) {
            if (state == null) {
                state = circuit.choice.method().newState(circuit.qubits());
            }
            circuit.run(state, values);
            return state;
        }

        @Override
        public void close() {
            if (state != null) {
                state.close();
            }
        }
    }

    /** Copies the points. */
    public BatchRuns(SingleState circuit, double[][] points) {
        this.circuit = circuit;
        this.points = new double[points.length][];
        for (int i = 0; i < points.length; i++) {
            this.points[i] = points[i].clone();
            try {
                ParameterValues.requireAll(circuit.parameters(), points[i]);
            } catch (InvalidInputException e) {
                throw e.at("point " + i);
            }
        }
    }

    /** The listener hears, on the calling thread, how many points are done. */
    public void onProgress(IntConsumer done) {
        listener = Objects.requireNonNull(done);
    }

    public void cancel() {
        cancelled = true;
    }

    /** For each point, the expectation of each observable. */
    public double[][] expectations(List<PauliSum> observables) {
        SingleState reduced = circuit.forReading(false);
        List<PauliSum> placed =
                observables.stream().map(reduced.choice.reduction()::observable).toList();
        double[][] results = new double[points.length][placed.size()];
        forEach(reduced, (runner, i) -> {
            State state = runner.finalState(points[i]);
            Arrays.setAll(results[i], column -> state.expectation(placed.get(column)));
        });
        return results;
    }

    public Derivatives[] gradients(PauliSum observable) {
        SingleState reduced = circuit.forReading(true);
        // A bad observable is no fault of any point.
        var _ = reduced.choice.reduction().observable(observable);
        Derivatives[] results = new Derivatives[points.length];
        forEach(reduced, (runner, i) -> results[i] = runner.circuit.gradient(observable, points[i]));
        return results;
    }

    /** Reads each whole final state. */
    public <T> List<T> read(Function<State, T> reading) {
        List<T> results = new ArrayList<>(Collections.nCopies(points.length, null));
        forEach(circuit, (runner, i) -> results.set(i, reading.apply(runner.finalState(points[i]))));
        return Collections.unmodifiableList(results);
    }

    private void forEach(SingleState source, PointTask task) {
        List<Runner> runners = new ArrayList<>();
        try (Siblings siblings = source.siblings(points.length)) {
            try {
                siblings.methods().forEach(method -> runners.add(new Runner(source.on(method))));
                share(siblings, runners, task);
            } finally {
                runners.forEach(Runner::close);
            }
        }
    }

    private void share(Siblings siblings, List<Runner> runners, PointTask task) {
        Thread caller = Thread.currentThread();
        AtomicInteger done = new AtomicInteger();
        int[] told = {0};
        siblings.forEach(points.length, (worker, i) -> {
            if (cancelled || caller.isInterrupted()) {
                throw new CancellationException("the batch ended after " + done + " of " + points.length + " points");
            }
            try {
                task.run(runners.get(worker), (int) i);
            } catch (InvalidInputException e) {
                throw e.at("point " + i);
            }
            int count = done.incrementAndGet();
            if (worker == 0) {
                told[0] = count;
                listener.accept(count);
            }
        });
        if (told[0] < points.length) {
            listener.accept(points.length);
        }
    }
}
