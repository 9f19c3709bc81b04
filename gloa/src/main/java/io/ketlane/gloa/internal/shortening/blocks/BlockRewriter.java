package io.ketlane.gloa.internal.shortening.blocks;

import io.ketlane.engine.Backend;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.Cartan;
import io.ketlane.engine.internal.exact.ExactCircuits;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.gloa.Coupling;
import io.ketlane.gloa.GateSet;
import io.ketlane.gloa.GloaOptions;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.devices.gates.GateProduct;
import io.ketlane.gloa.internal.shortening.networks.PhaseFolding;
import io.ketlane.gloa.internal.shortening.steps.OneQubitRuns;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.shortening.steps.StepCollector;
import io.ketlane.gloa.internal.shortening.steps.StepConversion;
import io.ketlane.gloa.internal.synthesis.fitting.Fitter;
import io.ketlane.gloa.internal.synthesis.kernel.RowKernels;
import io.ketlane.gloa.internal.synthesis.search.Deadline;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** A block of constant gates on a few qubits, and the ways to rewrite it. Each result is measured against its matrix. */
public final class BlockRewriter {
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
    public record Context(
            CouplingGraph graph, Backend backend, double tolerance, SplittableRandom random, Deadline deadline) {}

    private final StepCircuit sketch;
    private final GateProduct matrix;
    private final Context context;

    public BlockRewriter(StepCircuit sketch, Context context) {
        this.sketch = sketch;
        this.context = context;
        matrix = sketch.matrix();
    }

    /** Whether it has more CX gates than any unitary needs on all pairs. */
    public static boolean isOverfull(StepCircuit sketch) {
        int qubits = sketch.qubits();
        return sketch.cxCount() > (qubits < SEARCHED.length ? SEARCHED[qubits] : ExactCircuits.genericCxCount(qubits));
    }

    /** Two qubits with the fewest CX gates, by Cartan's decomposition, if those are fewer. */
    public Optional<StepCircuit> decomposed() {
        Cartan cartan = Cartan.of(matrix.entries);
        int count = cartan.cxCount(context.tolerance / 4);
        if (count >= sketch.cxCount()) {
            return Optional.empty();
        }
        StepCollector steps = new StepCollector(2, 0);
        Matrix2[] layers = cartan.layers(count);
        for (int i = 0; i < layers.length; i++) {
            if (i > 0 && i % 2 == 0) {
                steps.add(new RewriteStep.Cx(0, 1));
            }
            steps.add(i % 2, layers[i]);
        }
        return checked(tidied(steps.finish()));
    }

    /** The same CX gates with fewer rotations, if a fit finds that. */
    public Optional<StepCircuit> straightened() {
        return checked(straight(sketch, fitter())).filter(result -> result.rotations() < sketch.rotations());
    }

    /** The result of this many fits to layouts near the block's own: one with fewer CX gates, or other ones. */
    public Optional<StepCircuit> refitted(int tries) {
        Fitter fitter = fitter();
        return new LayoutRefit(sketch, fitter, context).near(tries).flatMap(found -> checked(straight(found, fitter)));
    }

    /** The same for layouts that GLOA proposes, each after this many iterations. */
    public Optional<StepCircuit> evolved(int tries, int iterations) {
        Fitter fitter = fitter();
        Synthesizer.Builder gloa = synthesizer()
                .method(Synthesizer.Method.GLOA)
                .gates(GateSet.parse("cx,rx,ry,rz,h"))
                .maxGates(4 * sketch.cxCount())
                .gloa(GloaOptions.builder()
                        .iterations(iterations)
                        .mutation(GloaOptions.Mutation.CHOOSE)
                        .build());
        return new LayoutRefit(sketch, fitter, context)
                .proposed(tries, () -> synthesis(gloa))
                .flatMap(found -> checked(straight(found, fitter)));
    }

    /** What synthesis makes of its matrix alone. */
    public Optional<StepCircuit> synthesized(double patience) {
        return checked(tidied(synthesis(
                synthesizer().epsilon(Math.min(1, context.tolerance / 8)).patience(patience))));
    }

    private Synthesizer.Builder synthesizer() {
        String pairs = context.graph.edges().stream()
                .map(edge -> edge.low() + "-" + edge.high())
                .collect(Collectors.joining(","));
        return Synthesizer.builder().threads(1).backend(context.backend).coupling(Coupling.parse(pairs));
    }

    private StepCircuit synthesis(Synthesizer.Builder search) {
        Synthesizer synthesizer = search.seed(context.random.nextLong()).build();
        return StepConversion.of(
                context.deadline
                        .enclose(() -> synthesizer.synthesize(matrix.toMatrix()))
                        .circuit(),
                0);
    }

    private Fitter fitter() {
        return new Fitter(matrix.toMatrix(), RowKernels.of(context.backend), context.deadline::hasPassed);
    }

    private StepCircuit straight(StepCircuit fitted, Fitter fitter) {
        return tidied(CliffordRounding.of(tidied(fitted), fitter, context.tolerance));
    }

    private StepCircuit tidied(StepCircuit found) {
        double tolerance = Math.min(SLIGHT, context.tolerance / 64);
        return PhaseFolding.of(OneQubitRuns.of(PhaseFolding.of(found, tolerance), tolerance), tolerance);
    }

    private Optional<StepCircuit> checked(StepCircuit found) {
        double distance = found.matrix().distanceTo(matrix);
        return distance <= context.tolerance
                ? Optional.of(sketch.replacedBy(found.steps(), distance))
                : Optional.empty();
    }
}
