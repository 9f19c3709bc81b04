package io.ketlane.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterruptedSweepTest {
    private final Sweep sweep = Sweep.builder().threads(1).withoutBlas().build();

    @TempDir
    Path folder;

    @BeforeEach
    void writeInputs() throws IOException {
        Files.writeString(folder.resolve("c.qasm"), "qreg q[2]; h q[0]; cx q[0],q[1]; cx q[1],q[0];");
        Files.writeString(folder.resolve("a.csv"), "2,1\n1,3\n");
        Files.writeString(folder.resolve("b.csv"), "1\n2\n");
        Files.writeString(folder.resolve("t.csv"), "x,y\n1,3\n2,5\n4,8\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'job': 'run', 'inputs': ['c.qasm'], 'options': {'shots': 9}",
                "'job': 'solve', 'inputs': ['a.csv', 'b.csv']",
                "'job': 'regress', 'inputs': ['t.csv'], 'options': {'target': 'y'}",
                "'job': 'synth', 'inputs': ['swap'], 'options': {'patience': 0.1}",
                "'job': 'optimize', 'inputs': ['c.qasm'], 'options': {'rounds': 1}"
            })
    void anInterruptedPointHasNoRowAndIsRunAgain(String job) {
        Study study = study(job + ", 'grid': {'seed': [1, 2]}");
        Path out = folder.resolve("out.csv");
        SweepExecutor interruptingTheSecond = (packed, _, _, sink) -> {
            try (PointRunner runner = packed.unpack(folder.resolve("worker"))) {
                sink.accept(runner.run(0, 1));
                Thread.currentThread().interrupt();
                sink.accept(runner.run(1, 1));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        Sweep interrupted =
                Sweep.builder().withoutBlas().executor(interruptingTheSecond).build();
        assertThatThrownBy(() -> interrupted.run(study, out, Sweep.IfExists.REFUSE))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(SweepResults.read(out).text("seed")).containsExactly("1");
        assertThat(sweep.run(study, out, Sweep.IfExists.RESUME).resumed()).isOne();
        assertThat(SweepResults.read(out).text("error")).containsExactly("", "");
    }

    /** The search cannot succeed, so only the interrupt ends it. */
    @Test
    void anInterruptReachesAPointOnAnotherThread() {
        Study study = study("'job': 'synth', 'inputs': ['toffoli'], 'grid': {'iterations': [1, 2000000000]},"
                + " 'options': {'method': 'gloa', 'max-gates': 2, 'time-limit': 1e6}");
        Path out = folder.resolve("out.csv");
        Thread caller = Thread.currentThread();
        Runnable onceItWaits = () -> {
            while (caller.getState() != Thread.State.WAITING) {
                Thread.onSpinWait();
            }
            caller.interrupt();
        };
        Sweep interrupted = Sweep.builder()
                .threads(1)
                .progress(_ -> Thread.ofPlatform().daemon().start(onceItWaits))
                .build();
        assertThatThrownBy(() -> interrupted.run(study, out, Sweep.IfExists.REFUSE))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(SweepResults.read(out).text("iterations")).containsExactly("1");
    }

    private Study study(String members) {
        return Study.parse("{" + members.replace('\'', '"') + "}", folder);
    }
}
