package io.ketlane.internal.jobs.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.files.TableFile;
import io.ketlane.files.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlagWordingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            `fidelity(0.999)` with `epsilon(1e-2)` would allow for it | --fidelity 0.999 with --epsilon 1e-2 would allow for it
            so `epsilon(1e-2)` would allow for it                     | so --epsilon 1e-2 would allow for it
            the parameter t has no value; give it with `parameters`   | the parameter t has no value; give it with --param t=VALUE
            `clockQubits` has no effect with this `method`            | --clock-qubits has no effect with this --method
            `encoding` has no effect with this `method`               | --encoding has no effect with this --method
            the limit is 5 (`maxQubits`); `method(QSVT)` would need 3 | the limit is 5 (--max-qubits); --method qsvt would need 3
            $1 \\ exists; `IfExists.RESUME` continues from them       | $1 \\ exists; --resume continues from them
            """)
    void optionsBecomeFlags(String library, String commandLine) {
        assertThat(FlagWording.of(library)).isEqualTo(commandLine);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "`withSkip`.csv: `ridge` is a linear combination of `epsilon`",
                "row 2 has 'give a smaller `withSkip`' in column 'y'"
            })
    void usersOwnTextStays(String message) {
        assertThat(FlagWording.of(message + "; give a smaller `withSkip`"))
                .isEqualTo(message + "; give a smaller --skip");
    }

    /** A message is often put together from pieces, so each name is looked up with one neighbouring word. */
    @ParameterizedTest
    @ValueSource(strings = {"engine", "gloa", "hhl", "files", "jobs", "sweep", "spark"})
    void everyOptionThatAMessageNamesIsInTheTable(String module) throws IOException {
        Pattern name = Pattern.compile("(\\w+[,;]? )?(`[\\w.()]+`)([,;]? \\w+)?");
        Set<String> beyondAnyFlag = Set.of("`likeliest`");
        List<String> missing = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("ketlane.root"), module, "src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.readAllLines(file).stream()
                        .filter(line -> line.matches(".*\".*`.*\".*"))
                        .flatMap(line -> name.matcher(line).results())
                        .filter(use -> !beyondAnyFlag.contains(use.group(2)) && !isInTable(use))
                        .forEach(use -> missing.add(file.getFileName() + ": " + use.group()));
            }
        }
        assertThat(missing).as("phrases that FlagWording.TABLE lacks").isEmpty();
    }

    private static boolean isInTable(MatchResult use) {
        if (use.group().equals(use.group(2))) {
            return FlagWording.TABLE.contains(use.group());
        }
        return (use.group(1) != null && FlagWording.TABLE.contains(use.group(1) + use.group(2)))
                || (use.group(3) != null && FlagWording.TABLE.contains(use.group(2) + use.group(3)));
    }

    @Test
    void aTablesRefusalKeepsItsFileAndCell() throws IOException {
        Path file = Files.writeString(
                folder.resolve("`withMissing`.csv"), "x,y\n1,2\n2,3\n3,`withMissing`\n4,4\n5,8\n6,1\n");
        try (TableFile table = TableFile.open(file, TableOptions.DEFAULT)) {
            assertThatThrownBy(() -> table.observations("y"))
                    .isInstanceOfSatisfying(
                            InvalidInputException.class,
                            e -> assertThat(FlagWording.of(e))
                                    .hasMessage(
                                            file + ", line 4: row 3 has '`withMissing`' in column 'y', which is not a"
                                                    + " number; correct it, or if it means no value, name it in --missing"));
        }
    }
}
