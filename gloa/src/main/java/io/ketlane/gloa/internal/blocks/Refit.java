package io.ketlane.gloa.internal.blocks;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.gloa.internal.fitting.Fitter;
import io.ketlane.gloa.internal.layouts.Layout;
import io.ketlane.gloa.internal.search.Graph;
import io.ketlane.gloa.internal.steps.Sketch;
import io.ketlane.gloa.internal.steps.Sketches;
import io.ketlane.gloa.internal.steps.Step;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** Looks for a layout with fewer CZ gates than a block's own, whose one-qubit gates can be fitted to its matrix. */
final class Refit {
    private static final Fitter.Effort TRY = new Fitter.Effort(200, 0.1);

    /** A fit that comes this near is worth finishing. */
    private static final double NEAR = 1e-10;

    private final Fitter fitter;
    private final Block.Means means;
    private final RandomGenerator random;
    private final List<Graph.Edge> edges;
    private Layout champion;
    private boolean changed;

    Refit(Sketch block, Fitter fitter, Block.Means means) {
        this.fitter = fitter;
        this.means = means;
        random = means.random();
        edges = means.graph().edges();
        champion = layoutOf(block);
    }

    /** The infidelity at which a block on this many qubits lies well within a distance. */
    static double infidelityFor(double distance, int qubits) {
        return distance * distance / (8 << qubits);
    }

    /** Removes and moves gates. A layout of the same size that fits is taken too, since it has other neighbours. */
    Optional<Sketch> near(int tries) {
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
    Optional<Sketch> proposed(int tries, Supplier<Sketch> source) {
        return search(tries, () -> {
            Layout proposal = layoutOf(source.get());
            int excess = proposal.size() - (champion.size() - 1);
            return edited(proposal, Math.max(0, excess), Math.max(0, -excess));
        });
    }

    private Optional<Sketch> search(int tries, Supplier<Layout> layouts) {
        double goal = infidelityFor(means.tolerance(), champion.ends().size());
        for (int left = tries;
                left > 0 && champion.size() > 0 && !means.deadline().hasPassed();
                left--) {
            Layout trial = layouts.get().fitted(fitter, NEAR, TRY, 0);
            trial = trial.infidelity() <= Math.max(goal, NEAR) ? trial.polished(fitter) : trial;
            if (trial.infidelity() <= goal) {
                left = trial.size() < champion.size() ? tries + 1 : left;
                champion = trial;
                changed = true;
            }
        }
        return changed ? Optional.of(Sketches.of(champion.toCircuit(), 0)) : Optional.empty();
    }

    private static Layout layoutOf(Sketch block) {
        Circuit.Builder circuit = Circuit.builder(block.qubits());
        for (Step step : block.steps()) {
            if (step instanceof Step.Cx(int control, int target)) {
                circuit.h(target).cz(control, target).h(target);
            } else if (step instanceof Step.Single single) {
                circuit.gate(Gate.unitary(single.matrix().toMatrix()), single.qubit());
            }
        }
        return Layout.of(circuit.build());
    }

    private Layout edited(Layout start, int removals, int additions) {
        Layout layout = start;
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
