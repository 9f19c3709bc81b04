package io.ketlane.engine;

import io.ketlane.engine.internal.noise.GateCall;
import io.ketlane.engine.internal.script.GateNames;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** A channel, and the gates that it follows. It is immutable; each method gives a rule for fewer or more gates. */
public final class NoiseRule {
    final Channel channel;

    /** Canonical names. Here and below, none means any. */
    final Set<String> gates;

    private final Set<Integer> qubits;
    private final Set<List<Integer>> operands;

    private NoiseRule(Channel channel, Set<String> gates, Set<Integer> qubits, Set<List<Integer>> operands) {
        this.channel = channel;
        this.gates = gates;
        this.qubits = qubits;
        this.operands = operands;
    }

    /** A channel after every gate. One on several qubits follows only the gates on that many. */
    public static NoiseRule of(Channel channel) {
        return new NoiseRule(Objects.requireNonNull(channel), Set.of(), Set.of(), Set.of());
    }

    /**
     * Only after gates with these names, which are those of a circuit's file, such as {@code cx}, {@code sx} or {@code
     * ecr}. The name {@code reset} puts the channel after each reset, and {@code measure} before each measurement.
     */
    public NoiseRule gates(String... names) {
        requireSome(names.length, "gate");
        Set<String> more = new LinkedHashSet<>(gates);
        Arrays.stream(names).map(NoiseRule::gateName).forEach(more::add);
        return new NoiseRule(channel, more, qubits, operands);
    }

    /** Only on these qubits. A channel on several acts if all the gate's qubits are among them, in any order. */
    public NoiseRule qubits(int... numbers) {
        requireSome(numbers.length, "qubit");
        Set<Integer> more = new LinkedHashSet<>(qubits);
        more.addAll(qubitList(numbers));
        return new NoiseRule(channel, gates, more, operands);
    }

    /** Only after a gate on just these qubits, in this order. Each further call allows a further list. */
    public NoiseRule operands(int... numbers) {
        requireSome(numbers.length, "operand");
        if (channel.qubits > 1 && channel.qubits != numbers.length) {
            throw new InvalidInputException(
                    "a channel on " + channel.qubits + " qubits cannot have the operands " + Arrays.toString(numbers));
        }
        Set<List<Integer>> more = new LinkedHashSet<>(operands);
        more.add(qubitList(numbers));
        return new NoiseRule(channel, gates, qubits, more);
    }

    /** Where the channel acts after a call on declared qubits, as lists of places among its operands. */
    List<List<Integer>> places(GateCall call) {
        List<Integer> given = call.operands();
        boolean named = gates.isEmpty() ? !call.isMarker() : gates.contains(call.name());
        if (!named || given.isEmpty() || !(operands.isEmpty() || operands.contains(given))) {
            return List.of();
        }
        List<Integer> allowed = IntStream.range(0, given.size())
                .filter(i -> qubits.isEmpty() || qubits.contains(given.get(i)))
                .boxed()
                .toList();
        if (channel.qubits == 1) {
            return allowed.stream().map(List::of).toList();
        } else if (allowed.size() < given.size()) {
            return List.of();
        } else if (channel.qubits == Channel.ANY_WIDTH || channel.qubits == given.size()) {
            return List.of(allowed);
        } else if (gates.isEmpty()) {
            return List.of();
        }
        throw new InvalidInputException("noise: the rule " + this + " has a channel on " + channel.qubits
                + " qubits, but " + call.name() + " acts on " + given.size());
    }

    boolean acts() {
        return !channel.processes(1).isEmpty();
    }

    static String gateName(String given) {
        String name = given.strip();
        if (!name.matches("[\\p{L}\\p{Nl}_][\\p{L}\\p{N}_]*")) {
            throw new InvalidInputException("'" + name + "' is no gate's name; give each name by itself, such as cx");
        }
        return GateNames.canonical(name);
    }

    static List<Integer> qubitList(int... numbers) {
        Set<Integer> seen = new LinkedHashSet<>();
        for (int qubit : numbers) {
            if (qubit < 0) {
                throw new InvalidInputException("qubits are numbered from 0, so there is no qubit " + qubit);
            } else if (!seen.add(qubit)) {
                throw new InvalidInputException("qubit " + qubit + " is given twice");
            }
        }
        return List.copyOf(seen);
    }

    private static void requireSome(int count, String what) {
        if (count == 0) {
            throw new InvalidInputException("a rule's list of " + what + "s needs at least one " + what);
        }
    }

    @Override
    public String toString() {
        return channel
                + (gates.isEmpty() ? "" : " for " + String.join(", ", gates))
                + (qubits.isEmpty() ? "" : " on qubits " + qubits)
                + (operands.isEmpty() ? "" : " with operands " + operands);
    }
}
