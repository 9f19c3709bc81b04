package io.ketlane.engine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A circuit's body as a flat list of steps, so that a run can be set aside at a measurement and taken up later. */
record Program(List<Step> steps) {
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

    static Program of(List<Operation> body, int qubits) {
        return new Program(flatten(body, qubits));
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
