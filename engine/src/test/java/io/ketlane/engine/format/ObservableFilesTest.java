package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObservableFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aLongFileIsReadInAnyEncodingAndItsLinesAreCounted(String charset) throws IOException {
        Observable.Builder expected = Observable.builder();
        StringBuilder text = new StringBuilder("\uFEFF# énergie");
        for (int term = 1; term <= 9000; term++) {
            expected.add(1.0 / term, "XZ", term, 0);
            text.append("\r\n+ (" + 1.0 / term + "+0j) [Z0 X" + term + "]");
        }
        Path file = Files.writeString(folder.resolve("h.txt"), text, Charset.forName(charset));
        assertThat(ObservableFiles.read(file)).isEqualTo(expected.build());
        Files.writeString(file, text + "\r\n+ 0.5j [X0]", Charset.forName(charset));
        assertThatThrownBy(() -> ObservableFiles.read(file)).hasMessageStartingWith(file + ", line 9002, column 3: ");
    }

    @ParameterizedTest
    @CsvSource({
        "H4,8,4,105,-1.3333497771",
        "LiH,12,4,631,-7.8631153215",
        "H2O,14,10,1086,-74.9620396784",
        "N2,20,14,2239,-107.4757167012"
    })
    void aMoleculeGivesItsHartreeFockEnergy(String name, int qubits, int electrons, int terms, double energy) {
        Path file = Path.of(System.getProperty("ketlane.root"), "../shared/data/molecules", name + ".txt");
        assumeTrue(Files.exists(file), "skipped, because ../shared with the public test files is absent");
        Observable hamiltonian = ObservableFiles.read(file);
        assertThat(hamiltonian.qubits()).isEqualTo(qubits);
        assertThat(hamiltonian.terms()).hasSize(terms);
        Circuit.Builder filled = Circuit.builder(qubits);
        IntStream.range(0, electrons).forEach(filled::x);
        try (Simulator simulator = Simulator.builder().build()) {
            assertThat(simulator.compile(filled.build()).expectation(hamiltonian))
                    .isCloseTo(energy, within(1e-9));
        }
    }
}
