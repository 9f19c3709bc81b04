package io.ketlane.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Release 0.1.0 wrote these outputs and manifests from the studies beside them. They are never to be edited. */
@ParameterizedClass
@ValueSource(strings = {"run", "noisy", "solve", "regress", "synth"})
class ReleasedFormatTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/0.1.0");
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

    @Parameter
    String name;

    @TempDir
    Path folder;

    private Path csv;
    private String released;

    @BeforeEach
    void copyTheFixtures() throws IOException {
        try (Stream<Path> files = Files.list(RELEASED)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        csv = folder.resolve(name + ".csv");
        released = Files.readString(csv);
    }

    @Test
    void aFinishedOutputOpensWholeAndStaysAsItIs() {
        SweepProgress result = run(Sweep.IfExists.RESUME);
        assertThat(result.resumed())
                .isEqualTo(result.points())
                .isEqualTo(released.lines().count() - 1);
        assertThat(result.failed()).isEqualTo(name.equals("run") ? 1 : 0);
        assertThat(csv).hasContent(released);
    }

    @Test
    void anUnfinishedOutputResumesToTheReleasedRows() throws IOException {
        List<String> lines = released.lines().toList();
        String kept = lines.get(0) + "\n" + lines.get(1) + "\n";
        Files.writeString(csv, kept + lines.get(2).substring(0, 5));
        assertThat(run(Sweep.IfExists.RESUME).resumed()).isOne();
        String resumed = Files.readString(csv);
        assertThat(resumed).startsWith(kept);
        if (name.equals("noisy")) {
            assertAlikeButForTheirDraws(resumed.lines().toList(), lines);
            return;
        }
        // Last digits differ between processors.
        assertThat(DECIMAL.matcher(resumed).replaceAll("#"))
                .isEqualTo(DECIMAL.matcher(released).replaceAll("#"));
        assertThat(untimedDecimals(resumed)).containsExactly(untimedDecimals(released), within(1e-9));
    }

    @Test
    void aNewManifestIsTheReleasedOne() {
        run(Sweep.IfExists.OVERWRITE);
        String manifest = name + ".csv.manifest.json";
        assertThat(folder.resolve(manifest)).hasSameTextualContentAs(RELEASED.resolve(manifest));
    }

    /** Where gates have noise, a seed draws other errors than it did. Columns 2 and 3 are a mean and its error. */
    private static void assertAlikeButForTheirDraws(List<String> rows, List<String> releasedRows) {
        assertThat(rows).hasSameSizeAs(releasedRows);
        for (int i = 1; i < rows.size(); i++) {
            String[] cells = rows.get(i).split(",", -1);
            String[] old = releasedRows.get(i).split(",", -1);
            assertThat(cells).startsWith(old[0], old[1]).endsWith("");
            double error = Math.hypot(Double.parseDouble(cells[3]), Double.parseDouble(old[3]));
            assertThat(Double.parseDouble(cells[2])).isCloseTo(Double.parseDouble(old[2]), within(4 * error));
        }
    }

    private SweepProgress run(Sweep.IfExists ifExists) {
        return Sweep.builder().build().run(Study.read(folder.resolve(name + ".json")), csv, ifExists);
    }

    private static double[] untimedDecimals(String rows) {
        return DECIMAL.matcher(rows.replaceAll("(?m),[^,\n]*,[^,\n]*$", ""))
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }
}
