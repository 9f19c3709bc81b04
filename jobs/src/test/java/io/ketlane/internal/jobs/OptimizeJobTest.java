package io.ketlane.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.gloa.Coupling;
import io.ketlane.gloa.GateSet;
import org.junit.jupiter.api.Test;

class OptimizeJobTest {
    @Test
    void gatesThatCancelGo() {
        Circuit circuit =
                Circuit.builder(2).cx(0, 1).rz(0.3, 0).cx(0, 1).cx(1, 0).build();
        assertThat(run(OptimizeRequest.builder(circuit)).json())
                .containsEntry("two_qubit_gates_before", 3)
                .containsEntry("two_qubit_gates", 1)
                .containsKey("seconds");
    }

    @Test
    void theResultKeepsToTheGatesAndTheCoupling() {
        OptimizeResult result =
                run(OptimizeRequest.builder(Circuit.builder(3).cx(0, 2).build())
                        .gates(GateSet.parse("cz+u"))
                        .coupling(Coupling.parse("line")));
        assertThat(CircuitFiles.toQasm(result.optimization().circuit()).lines().filter(line -> line.startsWith("c")))
                .isNotEmpty()
                .allMatch(line -> line.startsWith("cz ") && line.contains("q[1]"));
    }

    @Test
    void aSetThatIsNotUniversalIsRefused() {
        assertThatThrownBy(() -> run(
                        OptimizeRequest.builder(Circuit.builder(1).h(0).build()).gates(GateSet.parse("cx,rz"))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("cannot write every one-qubit gate");
    }

    private static OptimizeResult run(OptimizeRequest.Builder request) {
        return OptimizeJob.run(request.rounds(1).build(), 1, Backend.AUTO, _ -> {});
    }
}
