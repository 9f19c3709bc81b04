package io.ketlane.hhl.internal.compiling;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.exact.Peephole;
import io.ketlane.engine.internal.gates.HeapState;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.gloa.Optimizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Shortens a small circuit across its blocks, and keeps the global phase, which carries a solution's sign. */
public final class Shortener {
    /** A longer circuit would take longer to shorten than its blocks took to synthesize. */
    private static final int MAX_CX = 1_000;

    /** Rounds, unlike a time limit, give the same circuit on any machine. More than this gain little. */
    private static final int ROUNDS = 20;

    private final Optimizer optimizer;

    public Shortener(long seed, Simulator simulator) {
        optimizer = Optimizer.builder()
                .rounds(ROUNDS)
                .epsilon(1e-10)
                .timeLimit(Duration.ofHours(1))
                .seed(seed)
                .threads(simulator.threads())
                .backend(simulator.backend())
                .build();
    }

    /** The same matrix, in CX, one-qubit gates and a global phase. */
    public List<Unitary> shorten(Circuit circuit) {
        Circuit elementary = Peephole.optimise(circuit);
        List<Unitary> given = GateCompiler.gatesOf(elementary);
        if (elementary.twoQubitGates() > MAX_CX) {
            return given;
        }
        List<Unitary> shorter = new ArrayList<>(
                GateCompiler.gatesOf(optimizer.optimize(elementary).circuit()));
        // An interrupted optimizer returns what it has, and one seed must give one circuit.
        Interrupts.check();
        // Any state shows the phase by which the two differ.
        double[] returned = HeapState.zero(circuit.qubits())
                .apply(given)
                .apply(GateCompiler.inverse(shorter))
                .amplitudes();
        shorter.add(Operation.of(Gate.gphase(Math.atan2(returned[1], returned[0]))));
        return shorter;
    }
}
