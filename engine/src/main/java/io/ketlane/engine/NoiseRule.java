package io.ketlane.engine;

import io.ketlane.engine.internal.definition.GateNames;
import io.ketlane.engine.internal.noise.GateRule;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A channel, and the gates that it follows. It is immutable; each method gives a rule for fewer or more gates. */
public final class NoiseRule {
    final GateRule rule;

    private NoiseRule(GateRule rule) {
        this.rule = rule;
    }

    /** A channel after every gate. One on several qubits follows only the gates on that many. */
    public static NoiseRule of(Channel channel) {
        return new NoiseRule(GateRule.of(channel.errors));
    }

    /**
     * Only after gates with these names, which are those of a circuit's file, such as {@code cx}, {@code sx} or {@code
     * ecr}. The name {@code reset} puts the channel after each reset, and {@code measure} before each measurement.
     */
    public NoiseRule gates(String... names) {
        requireSome(names.length, "gate");
        Set<String> more = new LinkedHashSet<>(rule.gates());
        Arrays.stream(names).map(NoiseRule::gateName).forEach(more::add);
        return new NoiseRule(new GateRule(rule.channel(), more, rule.qubits(), rule.operands()));
    }

    /** Only on these qubits. A channel on several acts if all the gate's qubits are among them, in any order. */
    public NoiseRule qubits(int... numbers) {
        requireSome(numbers.length, "qubit");
        Set<Integer> more = new LinkedHashSet<>(rule.qubits());
        more.addAll(qubitList(numbers));
        return new NoiseRule(new GateRule(rule.channel(), rule.gates(), more, rule.operands()));
    }

    /** Only after a gate on just these qubits, in this order. Each further call allows a further list. */
    public NoiseRule operands(int... numbers) {
        requireSome(numbers.length, "operand");
        int width = rule.channel().qubits();
        if (width > 1 && width != numbers.length) {
            throw new InvalidInputException(
                    "a channel on " + width + " qubits cannot have the operands " + Arrays.toString(numbers));
        }
        Set<List<Integer>> more = new LinkedHashSet<>(rule.operands());
        more.add(qubitList(numbers));
        return new NoiseRule(new GateRule(rule.channel(), rule.gates(), rule.qubits(), more));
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
        return rule.toString();
    }
}
