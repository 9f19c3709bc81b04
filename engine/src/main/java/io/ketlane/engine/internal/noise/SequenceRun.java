package io.ketlane.engine.internal.noise;

import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.run.Amplitudes;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.engine.internal.run.ResidentPlans;
import java.util.ArrayList;
import java.util.List;

/** Takes one state along a noisy sequence. The caller holds the engine's lock. */
public final class SequenceRun {
    private final Engine engine;
    private final ResidentPlans plans;
    private final Pieces pieces;
    private final NoisySequence sequence;
    private final StateVector state;
    private final Amplitudes data;

    /** Operators that no shared piece covers. They are planned together, as late as can be. */
    private final List<Unitary> waiting = new ArrayList<>();

    /** Whether the state is |0…0⟩, which its memory does not hold yet. */
    private boolean unwritten;

    /** {@code data} is the memory of the state. */
    public SequenceRun(
            Engine engine, ResidentPlans plans, Pieces pieces, StateVector state, Amplitudes data, boolean fromZero) {
        this.engine = engine;
        this.plans = plans;
        this.pieces = pieces;
        this.state = state;
        this.data = data;
        sequence = pieces.sequence;
        unwritten = fromZero;
    }

    /** Goes from one cut to a later one without an event. It stops at each, so the way there changes no rounding. */
    public void advance(int from, int to) {
        for (int cut = from; cut < to; cut = pieces.end(cut, 0)) {
            addStretch(cut, pieces.end(cut, 0));
            catchUp();
        }
    }

    /** Goes from a cut to the end, with events that all come after that cut, and leaves the length 1. */
    public void finish(int from, NoisySequence.Events events) {
        int next = from;
        while (!events.isOver()) {
            int gate = events.gate();
            addStretch(next, gate);
            addWithEvents(gate, events);
            next = gate + 1;
        }
        addStretch(next, sequence.length());
        catchUp();
        if (sequence.damps) {
            double scale = 1 / Math.sqrt(state.innerProduct(state).re());
            waiting.add(Operation.of(Matrices.toGate(Matrices.real(scale, 0, 0, scale)), pieces.qubits - 1));
            catchUp();
        }
    }

    private void addStretch(int from, int to) {
        for (int gate = from; gate < to; ) {
            int level = pieces.longestLevel(gate, to);
            if (level < 0) {
                sequence.addUsual(gate++, waiting);
                continue;
            }
            if (!waiting.isEmpty()) {
                catchUp();
            }
            plans.run(pieces.piece(gate, level, takePurpose(), engine), data);
            gate = pieces.end(gate, level);
        }
    }

    private void addWithEvents(int gate, NoisySequence.Events events) {
        waiting.add(sequence.gates.get(gate));
        for (int number = sequence.firstSite(gate); number < sequence.firstSite(gate + 1); number++) {
            Site site = sequence.sites.get(number);
            if (number != events.site()) {
                NoisySequence.addUsual(site, waiting);
                continue;
            }
            if (site.process() instanceof KrausOperators kraus && kraus.dependsOnState()) {
                catchUp();
                waiting.add(kraus.chooseIn(events.ticket(), site.qubits(), state));
            } else {
                site.process().addChosen(events.choice(), site.qubits(), waiting);
            }
            events.advance();
        }
    }

    private void catchUp() {
        if (unwritten || !waiting.isEmpty()) {
            ResidentPlans.runOnce(engine, pieces.plan(List.copyOf(waiting), takePurpose(), engine), data);
            waiting.clear();
        }
    }

    private Purpose takePurpose() {
        Purpose purpose = unwritten ? Purpose.FROM_ZERO : Purpose.APPLY;
        unwritten = false;
        return purpose;
    }
}
