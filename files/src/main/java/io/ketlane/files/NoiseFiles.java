package io.ketlane.files;

import io.ketlane.engine.Channel;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.NoiseRule;
import io.ketlane.internal.files.JsonValue;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads noise models from JSON, as docs/noise.md describes. Anything wrong throws {@link InvalidInputException}. */
public final class NoiseFiles {
    private static final int VERSION = 1;
    private static final int MAX_CHARACTERS = 1 << 24;
    private static final List<String> CHANNELS = List.of(
            "depolarizing",
            "joint_depolarizing",
            "amplitude_damping",
            "phase_damping",
            "thermal_relaxation",
            "pauli",
            "kraus");

    private NoiseFiles() {}

    /** The model in a file. */
    public static NoiseModel read(Path file) {
        return model(JsonValue.read(file, MAX_CHARACTERS));
    }

    /** The model in a file's text. */
    public static NoiseModel parse(String json) {
        return model(JsonValue.parse(json, "the noise model"));
    }

    private static NoiseModel model(JsonValue file) {
        JsonValue version = file.optional("version");
        if (version == null) {
            throw file.error("a noise file needs \"version\": " + VERSION);
        } else if (version.integer() != VERSION) {
            throw version.error(
                    "the noise file has version " + version.text() + ", but this release reads only " + VERSION);
        }
        file.members(List.of("version", "description", "rules", "relaxation", "durations", "readout"));
        NoiseModel.Builder model = NoiseModel.builder();
        entries(file, "rules").forEach(entry -> entry.locate(() -> model.add(rule(entry))));
        for (JsonValue entry : entries(file, "relaxation")) {
            entry.members(List.of("qubits", "t1", "t2", "excited_population"));
            entry.locate(
                    () -> model.relaxation(number(entry, "t1"), number(entry, "t2"), excited(entry), qubits(entry)));
        }
        entries(file, "durations").forEach(entry -> entry.locate(() -> addDuration(entry, model)));
        for (JsonValue entry : entries(file, "readout")) {
            entry.members(List.of("qubits", "zero_as_one", "one_as_zero"));
            entry.locate(
                    () -> model.readout(number(entry, "zero_as_one"), number(entry, "one_as_zero"), qubits(entry)));
        }
        return file.locate(model::build);
    }

    private static NoiseRule rule(JsonValue entry) {
        Map<String, JsonValue> members =
                entry.members(Stream.concat(Stream.of("gates", "qubits", "operands"), CHANNELS.stream())
                        .toList());
        List<JsonValue> channels = members.values().stream()
                .filter(member -> CHANNELS.contains(member.name()))
                .toList();
        if (channels.size() != 1) {
            throw entry.error("a rule has just one of " + String.join(", ", CHANNELS) + ", not " + channels.size());
        }
        NoiseRule rule = NoiseRule.of(channels.getFirst().locate(() -> channel(channels.getFirst())));
        rule = members.containsKey("gates") ? rule.gates(gates(entry)) : rule;
        rule = members.containsKey("qubits") ? rule.qubits(qubits(entry)) : rule;
        for (int[] operands : operands(entry)) {
            rule = rule.operands(operands);
        }
        return rule;
    }

    private static Channel channel(JsonValue value) {
        return switch (value.name()) {
            case "depolarizing" -> Channel.depolarizing(value.number());
            case "joint_depolarizing" -> Channel.jointDepolarizing(value.number());
            case "amplitude_damping" -> Channel.amplitudeDamping(value.number());
            case "phase_damping" -> Channel.phaseDamping(value.number());
            case "thermal_relaxation" -> {
                value.members(List.of("t1", "t2", "time", "excited_population"));
                yield Channel.thermalRelaxation(
                        number(value, "t1"), number(value, "t2"), number(value, "time"), excited(value));
            }
            case "pauli" -> {
                Map<String, Double> probabilities = new HashMap<>();
                value.members().forEach((label, p) -> probabilities.put(label, p.number()));
                yield Channel.pauli(probabilities);
            }
            default ->
                Channel.kraus(value.list().stream().map(NoiseFiles::matrix).toList());
        };
    }

    private static ComplexMatrix matrix(JsonValue value) {
        List<JsonValue> rows = value.list();
        value.require(
                rows.stream().allMatch(row -> row.isList() && row.list().size() == rows.size()),
                "a list of square matrices, each a list of rows,");
        return ComplexMatrix.of(
                rows.size(),
                rows.size(),
                (row, column) -> complex(rows.get(row).list().get(column)));
    }

    private static Complex complex(JsonValue value) {
        if (!value.isList()) {
            return Complex.of(value.number());
        }
        value.require(value.list().size() == 2, "a number or [re, im]");
        return new Complex(value.list().get(0).number(), value.list().get(1).number());
    }

    private static NoiseModel.Builder addDuration(JsonValue entry, NoiseModel.Builder model) {
        Map<String, JsonValue> members = entry.members(List.of("gates", "operands", "time"));
        double time = number(entry, "time");
        if (members.size() == 1) {
            return model.duration(time);
        }
        List<int[]> operands = members.containsKey("operands") ? operands(entry) : List.of(new int[0]);
        for (String gate : gates(entry)) {
            operands.forEach(qubits -> model.duration(gate, time, qubits));
        }
        return model;
    }

    private static List<JsonValue> entries(JsonValue file, String key) {
        JsonValue value = file.optional(key);
        return value == null ? List.of() : value.list();
    }

    private static String[] gates(JsonValue entry) {
        return some(entry.required("gates")).stream().map(JsonValue::string).toArray(String[]::new);
    }

    private static int[] qubits(JsonValue entry) {
        JsonValue value = entry.optional("qubits");
        return value == null ? new int[0] : integers(value);
    }

    /** One list of qubits, or a list of such lists. */
    private static List<int[]> operands(JsonValue entry) {
        JsonValue value = entry.optional("operands");
        if (value == null) {
            return List.of();
        }
        return some(value).getFirst().isList()
                ? value.list().stream().map(NoiseFiles::integers).toList()
                : List.of(integers(value));
    }

    private static int[] integers(JsonValue value) {
        return some(value).stream().mapToInt(JsonValue::integer).toArray();
    }

    private static List<JsonValue> some(JsonValue value) {
        value.require(!value.list().isEmpty(), "at least one entry");
        return value.list();
    }

    private static double number(JsonValue entry, String key) {
        return entry.required(key).number();
    }

    private static double excited(JsonValue entry) {
        return entry.optional("excited_population") == null ? 0 : number(entry, "excited_population");
    }
}
