package io.ketlane.engine;

import io.ketlane.engine.internal.noise.NoisySequence;
import io.ketlane.engine.internal.noise.Pieces;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A program's steps of gates with their noise, prepared once for all trajectories and threads. */
final class SharedSteps {
    final Program program;
    private final boolean many;
    private final Map<Integer, Pieces> steps = new ConcurrentHashMap<>();

    /** Unless there are {@code many} trajectories, cutting a step into pieces costs more than it saves. */
    SharedSteps(Program program, boolean many) {
        this.program = program;
        this.many = many;
    }

    Pieces of(Circuit gates, int step) {
        // Another run of a script may have other gates at this step.
        return program.script() != null
                ? prepare(gates, false)
                : steps.computeIfAbsent(step, _ -> prepare(gates, many));
    }

    private Pieces prepare(Circuit gates, boolean cut) {
        List<Operation.Unitary> list =
                gates.operations().stream().map(Operation.Unitary.class::cast).toList();
        NoisySequence sequence = program.noise().sequence(list);
        return cut ? Pieces.shared(sequence, program.qubits()) : Pieces.uncut(sequence, program.qubits());
    }
}
