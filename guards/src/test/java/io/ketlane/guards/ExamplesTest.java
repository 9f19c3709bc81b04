package io.ketlane.guards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the Java examples from their source, as the manual does. */
class ExamplesTest {
    private static final double CHEMICAL_ACCURACY = 1.6e-3;

    /** The exact energy is the least eigenvalue of the file's matrix, by NumPy. */
    @Test
    void vqeFindsTheGroundEnergyOfAHydrogenChain() throws Exception {
        String printed = run("Vqe", "examples/h4.txt", "4");
        assertThat(number(printed, "Hartree-Fock")).isCloseTo(-2.098545936989, within(1e-9));
        assertThat(number(printed, "UCCSD") + 2.166387448631).isBetween(0.0, CHEMICAL_ACCURACY);
    }

    @ParameterizedTest
    @CsvSource({"LiH, 4, -7.8827622310", "H2O, 10, -75.0108466482"})
    void vqeReachesChemicalAccuracyOnPublicMolecules(String name, String electrons, double exact) throws Exception {
        Path file = Product.ROOT.resolve("../shared/data/molecules/" + name + ".txt");
        assumeTrue(Files.exists(file), "skipped, because ../shared with the public test files is absent");
        assertThat(number(run("Vqe", file.toString(), electrons), "UCCSD") - exact)
                .isBetween(0.0, CHEMICAL_ACCURACY);
    }

    /** One layer cuts 1/2 + 1/√27 of the edges of any cubic graph without triangles. The best cut here has 12. */
    @Test
    void qaoaReachesTheClosedFormAndMoreLayersDoBetter() throws Exception {
        double oneLayer = 15 * (0.5 + 1 / Math.sqrt(27));
        assertThat(number(run("Qaoa", "1"), "Mean cut")).isCloseTo(oneLayer, within(1e-5));
        String printed = run("Qaoa");
        assertThat(number(printed, "Mean cut")).isBetween(oneLayer + 0.5, 12.0);
        assertThat(number(printed, "Best of 100 shots")).isEqualTo(12);
    }

    private static String run(String example, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@scripts/jvm.options",
                "-cp",
                System.getProperty("java.class.path"),
                "examples/" + example + ".java"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(Product.ROOT.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        return printed;
    }

    private static double number(String printed, String label) {
        Matcher line = Pattern.compile(label + ": (\\S+)").matcher(printed);
        assertThat(line.find()).as(printed).isTrue();
        return Double.parseDouble(line.group(1));
    }
}
