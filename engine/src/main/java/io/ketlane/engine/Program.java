package io.ketlane.engine;

import io.ketlane.engine.internal.script.Script;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a dynamic circuit does before its final measurements: a flat list of steps, or a script. */
record Program(List<Step> steps, @Nullable Script script, FinalMeasurements parts) {
    /** Whatever has the state. A step's number tells its gates apart, for their plan and their noise. */
    interface Driver {
        void apply(Circuit gates, int step);

        /** Measures a qubit, or if its outcome is not {@code read}, resets it. */
        boolean collapse(int qubit, boolean read);
    }

    /** The bits so far, and the measurements that are still to come. */
    record Ending(BitSet bits, FinalMeasurements parts) {}

    sealed interface Step {}

    /** A run of gates, planned when it is first reached. */
    record Gates(Circuit circuit) implements Step {}

    /** A measurement into a bit, or a reset when the bit is negative. */
    record Collapse(int qubit, int bit) implements Step {}

    /** Skips this many steps unless the bits spell the value. With no bits and the value 1, it always skips. */
    record SkipUnless(List<Integer> bits, BigInteger value, int count) implements Step {
        boolean holds(BitSet memory) {
            boolean equal = value.signum() >= 0 && value.bitLength() <= bits.size();
            for (int i = 0; equal && i < bits.size(); i++) {
                equal = memory.get(bits.get(i)) == value.testBit(i);
            }
            return equal;
        }
    }

    static Program of(Circuit circuit) {
        Script script = circuit.extras.script();
        if (script != null) {
            return new Program(
                    List.of(), script, new FinalMeasurements(circuit.registers(), List.of(), List.of(), new BitSet()));
        }
        FinalMeasurements parts = FinalMeasurements.of(circuit);
        return new Program(flatten(parts.body(), circuit.qubits()), null, parts);
    }

    Ending run(Driver driver, int qubits) {
        if (script != null) {
            ScriptMachine machine = new ScriptMachine(driver, qubits);
            Script.Ending ending = script.run(machine);
            machine.flush();
            return new Ending(ending.bits(), parts.ending(ending.waiting()));
        }
        BitSet bits = parts.initialBits();
        for (int step = 0; step < steps.size(); step++) {
            switch (steps.get(step)) {
                case SkipUnless skip -> step += skip.holds(bits) ? 0 : skip.count();
                case Gates(Circuit gates) -> driver.apply(gates, step);
                case Collapse(int qubit, int bit) -> {
                    boolean one = driver.collapse(qubit, bit >= 0);
                    if (bit >= 0) {
                        bits.set(bit, one);
                    }
                }
            }
        }
        return new Ending(bits, parts);
    }

    private static List<Step> flatten(List<Operation> operations, int qubits) {
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < operations.size(); i++) {
            switch (operations.get(i)) {
                case Operation.Unitary first -> {
                    Circuit.Builder gates = Circuit.builder(qubits).add(first);
                    while (i + 1 < operations.size() && operations.get(i + 1) instanceof Operation.Unitary) {
                        gates.add(operations.get(++i));
                    }
                    steps.add(new Gates(gates.build()));
                }
                case Operation.Measure(int qubit, int bit) -> steps.add(new Collapse(qubit, bit));
                case Operation.Reset(int qubit) -> steps.add(new Collapse(qubit, -1));
                case Operation.If branch -> {
                    List<Step> then = flatten(branch.then(), qubits);
                    List<Step> otherwise = flatten(branch.otherwise(), qubits);
                    steps.add(new SkipUnless(branch.bits(), branch.value(), then.size() + 1));
                    steps.addAll(then);
                    steps.add(new SkipUnless(List.of(), BigInteger.ONE, otherwise.size()));
                    steps.addAll(otherwise);
                }
            }
        }
        return steps;
    }
}
