package io.ketlane.sweep;

import java.util.List;
import java.util.Map;

/**
 * Fills a job's request at each point of a study, runs it, and names the results. Each thread has its own. Making one
 * reads the inputs, and refuses a faulty study.
 */
interface PointEvaluator extends AutoCloseable {

    static PointEvaluator of(Study study, Resources resources, int threads) {
        return switch (study.job) {
            case "run" -> new RunEvaluator(study, resources, threads);
            case "solve" -> new SolveEvaluator(study, resources, threads);
            case "regress" -> new RegressEvaluator(study, resources, threads);
            case "optimize" -> new OptimizeEvaluator(study, resources, threads);
            default -> new SynthEvaluator(study, resources, threads);
        };
    }

    /** The results' names. */
    List<String> columns();

    /** Whether one point keeps every thread busy, so that points should run one after another. */
    default boolean isLarge() {
        return false;
    }

    /** The results by name. A column that is left out stays empty. */
    Map<String, Object> run(String[] point, long seed);

    /** Gives back any state that is kept between points. Another thread calls this, while no point runs. */
    default void releaseMemory() {}

    @Override
    void close();
}
