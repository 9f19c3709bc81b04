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

/** Looks for a layout with fewer CZ gates than a block's own, whose one-qubit gates can be fitted to its matrix. */
final class LayoutRefit {
    private static final Fitter.StopRule TRY = new Fitter.StopRule(200, 0.1);

    /** A fit that comes this near is worth finishing. */
    private static final double NEAR = 1e-10;

    private final Fitter fitter;
    private final BlockRewriter.Context context;
    private final RandomGenerator random;
    private final List<CouplingGraph.Edge> edges;
    private GateLayout champion;
    private boolean changed;

    LayoutRefit(StepCircuit block, Fitter fitter, BlockRewriter.Context context) {
        this.fitter = fitter;
        this.context = context;
        random = context.random();
        edges = context.graph().edges();
        champion = layoutOf(block);
    }

    /** The infidelity at which a block on this many qubits lies well within a distance. */
    static double infidelityFor(double distance, int qubits) {
        return distance * distance / (8 << qubits);
    }

    /** Removes and moves gates. A layout of the same size that fits is taken too, since it has other neighbours. */
    Optional<StepCircuit> near(int tries) {
        return search(tries, () -> switch (random.nextInt(8)) {
            case 0, 1 -> edited(champion, 1, 0);
            case 2 -> edited(champion, 2, 0);
            case 3, 4 -> edited(champion, 2, 1);
            case 5 -> edited(champion, champion.size(), champion.size() - 1);
            case 6 -> edited(champion, 1, 1);
            default -> edited(champion, 3, 3);
        });
    }

    /** Takes each layout from elsewhere, and cuts it or fills it up to one gate fewer than the best. */
    Optional<StepCircuit> proposed(int tries, Supplier<StepCircuit> source) {
        return search(tries, () -> {
            GateLayout proposal = layoutOf(source.get());
            int excess = proposal.size() - (champion.size() - 1);
            return edited(proposal, Math.max(0, excess), Math.max(0, -excess));
        });
    }

    private Optional<StepCircuit> search(int tries, Supplier<GateLayout> layouts) {
        double goal = infidelityFor(context.tolerance(), champion.ends().size());
        for (int left = tries;
                left > 0 && champion.size() > 0 && !context.deadline().hasPassed();
                left--) {
            GateLayout trial = layouts.get().fitted(fitter, NEAR, TRY, 0);
            trial = trial.infidelity() <= Math.max(goal, NEAR) ? trial.polished(fitter) : trial;
            if (trial.infidelity() <= goal) {
                left = trial.size() < champion.size() ? tries + 1 : left;
                champion = trial;
                changed = true;
            }
        }
        return changed ? Optional.of(StepConversion.of(champion.toCircuit(), 0)) : Optional.empty();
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
