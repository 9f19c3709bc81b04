package io.ketlane.sweep;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.UsedQubits;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.internal.jobs.CircuitRunner;
import io.ketlane.internal.jobs.RunOptions;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.support.TextInput;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs a circuit, which is planned once and bound at each point. */
final class RunJob implements Job {
    /** Beyond this, a state for each thread no longer fits in cache. */
    private static final int MAX_SMALL_QUBITS = 19;

    private final Study study;
    private final Resources resources;
    private final int threads;
    private final Circuit circuit;
    private final RunOptions settings = new RunOptions();
    private final PointOptions options;
    private final List<String> columns = new ArrayList<>();
    private final List<Simulator> simulators = new ArrayList<>();
    private final Map<Precision, CircuitRunner> runners = new EnumMap<>(Precision.class);
    /** For each axis, its parameter's place, or -1. */
    private final int[] places;

    private final Map<String, String> derivativeColumns = new HashMap<>();
    private double[] values;

    RunJob(Study study, Resources resources, int threads) {
        this.study = study;
        this.resources = resources;
        this.threads = threads;
        circuit = CircuitFiles.read(study.file(0));
        options = new PointOptions(study, circuit.parameters(), settings);
        places = study.axes().stream().mapToInt(circuit.parameters()::indexOf).toArray();
        options.apply(study.point(0));
        values = fixedValues();
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])
                    && !study.axes().contains(circuit.parameters().get(i))) {
                throw new InvalidInputException(
                        "the parameter " + circuit.parameters().get(i) + " is neither an axis nor among the options");
            }
        }
        chooseColumns();
    }

    private void chooseColumns() {
        if (settings.observable != null) {
            columns.add("expectation");
            if (!options.isAxis("observable")
                    && Observable.parse(settings.observable).qubits() > circuit.qubits()) {
                throw new InvalidInputException("the observable uses a qubit beyond the circuit's " + circuit.qubits());
            }
            if (circuit.isDynamic()
                    || Stream.of("noise", "depolarizing", "amplitude-damping", "phase-damping", "readout")
                            .anyMatch(options::mentions)) {
                columns.add("std_error");
            }
        }
        if (settings.gradient || options.isAxis("gradient")) {
            for (String parameter : circuit.parameters()) {
                derivativeColumns.put(parameter, "d_" + parameter);
                columns.add("d_" + parameter);
            }
        }
        if (options.isAxis("amplitudes")) {
            throw new InvalidInputException("'amplitudes' chooses columns, so it cannot be an axis");
        } else if (settings.amplitudes != null) {
            settings.amplitudes.stream()
                    .distinct()
                    .forEach(index ->
                            columns.addAll(List.of("amplitude_" + index + "_re", "amplitude_" + index + "_im")));
        }
        if (settings.shots != null) {
            columns.add("counts");
        }
        if (columns.isEmpty()) {
            throw new InvalidInputException("a run study needs an observable, shots or amplitudes to record");
        }
    }

    private double[] fixedValues() {
        Map<String, Double> given = new HashMap<>(settings.parameters == null ? Map.of() : settings.parameters);
        study.options.forEach((name, text) -> {
            if (circuit.parameters().contains(name)) {
                given.put(name, number(name, text));
            }
        });
        return CircuitRunner.valuesOf(circuit, given);
    }

    private static double number(String parameter, String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw new InvalidInputException(
                    "the parameter " + parameter + " must be a number, not " + TextInput.quote(text), e);
        }
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public boolean isLarge() {
        return UsedQubits.of(circuit, NoiseModel.NONE).circuit().qubits() > MAX_SMALL_QUBITS;
    }

    @Override
    public Map<String, Object> run(String[] point, long seed) {
        if (options.apply(point)) {
            values = fixedValues();
        }
        for (int axis = 0; axis < places.length; axis++) {
            if (places[axis] >= 0) {
                values[places[axis]] = number(study.axes.get(axis).name(), point[axis]);
            }
        }
        CircuitRunner.Outcome outcome =
                runners.computeIfAbsent(settings.precision, this::newRunner).run(settings, values, seed, null);
        Map<String, Object> results = HashMap.newHashMap(columns.size() + 1);
        if (outcome.expectation != null) {
            results.put("expectation", outcome.expectation.mean());
            results.put("std_error", outcome.expectation.standardError());
        }
        outcome.derivatives.forEach((name, slope) -> results.put(derivativeColumns.getOrDefault(name, name), slope));
        outcome.amplitudes.forEach((index, z) ->
                results.putAll(Map.of("amplitude_" + index + "_re", z.re(), "amplitude_" + index + "_im", z.im())));
        if (outcome.counts != null) {
            results.put("counts", Json.write(outcome.counts.asMap()));
        }
        return results;
    }

    private CircuitRunner newRunner(Precision precision) {
        simulators.add(resources.simulator(threads, precision));
        return new CircuitRunner(simulators.getLast(), circuit, false);
    }

    @Override
    public void releaseMemory() {
        simulators.forEach(Simulator::close);
        simulators.clear();
        runners.clear();
    }

    @Override
    public void close() {
        releaseMemory();
    }
}
