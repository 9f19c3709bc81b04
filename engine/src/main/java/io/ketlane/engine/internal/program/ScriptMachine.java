package io.ketlane.engine.internal.program;

import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.circuit.Placement;
import io.ketlane.engine.internal.circuit.Script;
import io.ketlane.engine.internal.noise.GateCall;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** Collects a script's gates until the next collapse, so that they are planned together. */
final class ScriptMachine implements Script.Machine {
    private final Program.Driver driver;
    private final Program program;

    /** The qubits that may not be 0. Resetting any other takes no sweep. */
    private final BitSet used = new BitSet();

    private List<Unitary> gates = new ArrayList<>();
    private int steps;

    ScriptMachine(Program.Driver driver, Program program) {
        this.driver = driver;
        this.program = program;
        used.set(0, program.qubits(), !program.fromZero());
    }

    @Override
    public void apply(Unitary gate) {
        gates.add(gate);
        for (int qubit : gate.qubits()) {
            used.set(Objects.checkIndex(qubit, program.qubits()));
        }
    }

    @Override
    public boolean measure(int qubit) {
        addNoiseMarker(GateCall.MEASURE, qubit);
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
        addNoiseMarker(GateCall.RESET, qubit);
    }

    /** Applies what is left once the script has ended. */
    Program.Ending end(Script.Ending ending) {
        List<Operation.Measure> last = new ArrayList<>();
        for (Operation.Measure measure : ending.waiting()) {
            if (!ending.added()) {
                addNoiseMarker(GateCall.MEASURE, measure.qubit());
            }
            last.add(new Operation.Measure(place(measure.qubit()), measure.bit()));
        }
        flush();
        return new Program.Ending(
                ending.bits(),
                program.parts().ending(last),
                i -> source(ending.waiting().get(i).qubit()));
    }

    private void addNoiseMarker(String marker, int qubit) {
        if (program.noise().disturbs(marker, qubit)) {
            apply(GateCall.marker(marker, qubit));
        }
    }

    /** Every unused qubit is measured as the spare of {@link Placement}, which is the state's last qubit. */
    private int place(int qubit) {
        return Math.min(qubit, program.qubits() - 1);
    }

    private int source(int qubit) {
        Placement placement = program.noise().placement;
        return placement == null ? qubit : placement.source(qubit);
    }

    private void flush() {
        if (!gates.isEmpty()) {
            driver.apply(gates, steps++);
            gates = new ArrayList<>();
        }
    }
}
