package io.ketlane.engine.internal.program;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.method.CompiledGates;
import io.ketlane.engine.internal.method.PureMethod;
import io.ketlane.engine.internal.noise.NoisySequence;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A program's steps of gates, each prepared once for all calls, trajectories and threads. */
public final class SharedSteps {
    final Program program;
    final PureMethod method;
    private final boolean many;
    private final Map<Integer, Pieces> noisy = new ConcurrentHashMap<>();
    private final Map<Integer, CompiledGates> noiseless = new ConcurrentHashMap<>();

    /** Unless there are {@code many} trajectories, cutting a step into pieces costs more than it saves. */
    public SharedSteps(Program program, PureMethod method, boolean many) {
        this.program = program;
        this.method = method;
        this.many = many;
    }

    /** A step with its noise. */
    Pieces pieces(List<Unitary> gates, int step) {
        // Another run of a script may have other gates at this step.
        return program.script() != null
                ? prepare(gates, false)
                : noisy.computeIfAbsent(step, _ -> prepare(gates, many));
    }

    /** A step without noise, of a program that has no script. */
    CompiledGates compiled(List<Unitary> gates, int step) {
        return noiseless.computeIfAbsent(step, _ -> method.compile(gates, program.qubits(), List.of()));
    }

    private Pieces prepare(List<Unitary> gates, boolean cut) {
        NoisySequence sequence = program.noise().sequence(gates);
        return cut
                ? Pieces.shared(sequence, method, program.qubits())
                : Pieces.uncut(sequence, method, program.qubits());
    }
}
