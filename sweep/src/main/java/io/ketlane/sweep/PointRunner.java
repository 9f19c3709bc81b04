package io.ketlane.sweep;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.jobs.format.Csv;
import io.ketlane.internal.jobs.options.FlagWording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Turns points into CSV rows on one thread: the axes, the results, the time taken, and any error. */
public final class PointRunner implements AutoCloseable {
    /** Results that have an option's name but another meaning, so that an axis of that name does not repeat them. */
    private static final Set<String> NOT_THEIR_AXIS = Set.of("rounds", "fidelity", "gates", "degree", "encoding");

    private final Study study;
    private final PointEvaluator job;
    private final List<String> results;
    private final Csv csv = new Csv();

    PointRunner(Study study, Resources resources, int threads) {
        this.study = study;
        try {
            job = PointEvaluator.of(study, resources, threads);
        } catch (InvalidInputException e) {
            throw FlagWording.of(e).at(study.name);
        }
        // A result such as clock_qubits would only repeat the axis of that name.
        results = job.columns().stream()
                .filter(name -> !study.axes().contains(name) || NOT_THEIR_AXIS.contains(name))
                .toList();
        MemoryTurns.join(job);
    }

    String header() {
        List<String> names = new ArrayList<>(study.axes());
        results.forEach(name -> names.add(distinct(name, names)));
        names.add(distinct("seconds", names));
        names.add(distinct("error", names));
        return csv.line(names);
    }

    private static String distinct(String name, List<String> taken) {
        return taken.contains(name) ? name + "_result" : name;
    }

    boolean isLarge() {
        return job.isLarge();
    }

    /**
     * The rows of {@code count} points. A point that fails gets a row with its error, and the rest go on.
     *
     * @throws CancellationException if the thread is interrupted. None of these points then has a row
     */
    public Rows run(long first, int count) {
        if (first < 0 || count < 0 || first > study.points() - count) {
            throw new InvalidInputException(
                    count + " points from " + first + " on are outside a study of " + study.points());
        }
        StringBuilder text = new StringBuilder();
        int failed = 0;
        for (long index = first; index < first + count; index++) {
            String[] point = study.point(index);
            long start = System.nanoTime();
            Map<String, Object> values = Map.of();
            String error = "";
            try {
                values = MemoryTurns.run(job, point, study.seedOf(point));
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException e) {
                error = describe(e);
                failed++;
            }
            // An interrupt may also end a point with a search's best result so far, or with a failed read.
            if (Thread.currentThread().isInterrupted()) {
                throw Sweep.cancellation();
            }
            List<Object> cells = new ArrayList<>(List.of(point));
            for (String name : results) {
                cells.add(values.getOrDefault(name, ""));
            }
            cells.add((System.nanoTime() - start) / 1e9);
            cells.add(error);
            text.append(csv.line(cells));
        }
        return new Rows(first, count, failed, text.toString());
    }

    /** Files get the study's names for them, so that a row reads the same wherever it was computed. */
    private String describe(RuntimeException e) {
        String message = e instanceof InvalidInputException
                ? FlagWording.of(String.valueOf(e.getMessage()))
                : "internal error: " + e;
        for (int input = 0; input < study.fileNames.size(); input++) {
            message = message.replace(study.file(input).toString(), study.fileNames.get(input));
        }
        return message;
    }

    @Override
    public void close() {
        MemoryTurns.leave(job);
        job.close();
    }
}
