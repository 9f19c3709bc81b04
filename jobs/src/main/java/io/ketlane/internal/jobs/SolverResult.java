package io.ketlane.internal.jobs;

import io.ketlane.engine.NoiseModel;
import io.ketlane.hhl.HhlReport;
import io.ketlane.hhl.SolverMethod;
import io.ketlane.internal.jobs.format.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the results of the solve and regress jobs share: the solver's report, and the settings that led to it. */
public record SolverResult(HhlReport report, SolverSettings settings) {

    /** Whether the first round's elementary gates were counted. */
    public boolean hasCost() {
        return settings.countGates() || settings.elementaryGates();
    }

    /** The report, under the names that the JSON object {@code hhl} and a study's columns share. */
    public Map<String, Object> fields() {
        Map<String, Object> fields = Json.object(
                "qubits", report.qubits(),
                "clock_qubits", report.clockQubits().size(),
                "condition_number", report.conditionNumber(),
                "success_probability", report.successProbability(),
                "rounds", report.rounds(),
                "first_round_error", report.firstRoundError(),
                "converged", report.converged(),
                "method", Json.name(report.method()),
                "simulation", Json.name(report.simulation()));
        if (report.encoding().isPresent()) {
            fields.put("encoding", Json.name(report.encoding().get()));
            fields.put("degree", report.degree());
            fields.put("alpha", report.alpha());
            fields.put("queries", report.queries());
        } else {
            fields.put("evolution", Json.name(report.evolution()));
        }
        if (hasCost()) {
            fields.put("gates", report.gates());
            fields.put("two_qubit_gates", report.twoQubitGates());
            fields.put("depth", report.depth());
        }
        if (settings.elementaryGates()) {
            fields.put("layout", layout());
        }
        return fields;
    }

    /** Which qubits of the exported circuit play which part. */
    Map<String, Object> layout() {
        return Json.object("input", report.inputQubits(), "clock", report.clockQubits(), "ancilla", report.ancilla());
    }

    /** A warning for each part of the noise model that misses the solver's circuit. */
    public List<String> noiseWarnings() {
        NoiseModel model = settings.noise().model();
        return model.isNone() ? List.of() : model.warnings(report.circuit());
    }

    /** If the goal was missed, why, and what may reach it. */
    public Optional<String> miss() {
        if (!report.missedGoal()) {
            return Optional.empty();
        } else if (report.interrupted()) {
            return Optional.of(
                    report.rounds() == 0
                            ? "interrupted before the first round ended, so the answer is still 0"
                            : "interrupted; this is the best answer of " + rounds());
        }
        String remedy = report.method() == SolverMethod.HHL
                ? "more `clockQubits`, `refinements` or `shots` may reach it"
                : "a smaller `epsilon`, or more `refinements` or `shots` may reach it";
        return Optional.of("the tolerance was not reached in " + rounds() + "; " + remedy);
    }

    /** The number of rounds in words, such as "1 round". */
    public String rounds() {
        return report.rounds() + (report.rounds() == 1 ? " round" : " rounds");
    }
}
