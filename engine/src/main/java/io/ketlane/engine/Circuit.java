package io.ketlane.engine;

import io.ketlane.engine.internal.circuit.Extras;
import io.ketlane.engine.internal.circuit.FinalMeasurements;
import io.ketlane.engine.internal.circuit.FourierTransform;
import io.ketlane.engine.internal.circuit.Script;
import io.ketlane.engine.internal.definition.Membership;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable sequence of operations on qubits and classical bits. Qubit 0 is the least significant bit of an index. */
public final class Circuit {
    private static final int MAX_BITS = 100_000;

    final Extras extras;

    private final int qubits;
    private final List<Register> registers;
    private final List<Operation> operations;
    private final List<String> parameters;

    /** Binds a circuit that has a script, by reading its program again. Null for a list of operations. */
    private final @Nullable Function<Map<String, Double>, Circuit> binder;

    /**
     * A group of classical bits. Bits are numbered across the registers in their order.
     *
     * @param name the register's name
     * @param size its number of bits
     */
    public record Register(String name, int size) {}

    /**
     * A line that a compiler must move no operation across. It has no effect on a simulation, or on the depth.
     *
     * @param position the index of the operation that it precedes, or the number of operations if it follows them all
     * @param qubits the qubits that it spans
     */
    public record Barrier(int position, List<Integer> qubits) {
        /** Copies the list. */
        public Barrier {
            qubits = List.copyOf(qubits);
        }
    }

    private Circuit(
            int qubits,
            List<Register> registers,
            List<Operation> operations,
            List<String> parameters,
            Extras extras,
            @Nullable Function<Map<String, Double>, Circuit> binder) {
        this.qubits = qubits;
        this.registers = List.copyOf(registers);
        this.operations = List.copyOf(operations);
        this.parameters = List.copyOf(parameters);
        this.extras = extras;
        this.binder = binder;
    }

    /** Starts a circuit on this many qubits. */
    public static Builder builder(int qubits) {
        return new Builder(qubits);
    }

    /** The number of qubits. */
    public int qubits() {
        return qubits;
    }

    /** The classical registers. */
    public List<Register> registers() {
        return registers;
    }

    /** The operations in time order, of a circuit that {@link #hasFixedOperations has a list of them}. */
    public List<Operation> operations() {
        Script script = extras.script();
        if (script != null) {
            throw new InvalidInputException(script.place() + ": from here, classical code decides the operations"
                    + (parameters.isEmpty() ? " from measurements" : " from measurements or inputs")
                    + ", so the circuit has no fixed list of them; it can only be run");
        }
        return operations;
    }

    /** The barriers, in time order. One that a file has inside a condition stands before that condition. */
    public List<Barrier> barriers() {
        return extras.barriers();
    }

    /**
     * False for an OpenQASM program that computes with its measurements or inputs beyond what {@link Operation.If} can
     * say. Such a circuit is dynamic, and can be bound and run, but not drawn, written, inverted or appended.
     */
    public boolean hasFixedOperations() {
        return extras.script() == null;
    }

    /**
     * Places in the circuit's file that other tools read differently, or that were passed over.
     *
     * @param globalPhase whether to include those that change only the global phase
     */
    public List<String> warnings(boolean globalPhase) {
        return globalPhase
                ? Stream.concat(extras.warnings().stream(), extras.phaseWarnings().stream())
                        .toList()
                : extras.warnings();
    }

    /** The names of the parameters, in order of declaration or first use. */
    public List<String> parameters() {
        return parameters;
    }

    /** Whether a mid-circuit measurement, reset or condition lets runs differ, so that there is no one final state. */
    public boolean isDynamic() {
        return !hasFixedOperations()
                || FinalMeasurements.of(qubits, registers, extras.preset(), operations, true)
                        .isDynamic();
    }

    /** The number of gates that touch exactly two qubits, controls included. */
    public int twoQubitGates() {
        return (int) operations().stream()
                .filter(operation -> operation instanceof Operation.Unitary
                        && operation.qubits().size() == 2)
                .count();
    }

    /** The length of the longest chain of operations that share qubits. */
    public int depth() {
        int[] levels = new int[qubits];
        for (Operation operation : operations()) {
            List<Integer> touched = operation.qubits();
            int level =
                    1 + touched.stream().mapToInt(qubit -> levels[qubit]).max().orElse(0);
            touched.forEach(qubit -> levels[qubit] = level);
        }
        return Arrays.stream(levels).max().orElse(0);
    }

    /** The inverse of a circuit that has only gates. */
    public Circuit inverse() {
        Builder inverse = builder(qubits);
        inverse.parameters.addAll(parameters);
        List<Operation.Unitary> gates = new ArrayList<>();
        for (Operation operation : operations()) {
            if (!(operation instanceof Operation.Unitary unitary)) {
                throw new InvalidInputException("a circuit with a measurement, reset or condition has no inverse");
            }
            gates.add(unitary);
        }
        inverse.operations.addAll(inverse(gates));
        barriers()
                .reversed()
                .forEach(barrier -> inverse.barriers.add(new Barrier(gates.size() - barrier.position, barrier.qubits)));
        inverse.gateNames.addAll(extras.gateNames());
        return inverse.build();
    }

    /** This circuit with every parameter replaced by its value. */
    public Circuit bind(Map<String, Double> values) {
        Set<String> known = Set.copyOf(parameters);
        for (String name : values.keySet()) {
            if (!known.contains(name)) {
                throw new InvalidInputException("the circuit has no parameter " + name + "; it has " + parameters);
            }
        }
        for (String name : parameters) {
            if (!values.containsKey(name)) {
                throw new InvalidInputException("the parameter " + name + " has no value");
            }
        }
        if (parameters.isEmpty()) {
            return this;
        } else if (binder != null) {
            return binder.apply(values);
        }
        Builder bound = builder(qubits);
        bound.registers.addAll(registers);
        bound.operations.addAll(bind(operations, name -> values.getOrDefault(name, Double.NaN)));
        return bound.build().with(extras);
    }

    Circuit with(Extras others) {
        return new Circuit(qubits, registers, operations, parameters, others, binder);
    }

    Circuit withBinder(Function<Map<String, Double>, Circuit> other) {
        return new Circuit(qubits, registers, operations, parameters, extras, other);
    }

    /** The inverse of some gates. Those that were parts of one call in a file stay parts of one call. */
    static List<Operation.Unitary> inverse(List<Operation.Unitary> gates) {
        List<Operation.Unitary> inverse = new ArrayList<>(gates.size());
        for (int i = gates.size() - 1; i >= 0; i--) {
            Operation.Unitary original = gates.get(i);
            Gate gate = original.gate().inverse();
            Membership own = original.gate().membership;
            if (own != null) {
                // The gate that came before this one now follows it.
                gate = gate.marked(own.continuingAs(i > 0 ? gates.get(i - 1).gate().membership : null));
            }
            inverse.add(new Operation.Unitary(gate, original.targets(), original.controls()));
        }
        return inverse;
    }

    private static List<Operation> bind(List<Operation> operations, ToDoubleFunction<String> binding) {
        return operations.stream()
                .map(operation -> switch (operation) {
                    case Operation.Unitary(Gate gate, var targets, var controls)
                    when !gate.isConstant() ->
                        new Operation.Unitary(
                                gate.withAngles(gate.angles().stream()
                                        .map(angle -> Angle.of(angle.value(binding)))
                                        .toList()),
                                targets,
                                controls);
                    case Operation.If(var bits, var value, var then, var otherwise) ->
                        new Operation.If(bits, value, bind(then, binding), bind(otherwise, binding));
                    default -> operation;
                })
                .toList();
    }

    @Override
    public String toString() {
        return (hasFixedOperations() ? "a circuit of " + operations.size() + " operations" : "a program") + " on "
                + qubits + " qubits";
    }

    /** Collects a circuit's operations in time order. */
    public static final class Builder {
        private final int qubits;
        private final List<Register> registers = new ArrayList<>();
        private final List<Operation> operations = new ArrayList<>();
        private final Set<String> parameters = new LinkedHashSet<>();
        private final List<Barrier> barriers = new ArrayList<>();
        private final Set<String> gateNames = new HashSet<>();
        private @Nullable List<Integer> allQubits;
        private int bits;

        private Builder(int qubits) {
            if (qubits < 1 || qubits > MAX_BITS) {
                throw new InvalidInputException("a circuit has 1 to " + MAX_BITS + " qubits, not " + qubits);
            }
            this.qubits = qubits;
        }

        /** Declares the next classical register. */
        public Builder register(String name, int size) {
            if (size < 1 || size > MAX_BITS - bits) {
                throw new InvalidInputException("a register has at least 1 bit, and a circuit at most " + MAX_BITS);
            }
            registers.add(new Register(name, size));
            bits += size;
            return this;
        }

        /** Declares a parameter, which fixes its place in {@link Circuit#parameters} even if no gate uses it. */
        public Builder parameter(String name) {
            parameters.add(name);
            return this;
        }

        /** Adds any operation. */
        public Builder add(Operation operation) {
            check(operation);
            operations.add(operation);
            return this;
        }

        /** Adds a gate on these qubits, least significant first. */
        public Builder gate(Gate gate, int... targets) {
            return add(Operation.of(gate, targets));
        }

        /** Adds {@link Gate#X}. */
        public Builder x(int qubit) {
            return gate(Gate.X, qubit);
        }

        /** Adds {@link Gate#Y}. */
        public Builder y(int qubit) {
            return gate(Gate.Y, qubit);
        }

        /** Adds {@link Gate#Z}. */
        public Builder z(int qubit) {
            return gate(Gate.Z, qubit);
        }

        /** Adds {@link Gate#H}. */
        public Builder h(int qubit) {
            return gate(Gate.H, qubit);
        }

        /** Adds {@link Gate#S}. */
        public Builder s(int qubit) {
            return gate(Gate.S, qubit);
        }

        /** Adds {@link Gate#SDG}. */
        public Builder sdg(int qubit) {
            return gate(Gate.SDG, qubit);
        }

        /** Adds {@link Gate#T}. */
        public Builder t(int qubit) {
            return gate(Gate.T, qubit);
        }

        /** Adds {@link Gate#TDG}. */
        public Builder tdg(int qubit) {
            return gate(Gate.TDG, qubit);
        }

        /** Adds {@link Gate#SX}. */
        public Builder sx(int qubit) {
            return gate(Gate.SX, qubit);
        }

        /** Adds {@link Gate#SXDG}. */
        public Builder sxdg(int qubit) {
            return gate(Gate.SXDG, qubit);
        }

        /** Adds {@link Gate#rx(double)}. */
        public Builder rx(double theta, int qubit) {
            return gate(Gate.rx(theta), qubit);
        }

        /** Adds {@link Gate#rx(Angle)}. */
        public Builder rx(Angle theta, int qubit) {
            return gate(Gate.rx(theta), qubit);
        }

        /** Adds {@link Gate#ry(double)}. */
        public Builder ry(double theta, int qubit) {
            return gate(Gate.ry(theta), qubit);
        }

        /** Adds {@link Gate#ry(Angle)}. */
        public Builder ry(Angle theta, int qubit) {
            return gate(Gate.ry(theta), qubit);
        }

        /** Adds {@link Gate#rz(double)}. */
        public Builder rz(double theta, int qubit) {
            return gate(Gate.rz(theta), qubit);
        }

        /** Adds {@link Gate#rz(Angle)}. */
        public Builder rz(Angle theta, int qubit) {
            return gate(Gate.rz(theta), qubit);
        }

        /** Adds {@link Gate#p(double)}. */
        public Builder p(double theta, int qubit) {
            return gate(Gate.p(theta), qubit);
        }

        /** Adds {@link Gate#p(Angle)}. */
        public Builder p(Angle theta, int qubit) {
            return gate(Gate.p(theta), qubit);
        }

        /** Adds {@link Gate#rxx(double)}. */
        public Builder rxx(double theta, int first, int second) {
            return gate(Gate.rxx(theta), first, second);
        }

        /** Adds {@link Gate#rxx(Angle)}. */
        public Builder rxx(Angle theta, int first, int second) {
            return gate(Gate.rxx(theta), first, second);
        }

        /** Adds {@link Gate#ryy(double)}. */
        public Builder ryy(double theta, int first, int second) {
            return gate(Gate.ryy(theta), first, second);
        }

        /** Adds {@link Gate#ryy(Angle)}. */
        public Builder ryy(Angle theta, int first, int second) {
            return gate(Gate.ryy(theta), first, second);
        }

        /** Adds {@link Gate#rzz(double)}. */
        public Builder rzz(double theta, int first, int second) {
            return gate(Gate.rzz(theta), first, second);
        }

        /** Adds {@link Gate#rzz(Angle)}. */
        public Builder rzz(Angle theta, int first, int second) {
            return gate(Gate.rzz(theta), first, second);
        }

        /** Adds {@link Gate#pauliRotation(double, String)}, with letter i on {@code qubits[i]}. */
        public Builder pauliRotation(double theta, String paulis, int... qubits) {
            return gate(Gate.pauliRotation(theta, paulis), qubits);
        }

        /** Adds {@link Gate#pauliRotation(Angle, String)}, with letter i on {@code qubits[i]}. */
        public Builder pauliRotation(Angle theta, String paulis, int... qubits) {
            return gate(Gate.pauliRotation(theta, paulis), qubits);
        }

        /** Adds a controlled X. */
        public Builder cx(int control, int target) {
            return add(Operation.of(Gate.X, target).controlledBy(control));
        }

        /** Adds a controlled Z. */
        public Builder cz(int control, int target) {
            return add(Operation.of(Gate.Z, target).controlledBy(control));
        }

        /** Adds a controlled phase gate. */
        public Builder cp(double theta, int control, int target) {
            return add(Operation.of(Gate.p(theta), target).controlledBy(control));
        }

        /** Adds a controlled phase gate. */
        public Builder cp(Angle theta, int control, int target) {
            return add(Operation.of(Gate.p(theta), target).controlledBy(control));
        }

        /** Adds a controlled RX. */
        public Builder crx(double theta, int control, int target) {
            return add(Operation.of(Gate.rx(theta), target).controlledBy(control));
        }

        /** Adds a controlled RX. */
        public Builder crx(Angle theta, int control, int target) {
            return add(Operation.of(Gate.rx(theta), target).controlledBy(control));
        }

        /** Adds a controlled RY. */
        public Builder cry(double theta, int control, int target) {
            return add(Operation.of(Gate.ry(theta), target).controlledBy(control));
        }

        /** Adds a controlled RY. */
        public Builder cry(Angle theta, int control, int target) {
            return add(Operation.of(Gate.ry(theta), target).controlledBy(control));
        }

        /** Adds a controlled RZ. */
        public Builder crz(double theta, int control, int target) {
            return add(Operation.of(Gate.rz(theta), target).controlledBy(control));
        }

        /** Adds a controlled RZ. */
        public Builder crz(Angle theta, int control, int target) {
            return add(Operation.of(Gate.rz(theta), target).controlledBy(control));
        }

        /** Adds a Toffoli gate. */
        public Builder ccx(int first, int second, int target) {
            return add(Operation.of(Gate.X, target).controlledBy(first).controlledBy(second));
        }

        /** Adds {@link Gate#SWAP}. */
        public Builder swap(int first, int second) {
            return gate(Gate.SWAP, first, second);
        }

        /** Adds the quantum Fourier transform, with entries {@code exp(2πi jk/N)/√N}, least significant qubit first. */
        public Builder qft(int... register) {
            FourierTransform.withoutSwaps(Arrays.stream(register).boxed().toList())
                    .forEach(this::add);
            for (int i = 0; i < register.length / 2; i++) {
                swap(register[i], register[register.length - 1 - i]);
            }
            return this;
        }

        /** Adds a measurement into a bit of a declared register. */
        public Builder measure(int qubit, int bit) {
            return add(new Operation.Measure(qubit, bit));
        }

        /** Adds a reset to 0. */
        public Builder reset(int qubit) {
            return add(new Operation.Reset(qubit));
        }

        /** Adds a {@link Barrier} across these qubits, or across all if none is given. */
        public Builder barrier(int... spanned) {
            Arrays.stream(spanned).forEach(this::checkQubit);
            barriers.add(new Barrier(
                    operations.size(),
                    spanned.length == 0
                            ? allQubits()
                            : List.copyOf(
                                    Arrays.stream(spanned).distinct().boxed().toList())));
            return this;
        }

        /** Adds another circuit's operations and barriers on the same qubits and bits. */
        public Builder append(Circuit circuit) {
            if (!circuit.extras.preset().isEmpty()) {
                throw new InvalidInputException("a circuit whose file assigns classical bits cannot be appended");
            }
            return appendAll(circuit, circuit.operations(), qubit -> qubit);
        }

        /** Adds a circuit of gates, with its qubit i on {@code placement[i]}. */
        public Builder append(Circuit circuit, int... placement) {
            if (placement.length != circuit.qubits
                    || Arrays.stream(placement).distinct().count() != circuit.qubits) {
                throw new InvalidInputException(circuit + " cannot be placed on " + Arrays.toString(placement));
            }
            List<Operation> placed = new ArrayList<>(circuit.operations.size());
            for (Operation operation : circuit.operations()) {
                if (!(operation instanceof Operation.Unitary unitary)) {
                    throw new InvalidInputException("only a circuit of gates can be placed on other qubits");
                }
                placed.add(unitary.mapQubits(qubit -> placement[qubit]));
            }
            return appendAll(circuit, placed, qubit -> placement[qubit]);
        }

        /** The circuit so far. */
        public Circuit build() {
            return new Circuit(
                    qubits,
                    registers,
                    operations,
                    List.copyOf(parameters),
                    Extras.NONE.withBarriers(barriers).withGateNames(gateNames),
                    null);
        }

        /** The parameters come first, so that they keep their order, and those that no gate uses their place. */
        private Builder appendAll(Circuit source, List<Operation> added, IntUnaryOperator placement) {
            int start = operations.size();
            parameters.addAll(source.parameters);
            added.forEach(this::add);
            gateNames.addAll(source.extras.gateNames());
            // Many barriers share one long list, which is placed only once.
            IdentityHashMap<List<Integer>, List<Integer>> placed = new IdentityHashMap<>();
            for (Barrier barrier : source.barriers()) {
                List<Integer> spanned = placed.computeIfAbsent(barrier.qubits, own -> place(own, placement));
                if (!spanned.isEmpty()) {
                    barriers.add(new Barrier(start + barrier.position, spanned));
                }
            }
            return this;
        }

        /** A barrier may span idle qubits that this circuit lacks. */
        private List<Integer> place(List<Integer> spanned, IntUnaryOperator placement) {
            return List.copyOf(spanned.stream()
                    .map(placement::applyAsInt)
                    .filter(qubit -> qubit >= 0 && qubit < qubits)
                    .toList());
        }

        private List<Integer> allQubits() {
            if (allQubits == null) {
                allQubits = List.copyOf(IntStream.range(0, qubits).boxed().toList());
            }
            return allQubits;
        }

        private void check(Operation operation) {
            switch (operation) {
                case Operation.Unitary(Gate gate, var targets, var controls) -> {
                    targets.forEach(this::checkQubit);
                    controls.forEach(control -> checkQubit(control.qubit()));
                    if (!gate.isConstant()) {
                        gate.angles().forEach(angle -> parameters.addAll(angle.parameters()));
                    }
                }
                case Operation.Measure(int qubit, int bit) -> {
                    checkQubit(qubit);
                    checkBit(bit);
                }
                case Operation.Reset(int qubit) -> checkQubit(qubit);
                case Operation.If branch -> {
                    branch.bits().forEach(this::checkBit);
                    branch.then().forEach(this::check);
                    branch.otherwise().forEach(this::check);
                }
            }
        }

        private void checkQubit(int qubit) {
            if (qubit < 0 || qubit >= qubits) {
                throw new InvalidInputException("qubit " + qubit + " is outside a circuit of " + qubits + " qubits");
            }
        }

        private void checkBit(int bit) {
            if (bit < 0 || bit >= bits) {
                throw new InvalidInputException("bit " + bit + " is outside the " + bits + " declared classical bits");
            }
        }
    }
}
