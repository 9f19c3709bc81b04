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

/** Reads a list of gates' names, in lower case, as an {@link AllowedGates}. */
public final class GateSetParser {
    private static final Map<String, BasicGate> BASIC =
            Arrays.stream(BasicGate.values()).collect(Collectors.toUnmodifiableMap(GateSetParser::label, gate -> gate));

    /** Names that a written file keeps, for gates that go by another here. */
    private static final Map<String, String> OTHER_NAMES = Map.of("sx", "v", "sxdg", "vdg", "u1", "p", "u3", "u");

    private static final Map<String, String> SYNONYMS =
            Map.of("cnot", "cx", "sqrtiswap", "sqrt_iswap", "sqiswap", "sqrt_iswap", "i", "id");

    /** Devices list these among their gates. */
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
     * The paper's Rzz is only a phase, so a list such as {@code rzz,rx,rz} far more likely describes a device. V, or the
     * paper's four rotations together, show that it does not.
     */
    private static boolean isPublished(List<String> words) {
        return BASIC.keySet().containsAll(words)
                && (!words.contains("rzz")
                        || words.contains("v")
                        || words.contains("vdg")
                        || words.containsAll(List.of("rx", "ry", "rz")));
    }

    /** A list of these alone names no two-qubit gate, so each may take a control, as the paper's gates may. */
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
