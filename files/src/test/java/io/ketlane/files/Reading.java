package io.ketlane.files;

import io.ketlane.hhl.Observations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table as text that tests can compare, with the warnings that reading it gave. */
record Reading(String table, List<String> warnings) {
    /** Lines end at tildes. */
    static Reading of(Path folder, String lines, TableOptions options, String target) throws IOException {
        return ofFile(Files.writeString(folder.resolve("table.csv"), lines.replace('~', '\n')), options, target);
    }

    static Reading ofFile(Path file, TableOptions options, String target) {
        List<String> warnings = new ArrayList<>();
        return new Reading(of(file, options.withWarnings(warnings::add), target), warnings);
    }

    static String of(Path file, TableOptions options, String target, String... features) {
        try (TableFile table = TableFile.open(file, options)) {
            Observations data =
                    features.length == 0 ? table.observations(target) : table.observations(target, List.of(features));
            StringBuilder text = new StringBuilder(data.features().stream()
                    .map(f -> f.name() + (f.levels().isEmpty() ? "" : f.levels()))
                    .toList()
                    .toString());
            data.forEach((row, response) ->
                    text.append(' ').append(Arrays.toString(row)).append(response));
            return text.toString();
        }
    }

    /** The table with 2 for 2.0. */
    String brief() {
        return table.replaceAll("\\.0\\b", "");
    }

    String said() {
        return String.join("\n", warnings);
    }
}
