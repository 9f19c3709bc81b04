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

/**
 * The ways to rewrite one block of constant gates on a few qubits. Each result is checked against the block's matrix,
 * and is dropped if it is further off than the tolerance.
 */
public final class BlockRewriter {
    /** A block on 7 qubits would need over 7,319 CX gates before a decomposition could shorten it. */
    public static final int MAX_QUBITS = 6;

    /**
     * By the number of qubits, the CX gates in which a search can write any unitary. Wider blocks are only decomposed.
     */
    private static final int[] CX_FOR_ANY_UNITARY = {0, 0, 3, 14, 62};

    /** How far from a multiple of π/4 a decomposition or a fit may leave an angle that is meant to be one. */
    private static final double ANGLE_NOISE = 1e-13;

    /**
     * What a rewriting works with.
     *
     * @param graph the coupling among the block's qubits
     * @param tolerance how far the result may lie from the block, as an operator distance
     */
    public record Context(
            CouplingGraph graph, Backend backend, double tolerance, SplittableRandom random, Deadline deadline) {}

    private final StepCircuit block;
    private final GateProduct matrix;
    private final Context context;

    public BlockRewriter(StepCircuit block, Context context) {
        this.block = block;
        this.context = context;
        matrix = block.matrix();
    }

    /** Whether a block has more CX gates than any unitary of its width needs when every pair is coupled. */
    public static boolean isOverfull(StepCircuit block) {
        int qubits = block.qubits();
        return block.cxCount()
                > (qubits < CX_FOR_ANY_UNITARY.length
                        ? CX_FOR_ANY_UNITARY[qubits]
                        : ExactCircuits.genericCxCount(qubits));
    }

    /** A block on two qubits by its Cartan decomposition, if that has fewer CX gates. */
    public Optional<StepCircuit> decomposed() {
        Cartan cartan = Cartan.of(matrix.entries);
        int count = cartan.cxCount(context.tolerance / 4);
        if (count >= block.cxCount()) {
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
    public Optional<StepCircuit> withFewerRotations() {
        return checked(roundedToCliffords(block, fitter())).filter(result -> result.rotations() < block.rotations());
    }

    /**
     * A block with fewer CX gates, or as many in other places, from this many fits of layouts that are near its own.
     */
    public Optional<StepCircuit> refitted(int tries) {
        Fitter fitter = fitter();
        return new LayoutRefit(block, fitter, context)
                .near(tries)
                .flatMap(found -> checked(roundedToCliffords(found, fitter)));
    }

    /** The same, where each layout is the best that GLOA finds in this many iterations. */
    public Optional<StepCircuit> evolved(int tries, int iterations) {
        Fitter fitter = fitter();
        Synthesizer.Builder gloa = synthesizer()
                .method(Synthesizer.Method.GLOA)
                .gates(GateSet.parse("cx,rx,ry,rz,h"))
                .maxGates(4 * block.cxCount())
                .gloa(GloaOptions.builder()
                        .iterations(iterations)
                        .mutation(GloaOptions.Mutation.CHOOSE)
                        .build());
        return new LayoutRefit(block, fitter, context)
                .proposed(tries, () -> synthesis(gloa))
                .flatMap(found -> checked(roundedToCliffords(found, fitter)));
    }

    /** The block as {@link Synthesizer} writes its matrix, with no regard to its present gates. */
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

    private StepCircuit roundedToCliffords(StepCircuit fitted, Fitter fitter) {
        return tidied(CliffordRounding.of(tidied(fitted), fitter, context.tolerance));
    }

    /** Merges rotations, and rounds those that miss a multiple of π/4 only by noise. */
    private StepCircuit tidied(StepCircuit found) {
        double tolerance = Math.min(ANGLE_NOISE, context.tolerance / 64);
        return PhaseFolding.of(OneQubitRuns.of(PhaseFolding.of(found, tolerance), tolerance), tolerance);
    }

    private Optional<StepCircuit> checked(StepCircuit found) {
        double distance = found.matrix().distanceTo(matrix);
        return distance <= context.tolerance
                ? Optional.of(block.replacedBy(found.steps(), distance))
                : Optional.empty();
    }
}
