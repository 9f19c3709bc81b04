package io.ketlane.engine.internal.dispatch;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.method.MixedMethod;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.noise.Noise;
import org.jspecify.annotations.Nullable;

/** Exact runs of a noisy circuit. */
public final class MixedRuns {
    private final Dispatcher dispatcher;
    private final Request request;

    /** A copy of the initial state's interleaved amplitudes, or null for |0…0⟩. */
    private final double @Nullable [] initial;

    /** Refuses at once what no method can run. */
    MixedRuns(Dispatcher dispatcher, Request request) {
        this.dispatcher = dispatcher;
        this.request = request;
        // A script's inputs may yet make it a plain list.
        if (request.circuit().hasFixedOperations()
                || request.circuit().parameters().isEmpty()) {
            var _ = dispatcher.chooseMixed(request);
        }
        initial = request.initial() == null ? null : amplitudesOf(request.initial());
    }

    public MixedResult run(double[] values) {
        return run(request.bound(values));
    }

    MixedResult run(Request bound) {
        MethodChoice<MixedMethod> choice = dispatcher.chooseMixed(bound);
        return new MixedResult(this, choice, choice.method().run(choice.circuit(), bound.noise(), initial));
    }

    private double[] amplitudesOf(State state) {
        // The check above may have been put off, and a state that no method accepts may be too large for an array.
        var _ = dispatcher.chooseMixed(
                Request.of(Circuit.builder(state.qubits()).build(), Noise.NONE).startingFrom(state));
        double[] parts = new double[2 << state.qubits()];
        state.read(0, parts);
        return parts;
    }
}
