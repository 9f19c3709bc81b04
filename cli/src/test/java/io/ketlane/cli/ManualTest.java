package io.ketlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs every Java example of the README and docs/. */
class ManualTest {
    private static final String IMPORTS = """
            import io.ketlane.engine.*; import io.ketlane.engine.format.*; import io.ketlane.files.*; import io.ketlane.gloa.*;
            import io.ketlane.hhl.*; import io.ketlane.sweep.*; import java.nio.file.Path; import java.util.List;
            """;
    private static final Pattern BLOCK = Pattern.compile("(?s)```java\n(.*?)```");
    private static final Pattern IMPORT = Pattern.compile("(?m)^import [\\w.*]+;");
    private static final Pattern PRINTS = Pattern.compile("// prints (.*)");

    @Test
    void javaExamplesPrintWhatTheirCommentsSay(@TempDir Path folder) throws Exception {
        List<String> examples = new ArrayList<>();
        try (Stream<Path> docs = Files.list(Ketlane.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(Ketlane.ROOT.resolve("README.md")), docs.sorted())
                    .toList()) {
                BLOCK.matcher(Files.readString(page)).results().forEach(block -> examples.add(block.group(1)));
            }
        }
        assertThat(examples).hasSizeGreaterThan(4);
        String code = String.join("\n}\n{\n", examples);
        String imports =
                IMPORT.matcher(code).results().map(line -> line.group()).collect(Collectors.joining());
        Files.createSymbolicLink(folder.resolve("examples"), Ketlane.ROOT.resolve("examples"));
        Files.writeString(
                folder.resolve("Manual.java"),
                IMPORTS + imports + "\nvoid main() throws Exception {\n{"
                        + IMPORT.matcher(code).replaceAll("") + "}\n}");
        List<String> command = new ArrayList<>(Ketlane.process(List.of()).command());
        command.set(command.size() - 1, "Manual.java");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        assertThat(printed.lines())
                .containsSubsequence(PRINTS.matcher(String.join("", examples))
                        .results()
                        .map(line -> line.group(1))
                        .toList());
    }
}
