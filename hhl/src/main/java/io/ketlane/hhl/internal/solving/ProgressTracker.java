package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.internal.machine.Interrupts;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;

/** Tells a listener how long the rounds will take, and stops them when the thread is interrupted. */
public final class ProgressTracker {
    /** The measured pace is used only after this many seconds, since until then it mostly shows the JIT compiler's. */
    private static final double SETTLING_SECONDS = 2;

    /** See {@link io.ketlane.hhl.SolveProgress}. */
    public record Status(int round, double residual, double secondsLeft) {}

    private final Consumer<Status> listener;
    /** The estimated seconds for a round, counted from 0. All rounds after the first have the same estimate. */
    private final IntToDoubleFunction model;

    private final long start = System.nanoTime();
    private double modelledSoFar;

    ProgressTracker(Consumer<Status> listener, IntToDoubleFunction model) {
        this.listener = listener;
        this.model = model;
    }

    /**
     * Starts a round. The consumer that it gives takes the fraction of the round that is done, and throws {@link
     * CancellationException} after an interrupt.
     */
    DoubleConsumer begin(int round, int laterRounds, double residual) {
        double before = modelledSoFar;
        double own = model.applyAsDouble(round);
        double later = laterRounds * model.applyAsDouble(round + 1);
        modelledSoFar += own;
        return fraction -> {
            double seconds = (System.nanoTime() - start) / 1e9;
            double done = before + fraction * own;
            double pace = seconds > SETTLING_SECONDS && done > 0 ? seconds / done : 1;
            listener.accept(new Status(round + 1, residual, pace * ((1 - fraction) * own + later)));
            Interrupts.check();
        };
    }
}
