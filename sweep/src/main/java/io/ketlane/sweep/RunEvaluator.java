package io.ketlane.sweep;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.internal.jobs.RunJob;
import io.ketlane.internal.jobs.RunRequest;
import io.ketlane.internal.jobs.options.RunOptions;
import io.ketlane.internal.support.TextInput;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
    private final Map<Precision, RunJob> jobs = new EnumMap<>(Precision.class);
    /** For each axis, its parameter's place, or -1. */
    private final int[] places;

    /** The request and the parameters' values for the options that are set now. Most points change only some values. */
    private RunRequest.@Nullable Builder request;

    private List<Double> values;

    RunEvaluator(Study study, Resources resources, int threads) {
        this.study = study;
        this.resources = resources;
        this.threads = threads;
        circuit = study.circuit();
        options = new PointOptions(study, circuit.parameters(), settings);
        places = study.axes().stream().mapToInt(circuit.parameters()::indexOf).toArray();
        options.apply(study.point(0));
        values = fixedValues();
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i).isNaN()
                    && !study.axes().contains(circuit.parameters().get(i))) {
                throw new InvalidInputException(
                        "the parameter " + circuit.parameters().get(i) + " is neither an axis nor among the options");
            }
        }
        columns = new RunColumns(circuit, settings, options);
    }

    private List<Double> fixedValues() {
        Map<String, Double> given = new HashMap<>(settings.parameters == null ? Map.of() : settings.parameters);
        study.options.forEach((name, text) -> {
            if (circuit.parameters().contains(name)) {
                given.put(name, number(name, text));
            }
        });
        return new ArrayList<>(RunRequest.valuesOf(circuit, given));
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

    /** The last point counts too, since a sweep of noise often starts at 0, where no density matrix is needed. */
    @Override
    public boolean isLarge() {
        return isLarge(study.point(0)) || isLarge(study.point(study.points() - 1));
    }

    private boolean isLarge(String[] point) {
        try {
            RunRequest atPoint = requestAt(point, 0);
            return job().heldQubits(atPoint) > MAX_SMALL_QUBITS;
        } catch (InvalidInputException recordedInItsRow) {
            return false;
        }
    }

    @Override
    public Map<String, Object> run(String[] point, long seed) {
        RunRequest atPoint = requestAt(point, seed);
        return columns.cells(job().run(atPoint, null, _ -> {}));
    }

    private RunRequest requestAt(String[] point, long seed) {
        if (options.apply(point)) {
            // If the next step is refused, the following point must take it again.
            request = null;
        }
        if (request == null) {
            values = fixedValues();
            request = settings.request(circuit);
        }
        for (int axis = 0; axis < places.length; axis++) {
            if (places[axis] >= 0) {
                values.set(places[axis], number(study.axes.get(axis).name(), point[axis]));
            }
        }
        return request.parameters(values).seed(seed).build();
    }

    /** The job in the precision that is set now. */
    private RunJob job() {
        return jobs.computeIfAbsent(settings.precision, precision -> {
            simulators.add(resources.simulator(threads, precision));
            return new RunJob(simulators.getLast());
        });
    }

    @Override
    public void releaseMemory() {
        jobs.values().forEach(RunJob::close);
        simulators.forEach(Simulator::close);
        simulators.clear();
        jobs.clear();
    }

    @Override
    public void close() {
        releaseMemory();
    }
}
