package io.ketlane.engine.internal.circuit;

import io.ketlane.engine.Operation;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/** A script without inputs, on other qubits. See {@link Placement#source(int)} for those that no gate reaches. */
public record PlacedScript(Script script, IntUnaryOperator placement) implements Script {
    @Override
    public Ending run(Machine machine) {
        Ending ending = script.run(new Machine() {
            @Override
            public void apply(Operation.Unitary gate) {
                machine.apply(gate.mapQubits(placement));
            }

            @Override
            public boolean measure(int qubit) {
                return machine.measure(placement.applyAsInt(qubit));
            }

            @Override
            public void reset(int qubit) {
                machine.reset(placement.applyAsInt(qubit));
            }
        });
        return new Ending(
                ending.bits(),
                ending.waiting().stream()
                        .map(last -> new Operation.Measure(placement.applyAsInt(last.qubit()), last.bit()))
                        .toList(),
                ending.added());
    }

    @Override
    public BitSet touched() {
        BitSet touched = new BitSet();
        script.touched().stream().map(placement).forEach(touched::set);
        return touched;
    }

    @Override
    public String place() {
        return script.place();
    }
}
