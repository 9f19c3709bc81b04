package io.ketlane.guards;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildTest {
    /** A later JDK compiling for 25 is in the position of this one compiling for its predecessor. */
    @Test
    void aJdkNewerThanTheSourceLevelGivesNoWarning(@TempDir Path folder) throws IOException {
        String lint = Pattern.compile("-Xlint:[^<]+")
                .matcher(Files.readString(Product.ROOT.resolve("pom.xml")))
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        String level = "" + (Runtime.version().feature() - 1);
        Path source = Files.writeString(folder.resolve("A.java"), "class A {}");
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        int code = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        said,
                        said,
                        lint,
                        "-Werror",
                        "-proc:none",
                        "-cp",
                        folder.toString(),
                        "-source",
                        level,
                        "-target",
                        level,
                        source.toString());
        assertThat(code).as("%s", said).isZero();
    }

    @Test
    void everyPomHasANameADescriptionAndALicence() throws IOException {
        try (Stream<Path> folders = Files.walk(Product.ROOT, 1)) {
            List<Path> poms = folders.map(folder -> folder.resolve("pom.xml"))
                    .filter(Files::exists)
                    .toList();
            assertThat(poms)
                    .hasSizeGreaterThan(10)
                    .allSatisfy(pom -> assertThat(pom)
                            .content()
                            .contains("\n  <name>Ketlane", "\n  <description>")
                            .containsAnyOf("\n  <licenses>", "\n  <parent>"));
        }
    }
}
