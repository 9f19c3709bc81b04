package io.ketlane.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseMethod;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.internal.files.JsonValue;
import io.ketlane.internal.jobs.format.Json;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RunJobTest {
    /** cos(t/2)|00⟩ + sin(t/2)|11⟩. */
    private static final Circuit PAIR =
            Circuit.builder(2).ry(Angle.parameter("t"), 0).cx(0, 1).build();

    private static final Circuit BELL = PAIR.bind(Map.of("t", Math.PI / 2));
    private static final NamedObservable Z = new NamedObservable("z", Observable.parse("Z0"));
    private static final NamedObservable XX = new NamedObservable("xx", Observable.parse("X0 X1"));

    private final Simulator simulator =
            Simulator.builder().threads(1).withoutBlas().build();
    private final RunJob job = new RunJob(simulator);
    private final List<String> warnings = new ArrayList<>();

    @AfterEach
    void close() {
        job.close();
        simulator.close();
    }

    @Test
    void everyReadingHasItsClosedFormAtEachOfManyPoints() {
        RunRequest.Builder request = RunRequest.builder(PAIR)
                .observables(List.of(Z, XX))
                .variance(true)
                .gradient(true)
                .probabilities(List.of(1))
                .amplitudes(List.of(BigInteger.valueOf(3)));
        for (double t : new SplittableRandom(1).doubles(20, -3, 3).toArray()) {
            JsonValue json = JsonValue.parse(
                    Json.write(run(request.parameters(List.of(t))).json()), "the result");
            JsonValue second = json.required("observables").list().get(1);
            assertThat(second.required("observable").string()).isEqualTo("xx");
            assertThat(new double[] {
                        json.required("expectation").number(),
                        json.required("variance").number(),
                        second.required("expectation").number(),
                        second.required("gradient").required("t").number(),
                        json.required("probabilities").list().get(0).number(),
                        json.required("amplitudes").required("3").list().get(0).number()
                    })
                    .containsExactly(
                            new double[] {
                                Math.cos(t),
                                Math.pow(Math.sin(t), 2),
                                Math.sin(t),
                                Math.cos(t),
                                Math.pow(Math.cos(t / 2), 2),
                                Math.sin(t / 2)
                            },
                            within(1e-13));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aPreviewIsShotsOnlyWhereRunsDiffer() {
        RunRequest.Builder request = RunRequest.builder(BELL).preview(RunRequest.Preview.ALWAYS);
        assertThat(run(request).readings().likeliest()).containsOnlyKeys("00", "11");
        assertThat(run(request.preview(RunRequest.Preview.IF_RANDOM)).json())
                .containsOnlyKeys("qubits", "seconds", "readout_seconds");
        request.noise(new NoiseSettings(NoiseModel.NONE.withDepolarizing(0.1), NoiseMethod.DENSITY, 1));
        assertThat(run(request).readings().counts().orElseThrow().shots()).isEqualTo(1024);
        assertThat(run(request.shots(5L)).readings().counts().orElseThrow().shots())
                .isEqualTo(5);
    }

    @Test
    void eachRepeatIsTimedAndOnlyTheLastStateIsShown() {
        List<Double> seen = new ArrayList<>();
        RunResult result = job.run(
                RunRequest.builder(BELL).repeats(3).explain(true).build(),
                state -> seen.add(state.amplitude(3).re()),
                warnings::add);
        assertThat(result.timings()).hasSize(3);
        assertThat(result.plan()).isEqualTo(simulator.compile(BELL).explain());
        assertThat(seen).hasSize(1);
        assertThat(seen.getFirst()).isCloseTo(Math.sqrt(0.5), within(1e-15));
    }

    @Test
    void anInitialStateNeedsNoFileAndIsLoadedOnce() {
        int[] loads = {0};
        InitialState one = state -> {
            loads[0]++;
            state.setAmplitudes(0, 0, 0, 1, 0, 0, 0, 0, 0);
        };
        RunRequest.Builder request =
                RunRequest.builder(PAIR).observables(List.of(Z)).initialState(one);
        for (double t : new double[] {0, 1}) {
            assertThat(expectation(request.parameters(List.of(t)))).isCloseTo(-Math.cos(t), within(1e-15));
        }
        assertThat(loads[0]).isOne();
        assertThat(expectation(request.initialState(null))).isCloseTo(Math.cos(1), within(1e-15));
    }

    @Test
    void aStateThatFailedToLoadIsNotMistakenForTheOneBefore() {
        InitialState zero = StateVector::reset;
        InitialState torn = state -> {
            state.setAmplitudes(0, 0, 0, 1, 0);
            throw new InvalidInputException("cut short");
        };
        RunRequest.Builder request =
                RunRequest.builder(PAIR).parameters(List.of(0.0)).observables(List.of(Z));
        assertThat(expectation(request.initialState(zero))).isOne();
        assertThatThrownBy(() -> run(request.initialState(torn))).hasMessage("cut short");
        assertThat(expectation(request.initialState(zero))).isOne();
    }

    @Test
    void unusedQubitsTakeNoMemoryUnlessTheStateIsShown() {
        RunRequest.Builder wide =
                RunRequest.builder(Circuit.builder(100).x(99).build()).probabilities(List.of(50, 99));
        assertThat(run(wide).readings().probabilities().orElseThrow()).containsExactly(0, 0, 1, 0);
        assertThat(job.heldQubits(wide.build())).isOne();
        assertThatThrownBy(() -> job.run(wide.build(), _ -> {}, warnings::add))
                .hasMessageStartingWith("`finalState` has all 100 declared qubits");
        assertThat(job.heldQubits(wide.initialState(StateVector::reset).build()))
                .isEqualTo(100);
        assertThat(expectation(RunRequest.builder(BELL).observables(List.of(XX))))
                .isCloseTo(1, within(1e-15));
    }

    @Test
    void amplitudesOfARandomRunGetAWarning() {
        run(RunRequest.builder(Circuit.builder(1).h(0).reset(0).build()).amplitudes(List.of(BigInteger.ZERO)));
        assertThat(warnings).singleElement().asString().contains("that of one run");
    }

    @Test
    void aFaultyRequestCannotBeBuilt() {
        Map.of(
                        RunRequest.builder(PAIR), "the parameter t has no value; give it with `parameters`",
                        RunRequest.builder(BELL).parameters(List.of(1.0)), "the circuit has 0 parameters, not 1",
                        RunRequest.builder(BELL).repeats(0), "`repeats` must be from 1 to 10000000, not 0",
                        RunRequest.builder(BELL).probabilities(List.of(1, 1)), "`probabilities` names qubit 1 twice",
                        RunRequest.builder(BELL).probabilities(List.of(2)),
                                "`probabilities` names qubit 2, but the qubits are 0 to 1")
                .forEach((request, message) -> assertThatThrownBy(request::build)
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessage(message));
        assertThatThrownBy(() -> RunRequest.valuesOf(PAIR, Map.of("u", 1.0)))
                .hasMessage("the circuit has no parameter u; it has [t]");
    }

    @Test
    void aRequestKeepsItsOwnLists() {
        List<Double> values = new ArrayList<>(List.of(0.5));
        RunRequest request = RunRequest.builder(PAIR).parameters(values).build();
        values.set(0, 2.0);
        assertThat(request.parameters()).containsExactly(0.5);
    }

    private double expectation(RunRequest.Builder request) {
        return run(request).observed().getFirst().expectation().mean();
    }

    private RunResult run(RunRequest.Builder request) {
        return job.run(request.build(), null, warnings::add);
    }
}
