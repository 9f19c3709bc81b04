package io.ketlane.engine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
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
            List<Integer> all = join(controls, targets);
            for (int i = 1; i < all.size(); i++) {
                if (all.indexOf(all.get(i)) < i) {
                    throw new InvalidInputException(gate.name() + " is given qubit " + all.get(i) + " twice");
                }
            }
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

        /** Copies the lists. Branches may nest 100 deep. */
        public If {
            if (Math.max(depth(then), depth(otherwise)) >= MAX_DEPTH) {
                throw new InvalidInputException("conditions nest deeper than the limit of " + MAX_DEPTH);
            }
            bits = List.copyOf(bits);
            then = List.copyOf(then);
            otherwise = List.copyOf(otherwise);
        }

        private static int depth(List<Operation> operations) {
            int depth = 0;
            for (Operation operation : operations) {
                if (operation instanceof If inner) {
                    depth = Math.max(depth, 1 + Math.max(depth(inner.then), depth(inner.otherwise)));
                }
            }
            return depth;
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
