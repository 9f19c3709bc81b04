package io.ketlane.engine.internal.program;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.circuit.Condition;
import io.ketlane.engine.internal.circuit.FinalMeasurements;
import io.ketlane.engine.internal.circuit.Script;
import io.ketlane.engine.internal.noise.NoiseSites;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a dynamic circuit does before its final measurements: a flat list of steps, or a script. */
public record Program(
        int qubits,
        List<Step> steps,
        @Nullable Script script,
        FinalMeasurements parts,
        NoiseSites noise,
        boolean fromZero) {
    /** Carries the steps out on a state. A step's number is the key to its compiled gates, and seeds its noise. */
    interface Driver {
        void apply(List<Unitary> gates, int step);

        /** Measures a qubit with the readout error of the declared qubit {@code source}. */
        boolean measure(int qubit, int source);

        void reset(int qubit);
    }

    /**
     * The bits so far, and the measurements that are still to come.
     *
     * @param source for the index of one of those, the declared qubit whose readout error it has, or -1 for none
     */
    public record Ending(BitSet bits, FinalMeasurements parts, IntUnaryOperator source) {}

    sealed interface Step {}

    /** A run of gates, planned when it is first reached. */
    record Gates(List<Unitary> gates) implements Step {}

    record Measure(Operation.Measure measure) implements Step {}

    record Reset(int qubit) implements Step {}

    /** Skips this many steps unless the bits spell the value. With no bits and the value 1, it always skips. */
    record SkipUnless(List<Integer> bits, BigInteger value, int count) implements Step {}

    public static Program of(Circuit circuit, NoiseSites noise, boolean fromZero) {
        Script script = CircuitExtras.of(circuit).script();
        FinalMeasurements parts = script == null
                ? CircuitExtras.finalMeasurements(circuit, noise.withMarkers(circuit.operations()), fromZero)
                : new FinalMeasurements(circuit.registers(), List.of(), List.of(), new BitSet());
        return new Program(circuit.qubits(), flatten(parts.body()), script, parts, noise, fromZero);
    }

    /** The gates that every run begins with, as step 0. */
    @Nullable
    List<Unitary> opening() {
        return !steps.isEmpty() && steps.getFirst() instanceof Gates(List<Unitary> gates) ? gates : null;
    }

    /** Whether the final measurements follow at once. */
    boolean isOnlyOpening() {
        return steps.size() == 1 && opening() != null;
    }

    Ending run(Driver driver) {
        if (script != null) {
            ScriptMachine machine = new ScriptMachine(driver, this);
            return machine.end(script.run(machine));
        }
        BitSet bits = parts.initialBits();
        for (int step = 0; step < steps.size(); step++) {
            switch (steps.get(step)) {
                case SkipUnless skip -> step += Condition.holds(skip.bits(), skip.value(), bits) ? 0 : skip.count();
                case Gates(List<Unitary> gates) -> driver.apply(gates, step);
                case Measure(Operation.Measure measure) ->
                    bits.set(measure.bit(), driver.measure(measure.qubit(), noise.source(measure)));
                case Reset(int qubit) -> driver.reset(qubit);
            }
        }
        return new Ending(bits, parts, i -> noise.source(parts.measurements().get(i)));
    }

    private static List<Step> flatten(List<Operation> operations) {
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < operations.size(); i++) {
            switch (operations.get(i)) {
                case Unitary first -> {
                    List<Unitary> gates = new ArrayList<>(List.of(first));
                    for (; i + 1 < operations.size() && operations.get(i + 1) instanceof Unitary next; i++) {
                        gates.add(next);
                    }
                    steps.add(new Gates(gates));
                }
                case Operation.Measure measure -> steps.add(new Measure(measure));
                case Operation.Reset(int qubit) -> steps.add(new Reset(qubit));
                case Operation.If branch -> {
                    List<Step> then = flatten(branch.then());
                    List<Step> otherwise = flatten(branch.otherwise());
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
