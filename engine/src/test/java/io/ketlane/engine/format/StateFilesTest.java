package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFilesTest {
    private final Simulator simulator = Simulator.builder().threads(1).build();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        simulator.close();
    }

    @Test
    void aStateOfSeveralSlicesComesBackExactly() {
        Circuit.Builder circuit = Circuit.builder(15);
        IntStream.range(0, 15).forEach(qubit -> circuit.rx(0.3 + qubit, qubit));
        StateVector state = simulator.run(circuit.build());
        StateFiles.writeNpy(state, folder.resolve("s.npy"));
        StateVector read = simulator.newState(15);
        StateFiles.readNpy(read, folder.resolve("s.npy"));
        assertThat(read.amplitudes(0, 1 << 15)).isEqualTo(state.amplitudes(0, 1 << 15));
    }

    @Test
    void anyTypeAndByteOrderIsReadAndRoundingIsPutRight() throws IOException {
        assertThat(read(">f8", "2,", 0.6, -0.8)).containsExactly(0.6, 0, -0.8, 0);
        assertThat(read("<c8", "2, 1", 0, 0.6, 0.8, 0)).containsExactly(new double[] {0, 0.6, 0.8, 0}, within(1e-7));
        assertThat(read(">f4", "1, 2", 0.7071, 0.7071)[2]).isCloseTo(Math.sqrt(0.5), within(1e-15));
    }

    @Test
    void whatIsNoStateIsRefused() {
        assertThatThrownBy(() -> read("<f8", "2,", 1, 1)).hasMessageContaining("length is 1.414");
        assertThatThrownBy(() -> read("<f8", "2,", 1, Double.NaN)).hasMessageContaining("amplitude 1");
        assertThatThrownBy(() -> read("<f8", "2,", 1)).hasMessageContaining("cut short");
        assertThatThrownBy(() -> read("<f8", "1099511627776,")).hasMessageContaining("1099511627776 amplitudes");
        assertThatThrownBy(() -> read("<f8", "2, 2", 1, 0, 0, 0)).hasMessageContaining("matrix");
        assertThatThrownBy(() -> read("|O", "2,")).hasMessageContaining("number type");
    }

    private double[] read(String type, String shape, double... numbers) throws IOException {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }\n";
        ByteBuffer bytes = ByteBuffer.allocate(256)
                .put(("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1))
                .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (double number : numbers) {
            if (type.endsWith("f8")) {
                bytes.putDouble(number);
            } else {
                bytes.putFloat((float) number);
            }
        }
        StateVector state = simulator.newState(1);
        StateFiles.readNpy(state, Files.write(folder.resolve("s.npy"), Arrays.copyOf(bytes.array(), bytes.position())));
        return state.amplitudes(0, 2);
    }
}
