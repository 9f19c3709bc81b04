package io.ketlane.sweep;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.ExperimentResult;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.jobs.NamedObservable;
import io.ketlane.internal.jobs.RunRequest;
import io.ketlane.internal.jobs.RunResult;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.jobs.options.RunOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The columns of a run study, and the cells that a run gives them. */
final class RunColumns {
    private static final int MAX_PROBABILITY_QUBITS = 12;

    private final List<String> names = new ArrayList<>();

    /** The columns of each observable's derivatives, by parameter. */
    private final List<Map<String, String>> derivatives = new ArrayList<>();

    /** {@code settings} are those of the first point. */
    RunColumns(Circuit circuit, RunOptions settings, PointOptions options) {
        for (String option : List.of("amplitudes", "probabilities")) {
            if (options.isAxis(option)) {
                throw new InvalidInputException("'" + option + "' chooses columns, so it cannot be an axis");
            }
        }
        int observables = settings.observableCount();
        if (!options.isAxis("observable") && !options.isAxis("observable-file")) {
            for (NamedObservable named : settings.observables()) {
                if (named.observable().qubits() > circuit.qubits()) {
                    throw new InvalidInputException(
                            "the observable uses a qubit beyond the circuit's " + circuit.qubits());
                }
            }
        }
        boolean random = circuit.isDynamic()
                || Stream.of(
                                "noise",
                                "noise-file",
                                "depolarizing",
                                "amplitude-damping",
                                "phase-damping",
                                "readout",
                                "estimate-shots")
                        .anyMatch(options::mentions);
        for (int i = 0; i < observables; i++) {
            names.add(numbered("expectation", i));
            if (random) {
                names.add(numbered("std_error", i));
            }
            if (settings.variance || options.isAxis("variance")) {
                names.add(numbered("variance", i));
            }
            if (settings.gradient || options.isAxis("gradient")) {
                addDerivatives(circuit, i);
            }
        }
        if (observables == 0 && (settings.gradient || options.isAxis("gradient"))) {
            addDerivatives(circuit, 0);
        }
        if (settings.probabilities != null) {
            addProbabilities(settings.probabilities, circuit);
        }
        if (settings.amplitudes != null) {
            settings.amplitudes.stream()
                    .distinct()
                    .forEach(
                            index -> names.addAll(List.of("amplitude_" + index + "_re", "amplitude_" + index + "_im")));
        }
        if (settings.shots != null) {
            names.add("counts");
        }
        if (names.isEmpty()) {
            throw new InvalidInputException(
                    "a run study needs an observable, shots or amplitudes to record, or else probabilities");
        }
    }

    List<String> names() {
        return names;
    }

    Map<String, Object> cells(RunResult result) {
        Map<String, Object> cells = HashMap.newHashMap(names.size() + 1);
        List<RunResult.Observed> all = result.observed();
        for (int i = 0; i < all.size(); i++) {
            RunResult.Observed observed = all.get(i);
            cells.put(numbered("expectation", i), observed.expectation().mean());
            cells.put(numbered("std_error", i), observed.expectation().standardError());
            if (observed.variance() != null) {
                cells.put(numbered("variance", i), observed.variance());
            }
            for (Map.Entry<String, Double> slope : observed.derivatives().entrySet()) {
                cells.put(derivatives.get(i).getOrDefault(slope.getKey(), slope.getKey()), slope.getValue());
            }
        }
        ExperimentResult readings = result.readings();
        readings.probabilities().ifPresent(probabilities -> {
            for (int value = 0; value < probabilities.length; value++) {
                cells.put("probability_" + value, probabilities[value]);
            }
        });
        readings.amplitudes().forEach((index, z) -> {
            cells.put("amplitude_" + index + "_re", z.re());
            cells.put("amplitude_" + index + "_im", z.im());
        });
        readings.counts().ifPresent(counts -> cells.put("counts", Json.write(counts.asMap())));
        return cells;
    }

    /** The number goes before the parameter's name, since that may end in one. */
    private void addDerivatives(Circuit circuit, int observable) {
        Map<String, String> columns = new LinkedHashMap<>();
        String prefix = observable == 0 ? "d_" : "d" + (observable + 1) + "_";
        circuit.parameters().forEach(parameter -> columns.put(parameter, prefix + parameter));
        derivatives.add(columns);
        names.addAll(columns.values());
    }

    private void addProbabilities(List<Integer> qubits, Circuit circuit) {
        if (qubits.size() > MAX_PROBABILITY_QUBITS) {
            throw new InvalidInputException("each probability is a column, so a study takes those of at most "
                    + MAX_PROBABILITY_QUBITS + " qubits, not " + qubits.size());
        }
        RunRequest.checkProbabilities(qubits, circuit);
        for (int value = 0; value < 1 << qubits.size(); value++) {
            names.add("probability_" + value);
        }
    }

    private static String numbered(String name, int observable) {
        return observable == 0 ? name : name + "_" + (observable + 1);
    }
}
