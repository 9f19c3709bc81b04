package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.access.CircuitExtras;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** How a written file refers to classical bits, one at a time or as a condition compares them. */
final class BitNames {
    private final Circuit circuit;
    private final Identifiers names;
    private final Layout layout;

    /** The lists of bits that are neither a register nor one bit, each with its alias. */
    private final Map<List<Integer>, String> aliases = new LinkedHashMap<>();

    /** Where each register's bits lie. */
    static final class Layout {
        /** Each register's first bit, and then the number of bits. */
        private final int[] starts;

        Layout(List<Circuit.Register> registers) {
            starts = new int[registers.size() + 1];
            for (int i = 0; i < registers.size(); i++) {
                starts[i + 1] = starts[i] + registers.get(i).size();
            }
        }

        int registerOf(int bit) {
            int found = Arrays.binarySearch(starts, bit);
            return found >= 0 ? found : -found - 2;
        }

        int indexOf(int bit) {
            return bit - starts[registerOf(bit)];
        }

        /** Whether some register has exactly these bits in this order. */
        boolean isRegister(List<Integer> bits) {
            if (bits.isEmpty()) {
                return false;
            }
            int register = registerOf(bits.getFirst());
            return bits.size() == starts[register + 1] - starts[register]
                    && IntStream.range(0, bits.size()).allMatch(i -> bits.get(i) == starts[register] + i);
        }
    }

    BitNames(Circuit circuit, Identifiers names, Layout layout) {
        this.circuit = circuit;
        this.names = names;
        this.layout = layout;
    }

    String bit(int bit) {
        return names.register(layout.registerOf(bit)) + "[" + layout.indexOf(bit) + "]";
    }

    /** One name for some bits, least significant first. */
    String of(List<Integer> bits) {
        if (layout.isRegister(bits)) {
            return names.register(layout.registerOf(bits.getFirst()));
        }
        return bits.size() == 1
                ? bit(bits.getFirst())
                : aliases.computeIfAbsent(bits, _ -> names.fresh("bits_" + aliases.size()));
    }

    /** Declares the registers, their starting values, and the aliases that have been handed out. */
    void declare(boolean version3, StringBuilder text) {
        for (int i = 0; i < circuit.registers().size(); i++) {
            String size = "[" + circuit.registers().get(i).size() + "]";
            text.append(version3 ? "bit" + size + " " + names.register(i) : "creg " + names.register(i) + size)
                    .append(";\n");
        }
        CircuitExtras.of(circuit).preset().stream()
                .forEach(bit -> text.append(bit(bit)).append(" = 1;\n"));
        aliases.forEach((bits, alias) -> text.append("let ")
                .append(alias)
                .append(" = ")
                .append(joined(bits))
                .append(";\n"));
    }

    /** Each run of bits in one register is one part. */
    private String joined(List<Integer> bits) {
        StringJoiner parts = new StringJoiner(" ++ ");
        for (int next = 0; next < bits.size(); ) {
            int register = layout.registerOf(bits.get(next));
            StringJoiner run = new StringJoiner(", ", names.register(register) + "[{", "}]");
            for (; next < bits.size() && layout.registerOf(bits.get(next)) == register; next++) {
                run.add(Integer.toString(layout.indexOf(bits.get(next))));
            }
            parts.add(run.toString());
        }
        return parts.toString();
    }
}
