package io.ketlane.engine;

import io.ketlane.engine.internal.machine.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * Runs of a compiled circuit at many vectors of values. Threads take whole points while a state is small, and share each
 * state beyond that. Results are in the order of the points, and are those of single runs to the last bit.
 *
 * <p>{@link #cancel}, or interrupting the calling thread, ends a call with {@link CancellationException} once the points
 * under way are done.
 */
public final class Batch {

    private final Simulator simulator;
    private final CompiledCircuit circuit;
    private final double[][] points;
    private volatile IntConsumer listener = _ -> {};
    private volatile boolean cancelled;

    @FunctionalInterface
    private interface Point {
        void run(CompiledCircuit own, int index);
    }

    Batch(Simulator simulator, CompiledCircuit circuit, CircuitPlans plans, double[][] points) {
        this.simulator = simulator;
        this.circuit = circuit;
        this.points = new double[points.length][];
        for (int i = 0; i < points.length; i++) {
            this.points[i] = points[i].clone();
            try {
                plans.requireAll(points[i]);
            } catch (InvalidInputException e) {
                throw atPoint(i, e);
            }
        }
    }

    /** Tells the listener, on the calling thread, how many points are done as that number grows. */
    public Batch onProgress(IntConsumer done) {
        listener = Objects.requireNonNull(done);
        return this;
    }

    /** Ends this batch's present and later calls. Any thread may call it, and so may the listener. */
    public void cancel() {
        cancelled = true;
    }

    /** The expectation at each point. */
    public double[] expectations(Observable observable) {
        return Arrays.stream(expectations(List.of(observable)))
                .mapToDouble(row -> row[0])
                .toArray();
    }

    /** For each point, the expectation of each observable, from one run. */
    public double[][] expectations(List<Observable> observables) {
        CompiledCircuit.Smaller smaller = circuit.smaller();
        List<Observable> placed =
                observables.stream().map(smaller.used()::observable).toList();
        double[][] results = new double[points.length][placed.size()];
        forEach(smaller.plan(), (own, i) -> {
            StateVector state = own.runIntoSpare(points[i]);
            Arrays.setAll(results[i], column -> state.expectation(placed.get(column)));
        });
        return results;
    }

    /** The expectation and its derivatives at each point. */
    public Gradient[] gradients(Observable observable) {
        CompiledCircuit.Smaller smaller = circuit.smaller();
        Observable placed = smaller.used().observable(observable);
        Gradient[] results = new Gradient[points.length];
        forEach(smaller.plan(), (own, i) -> results[i] = own.gradient(placed, points[i]));
        return results;
    }

    /**
     * Reads anything else from each final state, such as its {@link StateVector#probabilities}. {@code reading} may run on
     * several threads at once, and must not keep the state.
     */
    public <T> List<T> read(Function<StateVector, T> reading) {
        List<T> results = new ArrayList<>(Collections.nCopies(points.length, null));
        forEach(circuit, (own, i) -> results.set(i, reading.apply(own.runIntoSpare(points[i]))));
        return Collections.unmodifiableList(results);
    }

    /** Each runner is on a simulator of its own, so no lock is held around a user's code, and no one else has its state. */
    private void forEach(CompiledCircuit source, Point point) {
        boolean sideBySide = source.qubits() <= Simulator.MAX_SIDE_BY_SIDE_QUBITS && points.length > 1;
        int runners = sideBySide ? simulator.threads() : 1;
        List<Simulator> siblings = new ArrayList<>();
        Workers workers = runners > 1 ? simulator.borrowWorkers() : new Workers(1);
        try {
            List<CompiledCircuit> copies = new ArrayList<>();
            for (int i = 0; i < runners; i++) {
                siblings.add(simulator.sibling(sideBySide ? 1 : simulator.threads()));
                copies.add(source.on(siblings.getLast()));
            }
            share(workers, copies, point);
        } finally {
            siblings.forEach(Simulator::close);
            if (runners > 1) {
                simulator.giveBack(workers);
            }
        }
    }

    private void share(Workers workers, List<CompiledCircuit> copies, Point point) {
        Thread caller = Thread.currentThread();
        AtomicInteger done = new AtomicInteger();
        int[] told = {0};
        workers.forEach(points.length, (worker, i) -> {
            if (cancelled || caller.isInterrupted()) {
                throw new CancellationException("the batch ended after " + done + " of " + points.length + " points");
            }
            simulator.engine.requireOpen();
            try {
                point.run(copies.get(worker), (int) i);
            } catch (InvalidInputException e) {
                throw atPoint((int) i, e);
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

    private static InvalidInputException atPoint(int index, InvalidInputException cause) {
        return new InvalidInputException("point " + index + ": " + cause.getMessage(), cause);
    }
}
