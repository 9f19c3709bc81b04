package io.ketlane.gloa.internal.devices.gates;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.gloa.BasicGate;
import io.ketlane.internal.support.TextInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads a list of gates' names, in lower case, as {@link AllowedGates}. */
public final class GateSetParser {
    private static final Map<String, BasicGate> BASIC =
            Arrays.stream(BasicGate.values()).collect(Collectors.toUnmodifiableMap(GateSetParser::label, gate -> gate));

    /**
     * Other names for gates, each with the name that is used here. A written file keeps the name that the user gave.
     */
    private static final Map<String, String> OTHER_NAMES = Map.of("sx", "v", "sxdg", "vdg", "u1", "p", "u3", "u");

    private static final Map<String, String> SYNONYMS =
            Map.of("cnot", "cx", "sqrtiswap", "sqrt_iswap", "sqiswap", "sqrt_iswap", "i", "id");

    /** Operations that devices list among their gates. They are accepted, and allow nothing more. */
    private static final Set<String> IDLE = Set.of("id", "measure", "reset", "delay", "barrier");

    /** The gates that are no {@link BasicGate}, each with those that stand in for it in GLOA's strings. */
    private static final Map<String, List<BasicGate>> ONE_QUBIT = Map.of(
            "u", List.of(BasicGate.RX, BasicGate.RY, BasicGate.RZ),
            "u2", List.of(BasicGate.RY, BasicGate.RZ),
            "r", List.of(BasicGate.RX, BasicGate.RY));

    private static final Map<String, List<BasicGate>> TWO_QUBIT = Map.of(
            "ecr", List.of(BasicGate.X),
            "iswap", List.of(BasicGate.X),
            "sqrt_iswap", List.of(BasicGate.X),
            "rxx", List.of(BasicGate.RX),
            "ryy", List.of(BasicGate.RY),
            "rzz", List.of(BasicGate.RZ),
            "swap", List.of());

    private final List<BasicGate> plain = new ArrayList<>();
    private final List<BasicGate> controlled = new ArrayList<>();
    private final Set<String> names = new HashSet<>();

    private GateSetParser() {}

    public static AllowedGates parse(String text) {
        List<String> words = Arrays.stream(text.split("[,+]", -1))
                .map(word -> word.strip().replace("†", "dg"))
                .map(word -> SYNONYMS.getOrDefault(word, word))
                .toList();
        boolean published = isPublished(words);
        GateSetParser list = new GateSetParser();
        for (String word : words) {
            if (published) {
                list.addBasic(word, false);
                list.addBasic(word, true);
            } else {
                list.add(word);
            }
        }
        if (!published && words.stream().allMatch(GateSetParser::mayTakeControl)) {
            List.copyOf(list.plain).forEach(gate -> list.addBasic(label(gate), true));
        }
        return new AllowedGates(list.plain, list.controlled, list.names, Set.copyOf(words), published);
    }

    /**
     * Whether a list is meant in the paper's sense: all its names are the paper's. The paper's Rzz is only a phase, so
     * a list such as {@code rzz,rx,rz} far more likely describes a device. A list with rzz therefore counts only if it
     * also has V or V†, or all of rx, ry and rz.
     */
    private static boolean isPublished(List<String> words) {
        return BASIC.keySet().containsAll(words)
                && (!words.contains("rzz")
                        || words.contains("v")
                        || words.contains("vdg")
                        || words.containsAll(List.of("rx", "ry", "rz")));
    }

    /**
     * Whether a name is that of a one-qubit gate. A list of such names alone could entangle nothing, so each of its
     * gates may take a control, as in the paper.
     */
    private static boolean mayTakeControl(String word) {
        return (BASIC.containsKey(word) && !word.equals("rzz"))
                || Set.of("sx", "sxdg", "u", "u3").contains(word);
    }

    private void add(String word) {
        boolean control = word.startsWith("c");
        String base = word.substring(control ? 1 : 0);
        String name = OTHER_NAMES.getOrDefault(base, base);
        if (TWO_QUBIT.containsKey(word)) {
            names.add(word);
            controlled.addAll(TWO_QUBIT.get(word));
        } else if (BASIC.containsKey(name)) {
            addBasic(name, control);
        } else if (!control && ONE_QUBIT.containsKey(name)) {
            names.add(name);
            plain.addAll(ONE_QUBIT.get(name));
        } else if (IDLE.contains(word)) {
            names.add(word);
        } else {
            throw new InvalidInputException("unknown gate " + TextInput.quote(word)
                    + "; use cx+u, cz+u, clifford+t, paper, or a list from u, u3, u2, u1, r, sx, sxdg, id, "
                    + Arrays.stream(BasicGate.values())
                            .map(GateSetParser::label)
                            .collect(Collectors.joining(", "))
                    + ", controlled forms such as cx, and ecr, iswap, sqrt_iswap, rxx, ryy and swap");
        }
    }

    private void addBasic(String label, boolean control) {
        BasicGate gate = Objects.requireNonNull(BASIC.get(label));
        (control ? controlled : plain).add(gate);
        names.add((control ? "c" : "") + BasicGates.name(gate));
    }

    private static String label(BasicGate gate) {
        return gate.name().toLowerCase(Locale.ROOT);
    }
}
