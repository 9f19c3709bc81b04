package io.ketlane.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.gloa.GateSet;
import io.ketlane.gloa.GloaOptions;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.gloa.Targets;
import org.junit.jupiter.api.Test;

class SynthJobTest {
    private static final SynthTarget SWAP =
            new SynthTarget.OfMatrix(Targets.named("swap").orElseThrow());

    @Test
    void aSwapTakesThreeCx() {
        SynthResult result = run(SynthRequest.builder(SWAP));
        assertThat(result.json())
                .containsEntry("two_qubit_gates", 3)
                .containsEntry("reached_goal", true)
                .containsKeys("seconds", "seconds_to_best");
        assertThat(result.miss()).isEmpty();
    }

    @Test
    void aCircuitIsATargetInTheGatesAskedFor() {
        Circuit bell = Circuit.builder(2).h(0).cx(0, 1).build();
        SynthResult result =
                run(SynthRequest.builder(new SynthTarget.OfCircuit(bell)).gates(GateSet.parse("cz+u")));
        assertThat(result.synthesis().twoQubitGates()).isOne();
        assertThat(CircuitFiles.toQasm(result.synthesis().circuit()))
                .contains("cz ")
                .doesNotContain("cx ");
    }

    @Test
    void aMissNamesTheGoalsThatWereGiven() {
        SynthRequest.Builder tooShort = SynthRequest.builder(SWAP)
                .method(Synthesizer.Method.GLOA)
                .gloa(GloaOptions.builder().groups(2).members(4).iterations(2).build())
                .maxGates(2);
        assertThat(run(tooShort).miss().orElseThrow()).startsWith("the fidelity was not reached");
        assertThat(run(tooShort.epsilon(1e-3)).miss().orElseThrow()).startsWith("epsilon was not");
        assertThat(run(tooShort.fidelity(0.999)).miss().orElseThrow()).startsWith("the fidelity or epsilon was not");
    }

    @Test
    void aVectorSaysHowItWillBeChanged() {
        assertThat(new SynthTarget.OfMatrix(ComplexMatrix.ofReal(new double[][] {{1, 2, 2}})).warnings())
                .containsExactly(
                        "the vector has length 3.00000, and is normalised",
                        "the vector's 3 entries are padded with zeros to 4");
        assertThat(new SynthTarget.OfMatrix(ComplexMatrix.ofReal(new double[][] {{0.7071, 0.7071}})).warnings())
                .isEmpty();
    }

    @Test
    void aCircuitWithNoMatrixIsRefusedAtOnce() {
        assertThatThrownBy(() -> new SynthTarget.OfCircuit(
                        Circuit.builder(1).h(0).reset(0).build()))
                .hasMessageContaining("has no matrix");
        assertThatThrownBy(() -> new SynthTarget.OfCircuit(Circuit.builder(11).build()))
                .hasMessage("a target has at most 10 qubits, not 11");
    }

    private static SynthResult run(SynthRequest.Builder request) {
        return SynthJob.run(request.patience(0.1).build(), 1, Backend.AUTO, _ -> {});
    }
}
