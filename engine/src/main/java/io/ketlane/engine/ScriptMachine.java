package io.ketlane.engine;

import io.ketlane.engine.internal.script.Script;
import org.jspecify.annotations.Nullable;

/** Collects a script's gates until the next collapse, so that they are planned together. */
final class ScriptMachine implements Script.Machine {
    private final Program.Driver driver;
    private final int qubits;
    private Circuit.@Nullable Builder gates;
    private int steps;

    ScriptMachine(Program.Driver driver, int qubits) {
        this.driver = driver;
        this.qubits = qubits;
    }

    @Override
    public void apply(Operation.Unitary gate) {
        gates = (gates == null ? Circuit.builder(qubits) : gates).add(gate);
    }

    @Override
    public boolean measure(int qubit) {
        flush();
        return driver.collapse(qubit, true);
    }

    @Override
    public void reset(int qubit) {
        flush();
        driver.collapse(qubit, false);
    }

    void flush() {
        if (gates != null) {
            driver.apply(gates.build(), steps++);
            gates = null;
        }
    }
}
