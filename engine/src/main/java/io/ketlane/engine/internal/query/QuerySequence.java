package io.ketlane.engine.internal.query;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.machine.Workers;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;

/**
 * A state of an oracle's qubits and one signal qubit, on which U and U† act in turn. After each comes {@code exp(iφ Z
 * (2Π − 1))}, where Z is the signal qubit's, and Π projects on the zero state of the select register and load qubit.
 * The signal's two values never mix, so two threads can each take one without waiting for the other. One thread at a
 * time may use it.
 */
public final class QuerySequence implements AutoCloseable {
    private static final double HADAMARD = Math.sqrt(0.5);

    private final QueryPlan plan;
    private final List<SignalHalf> halves = new ArrayList<>();
    private final Workers workers;
    private boolean started;

    /** {@code backend} is not {@link Backend#AUTO}. No more than two of the threads are used. */
    public QuerySequence(Oracle oracle, Backend backend, int threads) {
        workers = new Workers(Math.min(2, threads));
        plan = new QueryPlan(oracle, backend);
        try {
            halves.add(new SignalHalf(plan, 1));
            halves.add(new SignalHalf(plan, -1));
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    /** Sets the index register's interleaved amplitudes, and the other qubits to 0, with a Hadamard on the signal. */
    public void start(double[] amplitudes) {
        halves.forEach(half -> half.start(amplitudes, HADAMARD));
        started = true;
    }

    /** Makes one query for each phase in a range. After an interrupt, the sequence must be started again. */
    public void run(double[] phases, int from, int to) {
        requireStarted();
        try {
            workers.forEach(2, (_, signal) -> {
                SignalHalf half = halves.get((int) signal);
                for (int i = from; i < to; i++) {
                    Interrupts.check();
                    half.query(phases[i]);
                }
            });
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** The index register's amplitudes where every other qubit would be 0 after a Hadamard on the signal. */
    public double[] amplitudes() {
        requireStarted();
        double[] parts = new double[2 * plan.size];
        try {
            for (int i = 0; i < plan.size; i++) {
                Complex sum = halves.get(0).amplitude(i).plus(halves.get(1).amplitude(i));
                parts[2 * i] = HADAMARD * sum.re();
                parts[2 * i + 1] = HADAMARD * sum.im();
            }
        } finally {
            Reference.reachabilityFence(this);
        }
        return parts;
    }

    private void requireStarted() {
        if (!started) {
            throw new IllegalStateException("the sequence is closed, or has not started");
        }
    }

    @Override
    public void close() {
        started = false;
        workers.close();
        halves.forEach(SignalHalf::close);
        plan.close();
    }
}
