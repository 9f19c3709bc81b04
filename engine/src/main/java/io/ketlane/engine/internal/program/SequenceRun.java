package io.ketlane.engine.internal.program;

import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.Representations;
import io.ketlane.engine.internal.algebra.SmallMatrices;
import io.ketlane.engine.internal.method.CompiledGates;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.noise.KrausOperators;
import io.ketlane.engine.internal.noise.NoisySequence;
import io.ketlane.engine.internal.noise.Site;
import java.util.ArrayList;
import java.util.List;

/** Takes one state along a noisy sequence. */
final class SequenceRun {
    private final Pieces pieces;
    private final NoisySequence sequence;
    private final State state;

    /** Operators that no shared piece covers. They are planned together, as late as possible. */
    private final List<Unitary> waiting = new ArrayList<>();

    /** Whether the state is |0…0⟩, which its memory does not hold yet. */
    private boolean unwritten;

    SequenceRun(Pieces pieces, State state, boolean fromZero) {
        this.pieces = pieces;
        this.state = state;
        sequence = pieces.sequence;
        unwritten = fromZero;
    }

    /** Goes from one cut to a later one without an event. It flushes at every cut, so the rounding is the same from any start. */
    void advance(int from, int to) {
        for (int cut = from; cut < to; cut = pieces.end(cut, 0)) {
            addStretch(cut, pieces.end(cut, 0));
            flush();
        }
    }

    /** Goes from a cut to the end, with events that all come after that cut, and leaves the length 1. */
    void finish(int from, NoisySequence.Events events) {
        int next = from;
        while (!events.isOver()) {
            int gate = events.gate();
            addStretch(next, gate);
            addWithEvents(gate, events);
            next = gate + 1;
        }
        addStretch(next, sequence.length());
        flush();
        if (sequence.damps) {
            double scale = 1 / Math.sqrt(state.squaredLength());
            waiting.add(
                    Operation.of(Representations.operator(SmallMatrices.real(scale, 0, 0, scale)), pieces.qubits - 1));
            flush();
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
                flush();
            }
            run(pieces.piece(gate, level));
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
                flush();
                waiting.add(new KrausChoice(state, site.qubits()).make(kraus, events.ticket()));
            } else {
                site.process().addChosen(events.choice(), site.qubits(), waiting);
            }
            events.advance();
        }
    }

    private void flush() {
        if (unwritten) {
            state.prepare(pieces.fused(waiting));
        } else if (!waiting.isEmpty()) {
            state.apply(pieces.fused(waiting));
        }
        unwritten = false;
        waiting.clear();
    }

    private void run(CompiledGates piece) {
        if (unwritten) {
            piece.run(state, null, CompiledGates.NO_VALUES);
        } else {
            piece.applyTo(state, CompiledGates.NO_VALUES);
        }
        unwritten = false;
    }
}
