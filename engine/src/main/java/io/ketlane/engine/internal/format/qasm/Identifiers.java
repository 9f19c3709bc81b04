package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Circuit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The names of a written file's parameters, registers and qubits. A name is the user's text, and must not be able to end a
 * statement or take a keyword's place, so any other is replaced. Parameters choose first, since callers bind them by name.
 */
final class Identifiers {
    private static final Pattern VERSION_2 = Pattern.compile("(?!c_)[a-z][A-Za-z0-9_]*");
    private static final Pattern VERSION_3 =
            Pattern.compile("[[\\p{L}_]&&[\\x00-\\uffff]][[\\p{L}0-9_]&&[\\x00-\\uffff]]{0,999}");

    private static final Set<String> KEYWORDS_2 =
            words("pi if sin cos tan exp ln sqrt gate qreg creg opaque include measure reset barrier");
    private static final Set<String> KEYWORDS_3 = words(
            "OPENQASM U gphase π tau τ euler ℇ true false im arcsin arccos arctan log mod pow popcount rotl rotr floor ceiling real imag sizeof"
                    + " def defcal defcalgrammar cal extern box let break continue else end return for while in switch case default nop pragma input output const readonly mutable"
                    + " qubit bool bit int uint float angle complex array void duration stretch durationof delay inv ctrl negctrl");
    private static final Set<String> OTHER_GATES = words("vdg cu rccx rc3x");

    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final List<String> registers = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();
    private final String qubits;

    Identifiers(Circuit circuit, boolean version3) {
        circuit.parameters().stream().filter(Identifiers::isVersion3).forEach(taken::add);
        for (String name : circuit.parameters()) {
            parameters.put(name, isVersion3(name) ? name : fresh("parameter_" + parameters.size()));
        }
        qubits = fresh("q");
        for (Circuit.Register register : circuit.registers()) {
            String name = register.name();
            boolean valid = version3
                    ? isVersion3(name) && !name.startsWith("c_")
                    : VERSION_2.matcher(name).matches() && !KEYWORDS_2.contains(name);
            boolean free = valid && !OTHER_GATES.contains(name) && !BuiltInGates.ENGINE_GATES.containsKey(name);
            registers.add(free && taken.add(name) ? name : fresh("c_" + registers.size()));
        }
    }

    String qubits() {
        return qubits;
    }

    String register(int index) {
        return registers.get(index);
    }

    String parameter(String name) {
        return Objects.requireNonNull(parameters.get(name));
    }

    /** A name that nothing else has. */
    String fresh(String wanted) {
        String name = wanted;
        while (!taken.add(name)) {
            name += "_";
        }
        return name;
    }

    private static boolean isVersion3(String name) {
        return VERSION_3.matcher(name).matches() && !KEYWORDS_2.contains(name) && !KEYWORDS_3.contains(name);
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }
}
