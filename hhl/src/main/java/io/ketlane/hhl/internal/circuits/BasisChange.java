package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.internal.compiling.GateCompiler;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gates on the input register before and after a circuit's core.
 *
 * @param mirrored whether {@code after} is the inverse of {@code before}, so that one decomposition serves both
 */
public record BasisChange(List<Unitary> before, List<Unitary> after, boolean mirrored) {
    public static final BasisChange NONE = new BasisChange(List.of(), List.of(), true);

    /** A unitary on the lowest qubits. One of a single entry is a phase. */
    public static Unitary dense(ComplexMatrix unitary) {
        Gate gate = unitary.rows() == 1 ? Gate.gphase(unitary.get(0, 0).arg()) : Gate.unitary(unitary);
        return Operation.of(gate, IntStream.range(0, gate.qubits()).toArray());
    }

    BasisChange withoutDenseGates(Simulator simulator) {
        List<Unitary> elementary = GateCompiler.withoutDenseGates(before, simulator);
        return new BasisChange(
                elementary,
                mirrored ? GateCompiler.inverse(elementary) : GateCompiler.withoutDenseGates(after, simulator),
                mirrored);
    }
}
