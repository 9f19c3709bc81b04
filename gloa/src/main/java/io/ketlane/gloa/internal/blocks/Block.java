package io.ketlane.gloa.internal.blocks;

import io.ketlane.engine.Backend;
import io.ketlane.engine.internal.exact.Cartan;
import io.ketlane.engine.internal.exact.ExactCircuits;
import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.gloa.Coupling;
import io.ketlane.gloa.GateSet;
import io.ketlane.gloa.GloaOptions;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.gloa.internal.fitting.Fitter;
import io.ketlane.gloa.internal.kernel.RowKernels;
import io.ketlane.gloa.internal.kernel.SmallMatrix;
import io.ketlane.gloa.internal.networks.Folding;
import io.ketlane.gloa.internal.search.Deadline;
import io.ketlane.gloa.internal.search.Graph;
import io.ketlane.gloa.internal.steps.Runs;
import io.ketlane.gloa.internal.steps.Sketch;
import io.ketlane.gloa.internal.steps.Sketches;
import io.ketlane.gloa.internal.steps.Step;
import io.ketlane.gloa.internal.steps.StepList;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** A block of constant gates on a few qubits, and the ways to rewrite it. Each result is measured against its matrix. */
public final class Block {
    public static final int MAX_QUBITS = 6;

    /** By qubits, the CX gates that a search needs for any unitary. Wider ones are only decomposed. */
    private static final int[] SEARCHED = {0, 0, 3, 14, 62};

    /** How far from a multiple of π/4 a decomposition or a fit may leave an angle that is meant to be one. */
    private static final double SLIGHT = 1e-13;

    /**
     * What a rewriting may use.
     *
     * @param tolerance how far the result may lie from the block
     */
    public record Means(Graph graph, Backend backend, double tolerance, SplittableRandom random, Deadline deadline) {}

    private final Sketch sketch;
    private final SmallMatrix matrix;
    private final Means means;

    public Block(Sketch sketch, Means means) {
        this.sketch = sketch;
        this.means = means;
        matrix = sketch.matrix();
    }

    /** Whether it has more CX gates than any unitary needs on all pairs. */
    public static boolean isOverfull(Sketch sketch) {
        int qubits = sketch.qubits();
        return sketch.cxCount() > (qubits < SEARCHED.length ? SEARCHED[qubits] : ExactCircuits.genericCxCount(qubits));
    }

    /** Two qubits with the fewest CX gates, by Cartan's decomposition, if those are fewer. */
    public Optional<Sketch> decomposed() {
        Cartan cartan = Cartan.of(matrix.entries);
        int count = cartan.cxCount(means.tolerance / 4);
        if (count >= sketch.cxCount()) {
            return Optional.empty();
        }
        StepList steps = new StepList(2, 0);
        Matrix2[] layers = cartan.layers(count);
        for (int i = 0; i < layers.length; i++) {
            if (i > 0 && i % 2 == 0) {
                steps.add(new Step.Cx(0, 1));
            }
            steps.add(i % 2, layers[i]);
        }
        return checked(tidied(steps.finish()));
    }

    /** The same CX gates with fewer rotations, if a fit finds that. */
    public Optional<Sketch> straightened() {
        return checked(straight(sketch, fitter())).filter(result -> result.turns() < sketch.turns());
    }

    /** The result of this many fits to layouts near the block's own: one with fewer CX gates, or other ones. */
    public Optional<Sketch> refitted(int tries) {
        Fitter fitter = fitter();
        return new Refit(sketch, fitter, means).near(tries).flatMap(found -> checked(straight(found, fitter)));
    }

    /** The same for layouts that GLOA proposes, each after this many iterations. */
    public Optional<Sketch> evolved(int tries, int iterations) {
        Fitter fitter = fitter();
        Synthesizer.Builder gloa = synthesizer()
                .method(Synthesizer.Method.GLOA)
                .gates(GateSet.parse("cx,rx,ry,rz,h"))
                .maxGates(4 * sketch.cxCount())
                .gloa(GloaOptions.builder()
                        .iterations(iterations)
                        .mutation(GloaOptions.Mutation.CHOOSE)
                        .build());
        return new Refit(sketch, fitter, means)
                .proposed(tries, () -> synthesis(gloa))
                .flatMap(found -> checked(straight(found, fitter)));
    }

    /** What synthesis makes of its matrix alone. */
    public Optional<Sketch> synthesized(double patience) {
        return checked(tidied(synthesis(
                synthesizer().epsilon(Math.min(1, means.tolerance / 8)).patience(patience))));
    }

    private Synthesizer.Builder synthesizer() {
        String pairs = means.graph.edges().stream()
                .map(edge -> edge.low() + "-" + edge.high())
                .collect(Collectors.joining(","));
        return Synthesizer.builder().threads(1).backend(means.backend).coupling(Coupling.parse(pairs));
    }

    private Sketch synthesis(Synthesizer.Builder search) {
        Synthesizer synthesizer = search.seed(means.random.nextLong()).build();
        return Sketches.of(
                means.deadline
                        .enclose(() -> synthesizer.synthesize(matrix.toMatrix()))
                        .circuit(),
                0);
    }

    private Fitter fitter() {
        return new Fitter(matrix.toMatrix(), RowKernels.of(means.backend), means.deadline::hasPassed);
    }

    private Sketch straight(Sketch fitted, Fitter fitter) {
        return tidied(Straightening.of(tidied(fitted), fitter, means.tolerance));
    }

    private Sketch tidied(Sketch found) {
        double tolerance = Math.min(SLIGHT, means.tolerance / 64);
        return Folding.of(Runs.of(Folding.of(found, tolerance), tolerance), tolerance);
    }

    private Optional<Sketch> checked(Sketch found) {
        double distance = found.matrix().distanceTo(matrix);
        return distance <= means.tolerance ? Optional.of(sketch.replacedBy(found.steps(), distance)) : Optional.empty();
    }
}
