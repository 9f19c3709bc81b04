package io.ketlane.hhl.internal.solving;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;

/** Tells a listener how long the rounds will take, and stops them when the thread is interrupted. */
public final class Meter {
    /** Before this many seconds, the pace is that of the compiler rather than the kernels. */
    private static final double SETTLING = 2;

    /** See {@link io.ketlane.hhl.SolveProgress}. */
    public record Status(int round, double residual, double secondsLeft) {}

    private final Consumer<Status> listener;
    /** The model's seconds for a round, counted from 0. Those after the first are alike. */
    private final IntToDoubleFunction model;

    private final long start = System.nanoTime();
    private double modelledSoFar;

    Meter(Consumer<Status> listener, IntToDoubleFunction model) {
        this.listener = listener;
        this.model = model;
    }

    /**
     * Starts a round, and gives what hears its share done. That throws {@link CancellationException} after an
     * interrupt.
     */
    DoubleConsumer begin(int round, int laterRounds, double residual) {
        double before = modelledSoFar;
        double own = model.applyAsDouble(round);
        double later = laterRounds * model.applyAsDouble(round + 1);
        modelledSoFar += own;
        return share -> {
            double seconds = (System.nanoTime() - start) / 1e9;
            double done = before + share * own;
            double pace = seconds > SETTLING && done > 0 ? seconds / done : 1;
            listener.accept(new Status(round + 1, residual, pace * ((1 - share) * own + later)));
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        };
    }
}
