package io.ketlane.engine;

import io.ketlane.engine.internal.noise.GateCall;
import io.ketlane.engine.internal.script.Placement;
import io.ketlane.engine.internal.script.Script;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects a script's gates until the next collapse, so that they are planned together. */
final class ScriptMachine implements Script.Machine {
    private final Program.Driver driver;
    private final Program program;

    /** The qubits that may not be 0. Resetting any other takes no sweep. */
    private final BitSet used = new BitSet();

    private Circuit.@Nullable Builder gates;
    private int steps;

    ScriptMachine(Program.Driver driver, Program program) {
        this.driver = driver;
        this.program = program;
        used.set(0, program.qubits(), !program.fromZero());
    }

    @Override
    public void apply(Operation.Unitary gate) {
        gates = (gates == null ? Circuit.builder(program.qubits()) : gates).add(gate);
        gate.qubits().forEach(used::set);
    }

    @Override
    public boolean measure(int qubit) {
        disturb(GateCall.MEASURE, qubit);
        flush();
        return driver.measure(place(qubit), source(qubit));
    }

    @Override
    public void reset(int qubit) {
        if (used.get(qubit)) {
            flush();
            driver.reset(qubit);
            used.clear(qubit);
        }
        disturb(GateCall.RESET, qubit);
    }

    /** Applies what is left once the script has ended. */
    Program.Ending end(Script.Ending ending) {
        List<Operation.Measure> last = new ArrayList<>();
        for (Operation.Measure measure : ending.waiting()) {
            if (!ending.added()) {
                disturb(GateCall.MEASURE, measure.qubit());
            }
            last.add(new Operation.Measure(place(measure.qubit()), measure.bit()));
        }
        flush();
        return new Program.Ending(
                ending.bits(),
                program.parts().ending(last),
                i -> source(ending.waiting().get(i).qubit()));
    }

    private void disturb(String marker, int qubit) {
        if (program.noise().disturbs(marker, qubit)) {
            apply(GateCall.marker(marker, qubit));
        }
    }

    /** The spare is the last qubit, and the script numbers the unused ones from there on. */
    private int place(int qubit) {
        return Math.min(qubit, program.qubits() - 1);
    }

    private int source(int qubit) {
        Placement placement = program.noise().placement;
        return placement == null ? qubit : placement.source(qubit);
    }

    private void flush() {
        if (gates != null) {
            driver.apply(gates.build(), steps++);
            gates = null;
        }
    }
}
