package io.ketlane.engine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** One step of a circuit. */
public sealed interface Operation {
    /** The qubits that the operation touches. */
    List<Integer> qubits();

    /** A gate on these qubits, least significant first, with no control. */
    static Unitary of(Gate gate, int... targets) {
        Integer[] boxed = new Integer[targets.length];
        for (int i = 0; i < boxed.length; i++) {
            boxed[i] = targets[i];
        }
        return new Unitary(gate, List.of(boxed), List.of());
    }

    /**
     * A condition on a qubit for a gate to act.
     *
     * @param qubit the control qubit
     * @param onOne whether the gate acts when it is 1, rather than 0
     */
    record Control(int qubit, boolean onOne) {}

    /**
     * A gate placed on qubits.
     *
     * @param gate the gate
     * @param targets its qubits, least significant first
     * @param controls the conditions for it to act
     */
    record Unitary(Gate gate, List<Integer> targets, List<Control> controls) implements Operation {
        /** Checks that the gate gets its number of qubits, and that no qubit appears twice. */
        public Unitary {
            targets = List.copyOf(targets);
            controls = List.copyOf(controls);
            if (targets.size() != gate.qubits()) {
                throw new InvalidInputException(
                        gate.name() + " acts on " + gate.qubits() + " qubits, not " + targets.size());
            }
            requireDistinct(join(controls, targets), gate);
        }

        /** The controls' qubits, then the targets. */
        @Override
        public List<Integer> qubits() {
            return join(controls, targets);
        }

        /** This operation, acting only when a further qubit is 1. */
        public Unitary controlledBy(int qubit) {
            return controlledBy(qubit, true);
        }

        /** This operation, acting only when a further qubit is 1 ({@code onOne}) or 0. */
        public Unitary controlledBy(int qubit, boolean onOne) {
            List<Control> more = new ArrayList<>(controls);
            more.add(new Control(qubit, onOne));
            return new Unitary(gate, targets, more);
        }

        /** The inverse. */
        public Unitary inverse() {
            return new Unitary(gate.inverse(), targets, controls);
        }

        /** This operation on other qubits. */
        public Unitary mapQubits(IntUnaryOperator placement) {
            List<Integer> movedTargets = new ArrayList<>(targets.size());
            targets.forEach(target -> movedTargets.add(placement.applyAsInt(target)));
            List<Control> movedControls = new ArrayList<>(controls.size());
            controls.forEach(
                    control -> movedControls.add(new Control(placement.applyAsInt(control.qubit), control.onOne)));
            return new Unitary(gate, movedTargets, movedControls);
        }

        private static void requireDistinct(List<Integer> qubits, Gate gate) {
            // Searching the list is quicker for the few qubits of a usual gate, but quadratic.
            boolean few = qubits.size() <= 16;
            Set<Integer> seen = few ? Set.of() : new HashSet<>();
            for (int i = 0; i < qubits.size(); i++) {
                if (few ? qubits.indexOf(qubits.get(i)) < i : !seen.add(qubits.get(i))) {
                    throw new InvalidInputException(gate.name() + " is given qubit " + qubits.get(i) + " twice");
                }
            }
        }

        private static List<Integer> join(List<Control> controls, List<Integer> targets) {
            if (controls.isEmpty()) {
                return targets;
            }
            List<Integer> all = new ArrayList<>(controls.size() + targets.size());
            for (Control control : controls) {
                all.add(control.qubit);
            }
            all.addAll(targets);
            return all;
        }
    }

    /**
     * A measurement in the computational basis.
     *
     * @param qubit the measured qubit
     * @param bit the classical bit that takes the outcome
     */
    record Measure(int qubit, int bit) implements Operation {
        @Override
        public List<Integer> qubits() {
            return List.of(qubit);
        }
    }

    /**
     * A reset to 0.
     *
     * @param qubit the qubit to reset
     */
    record Reset(int qubit) implements Operation {
        @Override
        public List<Integer> qubits() {
            return List.of(qubit);
        }
    }

    /**
     * A branch on classical bits, which are compared once, before either side runs.
     *
     * @param bits the bits to compare, least significant first
     * @param value what they are compared with
     * @param then the operations for when they equal it
     * @param otherwise the operations for when they do not
     */
    record If(List<Integer> bits, BigInteger value, List<Operation> then, List<Operation> otherwise)
            implements Operation {
        private static final int MAX_DEPTH = 100;

        /** One branch may stand in another many times, so a few of them can hold any number of operations. */
        private static final int MAX_OPERATIONS = 10_000_000;

        /** Copies the lists. Branches may nest 100 deep, and hold 10 million operations in all. */
        public If {
            count(otherwise, 1, count(then, 1, 0));
            bits = List.copyOf(bits);
            then = List.copyOf(then);
            otherwise = List.copyOf(otherwise);
        }

        /** Adds the operations of one side to a count, and refuses as soon as either limit is passed. */
        private static int count(List<Operation> operations, int depth, int before) {
            if (depth > MAX_DEPTH) {
                throw new InvalidInputException("conditions nest deeper than the limit of " + MAX_DEPTH);
            } else if (operations.size() > MAX_OPERATIONS - before) {
                throw new InvalidInputException(
                        "a condition holds more than the limit of " + MAX_OPERATIONS + " operations");
            }
            int count = before + operations.size();
            for (Operation operation : operations) {
                if (operation instanceof If inner) {
                    count = count(inner.otherwise, depth + 1, count(inner.then, depth + 1, count));
                }
            }
            return count;
        }

        @Override
        public List<Integer> qubits() {
            return Stream.concat(then.stream(), otherwise.stream())
                    .flatMap(operation -> operation.qubits().stream())
                    .distinct()
                    .toList();
        }
    }
}
