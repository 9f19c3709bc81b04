package io.ketlane.sweep;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.UsedQubits;
import io.ketlane.internal.jobs.options.CircuitRunner;
import io.ketlane.internal.jobs.options.RunOptions;
import io.ketlane.internal.support.TextInput;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs a circuit, which is planned once and bound at each point. */
final class RunEvaluator implements PointEvaluator {
    /** Beyond this, a state for each thread no longer fits in cache. */
    private static final int MAX_SMALL_QUBITS = 19;

    private final Study study;
    private final Resources resources;
    private final int threads;
    private final Circuit circuit;
    private final RunOptions settings = new RunOptions();
    private final PointOptions options;
    private final RunColumns columns;
    private final List<Simulator> simulators = new ArrayList<>();
    private final Map<Precision, CircuitRunner> runners = new EnumMap<>(Precision.class);
    /** For each axis, its parameter's place, or -1. */
    private final int[] places;

    private double[] values;

    RunEvaluator(Study study, Resources resources, int threads) {
        this.study = study;
        this.resources = resources;
        this.threads = threads;
        circuit = study.circuit();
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
        columns = new RunColumns(circuit, settings, options);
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
        return columns.names();
    }

    @Override
    public boolean isLarge() {
        UsedQubits used =
                settings.initialState == null ? UsedQubits.of(circuit, NoiseModel.NONE) : UsedQubits.all(circuit);
        return used.circuit().qubits() * (settings.usesDensity() ? 2 : 1) > MAX_SMALL_QUBITS;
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
        return columns.cells(
                runners.computeIfAbsent(settings.precision, this::newRunner).run(settings, values, seed, null));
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
