package io.ketlane.gloa.internal.shortening.blocks;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.shortening.steps.StepConversion;
import io.ketlane.gloa.internal.synthesis.fitting.Fitter;
import io.ketlane.gloa.internal.synthesis.layouts.GateLayout;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * Looks for a layout that has fewer CZ gates than a block's own, and whose one-qubit gates can be fitted to its matrix.
 */
final class LayoutRefit {
    /** Most layouts cannot fit, so a fit is given up as soon as it slows down. */
    private static final Fitter.StopRule FIRST_FIT = new Fitter.StopRule(200, 0.1);

    /** A fit that reaches this infidelity is nearly always exact, and is worth finishing. */
    private static final double WORTH_POLISHING = 1e-10;

    private final Fitter fitter;
    private final BlockRewriter.Context context;
    private final RandomGenerator random;
    private final List<CouplingGraph.Edge> edges;
    private GateLayout best;
    private boolean changed;

    LayoutRefit(StepCircuit block, Fitter fitter, BlockRewriter.Context context) {
        this.fitter = fitter;
        this.context = context;
        random = context.random();
        edges = context.graph().edges();
        best = layoutOf(block);
    }

    /**
     * An infidelity that puts a block well within an operator distance d. On n qubits, d²/2^(n+1) would just ensure it.
     */
    static double infidelityFor(double distance, int qubits) {
        return distance * distance / (8 << qubits);
    }

    /**
     * Tries layouts that differ from the best in a few gates. Six in eight have fewer gates. The other two have as
     * many, and are taken too if they fit, since they have other neighbours to try.
     */
    Optional<StepCircuit> near(int tries) {
        return search(tries, () -> switch (random.nextInt(8)) {
            case 0, 1 -> edited(best, 1, 0);
            case 2 -> edited(best, 2, 0);
            case 3, 4 -> edited(best, 2, 1);
            case 5 -> edited(best, best.size(), best.size() - 1);
            case 6 -> edited(best, 1, 1);
            default -> edited(best, 3, 3);
        });
    }

    /** Tries layouts from another source, after removing or adding gates until each has one fewer than the best. */
    Optional<StepCircuit> proposed(int tries, Supplier<StepCircuit> source) {
        return search(tries, () -> {
            GateLayout proposal = layoutOf(source.get());
            int excess = proposal.size() - (best.size() - 1);
            return edited(proposal, Math.max(0, excess), Math.max(0, -excess));
        });
    }

    /** Fits layouts until {@code tries} of them in a row have brought no shorter one. */
    private Optional<StepCircuit> search(int tries, Supplier<GateLayout> layouts) {
        double goal = infidelityFor(context.tolerance(), best.ends().size());
        for (int left = tries;
                left > 0 && best.size() > 0 && !context.deadline().hasPassed();
                left--) {
            GateLayout trial = layouts.get().fitted(fitter, WORTH_POLISHING, FIRST_FIT, 0);
            trial = trial.infidelity() <= Math.max(goal, WORTH_POLISHING) ? trial.polished(fitter) : trial;
            if (trial.infidelity() <= goal) {
                left = trial.size() < best.size() ? tries + 1 : left;
                best = trial;
                changed = true;
            }
        }
        return changed ? Optional.of(StepConversion.of(best.toCircuit(), 0)) : Optional.empty();
    }

    private static GateLayout layoutOf(StepCircuit block) {
        Circuit.Builder circuit = Circuit.builder(block.qubits());
        for (RewriteStep step : block.steps()) {
            if (step instanceof RewriteStep.Cx(int control, int target)) {
                circuit.h(target).cz(control, target).h(target);
            } else if (step instanceof RewriteStep.OneQubit single) {
                circuit.gate(Gate.unitary(single.matrix().toMatrix()), single.qubit());
            }
        }
        return GateLayout.of(circuit.build());
    }

    /** A layout with some random CZ gates removed, and others added at random. */
    private GateLayout edited(GateLayout start, int removals, int additions) {
        GateLayout layout = start;
        int removed = Math.min(removals, start.size());
        for (int i = 0; i < removed; i++) {
            layout = layout.without(random.nextInt(layout.size()));
        }
        for (int i = removals - removed; i < additions; i++) {
            layout = layout.withCz(edges.get(random.nextInt(edges.size())), random);
        }
        return layout;
    }
}
