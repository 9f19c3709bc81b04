package io.ketlane.gloa.internal.synthesis.layouts;

import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.synthesis.fitting.Fitter;
import io.ketlane.gloa.internal.synthesis.layouts.GateLayout.Layer;
import io.ketlane.gloa.internal.synthesis.search.Search;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One group of the memetic search. It looks for a layout of a given size that fits the target. It keeps a few
 * <em>members</em>, which are its nearest misses of that size, and one <em>solution</em>, which fits but is too long.
 */
final class LayoutGroup {
    private static final int MEMBERS = 4;
    private static final Fitter.StopRule FIT = new Fitter.StopRule(1_000, 0.05);
    private static final Fitter.StopRule PENALISED_FIT = new Fitter.StopRule(200, 0.005);
    private static final Comparator<GateLayout> CLOSEST = Comparator.comparingDouble(GateLayout::infidelity);
    /**
     * The moves without progress after which the members are dropped, or the solution is replaced by the search's best.
     */
    private static final int MAX_AGE = 60;
    /**
     * The infidelity that one CZ is worth in a penalised fit. A tenth of this, or three times it, does nearly as well.
     */
    private static final double PENALTY = 2e-3;
    /** A layout of controlled phases with a higher infidelity is not worth rounding to CZ gates. */
    private static final double WORTH_ROUNDING = 0.02;

    /** The tries to refit a solution from random angles. */
    private static final int FRESH_STARTS = 4;

    /**
     * A move is chosen by where a uniform draw falls among these bounds. Restarts take 15%, and keep the groups apart. Fits
     * of controlled phases take 45%, since they alone choose a whole layout. Edits of the solution, and GLOA's mutation of
     * the members, take 20% each. A move that cannot be made leaves its share to the next.
     */
    private static final double RESTART_BOUND = 0.15;

    private static final double CONTROLLED_PHASES_BOUND = 0.6;
    private static final double EDIT_BOUND = 0.8;

    /** A new member counts as progress only if its infidelity is at most this share of the leader's. */
    private static final double PROGRESS = 0.99;

    private final Search search;
    private final RandomGenerator random;
    private final List<CouplingGraph.Edge> edges;
    private final List<LayoutEntangler> kinds;
    private final List<GateLayout> members = new ArrayList<>();
    private @Nullable GateLayout solution;
    private int memberAge;
    private int solutionAge;

    LayoutGroup(Search search, List<LayoutEntangler> kinds, RandomGenerator random) {
        this.search = search;
        this.random = random;
        edges = search.graph.edges();
        this.kinds = kinds;
    }

    Optional<GateLayout> leader() {
        return members.stream().min(CLOSEST);
    }

    /**
     * A layout that fits, and is as short as the best. It is this group's solution if that is so short, and it is
     * refitted from random angles if that succeeds.
     */
    GateLayout alternative(Fitter fitter, GateLayout best, RandomGenerator tryRandom) {
        GateLayout start = solution != null && solution.size() == best.size() ? solution : best;
        for (int tries = 0; tries < FRESH_STARTS; tries++) {
            GateLayout fresh = fit(fitter, start.withRandomGates(tryRandom));
            if (fresh.infidelity() <= search.goal) {
                return fresh;
            }
        }
        return start;
    }

    GateLayout restart(Fitter fitter, int size) {
        return fit(fitter, randomLayout(size));
    }

    /** One move towards a layout of this size that fits. */
    GateLayout step(Fitter fitter, int size, @Nullable GateLayout best, List<GateLayout> otherLeaders) {
        members.removeIf(member -> member.size() != size);
        if (++memberAge > MAX_AGE) {
            members.clear();
            memberAge = 0;
        }
        if (solution == null || ++solutionAge > MAX_AGE) {
            solution = best;
            solutionAge = 0;
        }
        double draw = random.nextDouble();
        GateLayout result;
        if (size == 0 || draw < RESTART_BOUND) {
            result = restart(fitter, size);
        } else if (draw < CONTROLLED_PHASES_BOUND && kinds.contains(LayoutEntangler.CZ)) {
            result = fromControlledPhases(fitter, size);
        } else if ((draw < EDIT_BOUND || members.isEmpty()) && solution != null && solution.size() > 0) {
            result = fit(fitter, editedSolution(solution));
        } else {
            result = members.isEmpty() ? restart(fitter, size) : fit(fitter, offspring(otherLeaders));
        }
        keep(result, size);
        return result;
    }

    private void keep(GateLayout layout, int size) {
        if (layout.infidelity() <= search.goal) {
            // A solution of equal size is taken too, so that the group drifts among the layouts that fit.
            if (solution == null || layout.size() <= solution.size()) {
                if (solution == null || layout.size() < solution.size()) {
                    solutionAge = 0;
                }
                solution = layout;
            }
        } else if (layout.size() == size && !Double.isNaN(layout.infidelity())) {
            if (members.isEmpty()
                    || layout.infidelity() <= PROGRESS * members.getFirst().infidelity()) {
                memberAge = 0;
            }
            members.addFirst(layout);
            members.sort(CLOSEST);
            if (members.size() > MEMBERS) {
                members.removeLast();
            }
        }
    }

    /**
     * GLOA's mutation and transfer. Each layer comes from a member, or rarely from a leader or from chance. One time in
     * four, the leader is another group's.
     */
    private GateLayout offspring(List<GateLayout> otherLeaders) {
        GateLayout member = members.get(random.nextInt(members.size()));
        GateLayout donor = otherLeaders.isEmpty() || random.nextInt(4) > 0
                ? members.getFirst()
                : otherLeaders.get(random.nextInt(otherLeaders.size()));
        double rate = Math.min(0.1, 1.0 / member.size());
        List<Layer> layers = new ArrayList<>(member.layers());
        for (int i = 0; i < layers.size(); i++) {
            double draw = random.nextDouble();
            if (draw < rate && i < donor.size()) {
                layers.set(i, donor.layers().get(i));
            } else if (draw < 2 * rate) {
                layers.set(i, randomLayer(null));
            }
        }
        return moved(GateLayout.of(layers, member.ends()));
    }

    /** One of four edits: remove a gate, remove one and move another, remove two, or only move one. */
    private GateLayout editedSolution(GateLayout layout) {
        GateLayout shorter = layout.without(random.nextInt(layout.size()));
        return switch (shorter.size() == 0 ? 0 : random.nextInt(4)) {
            case 0 -> shorter;
            case 1 -> moved(shorter);
            case 2 -> shorter.without(random.nextInt(shorter.size()));
            default -> moved(layout);
        };
    }

    /** The layout with one random gate removed, and a random one inserted. */
    private GateLayout moved(GateLayout layout) {
        return layout.without(random.nextInt(layout.size())).with(random.nextInt(layout.size()), randomLayer(null));
    }

    /**
     * Fits a layout of controlled phases that goes round all the pairs, and is somewhat longer than the size sought. A
     * second fit with a penalty drives the phases to 0 or π, and they are then rounded to CZ gates or to nothing.
     */
    private GateLayout fromControlledPhases(Fitter fitter, int size) {
        int generic = LayoutSearch.genericSize(search.qubits);
        int length = (int) (size * random.nextDouble(1.1, 1.6)) + 1;
        // Only a target with structure gains from this, and then it needs far fewer gates than a generic one.
        int count = length > generic / 2 + 5 ? random.nextInt(generic / 5, generic / 2 + 5) + 1 : length;
        List<CouplingGraph.Edge> order = new ArrayList<>(edges);
        Collections.shuffle(order, random);
        List<Layer> layers = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            layers.add(Layer.random(
                    LayoutEntangler.PHASE, order.get(i % order.size()), random.nextDouble(Math.TAU), random));
        }
        double near = Math.max(search.goal, WORTH_ROUNDING);
        GateLayout layout = GateLayout.of(layers, randomLayout(0).ends()).fitted(fitter, 1e-3, FIT, 0);
        layout = layout.infidelity() > near ? layout : layout.fitted(fitter, 0, PENALISED_FIT, PENALTY);
        if (layout.infidelity() > near) {
            return GateLayout.of(layout.layers(), layout.ends());
        }
        for (int i = layout.size() - 1; i >= 0; i--) {
            layout = layout.rounded(i, 0.2);
        }
        return layout.size() > size + 3 ? layout : fit(fitter, layout);
    }

    private GateLayout fit(Fitter fitter, GateLayout layout) {
        return layout.fitted(fitter, search.goal, FIT, 0);
    }

    private GateLayout randomLayout(int size) {
        List<Layer> layers = new ArrayList<>();
        // Some targets need a pair twice in a row, but a generic one only wastes angles on that.
        boolean repeats = size < 20 && random.nextBoolean();
        for (int i = 0; i < size; i++) {
            layers.add(randomLayer(i == 0 || repeats ? null : layers.getLast().edge()));
        }
        List<Matrix2> ends = new ArrayList<>();
        for (int qubit = 0; qubit < search.qubits; qubit++) {
            ends.add(GateLayout.randomGate(random));
        }
        return GateLayout.of(layers, ends);
    }

    private Layer randomLayer(CouplingGraph.@Nullable Edge avoided) {
        CouplingGraph.Edge edge = edges.get(random.nextInt(edges.size()));
        if (edge.equals(avoided) && edges.size() > 1) {
            return randomLayer(avoided);
        }
        LayoutEntangler kind = kinds.size() == 1 ? kinds.getFirst() : kinds.get(random.nextInt(kinds.size()));
        return Layer.random(kind, edge, Math.PI, random);
    }
}
