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

/** One group of the memetic search: a few near misses of the size sought, and one layout that fits but is too long. */
final class LayoutGroup {
    private static final int MEMBERS = 4;
    private static final Fitter.StopRule TRY = new Fitter.StopRule(1_000, 0.05);
    private static final Fitter.StopRule RELAX = new Fitter.StopRule(200, 0.005);
    private static final Comparator<GateLayout> CLOSEST = Comparator.comparingDouble(GateLayout::infidelity);
    /** Moves without progress after which the members, or the elder, are given up. */
    private static final int STALE = 60;
    /** The infidelity that one CZ is worth while a layout relaxes. A tenth or three times this does nearly as well. */
    private static final double PRICE = 2e-3;
    /** A relaxed layout further off than this is not worth rounding. */
    private static final double NEAR = 0.02;

    private static final int FRESH_STARTS = 4;

    private final Search search;
    private final RandomGenerator random;
    private final List<CouplingGraph.Edge> edges;
    private final List<LayoutEntangler> couplers;
    private final List<GateLayout> members = new ArrayList<>();
    private @Nullable GateLayout elder;
    private int memberAge;
    private int elderAge;

    LayoutGroup(Search search, List<LayoutEntangler> couplers, RandomGenerator random) {
        this.search = search;
        this.random = random;
        edges = search.graph.edges();
        this.couplers = couplers;
    }

    Optional<GateLayout> leader() {
        return members.stream().min(CLOSEST);
    }

    /** A layout that fits, and is as short as the champion: this group's own if it has one, and with fresh angles if it can. */
    GateLayout rival(Fitter fitter, GateLayout champion, RandomGenerator chance) {
        GateLayout start = elder != null && elder.size() == champion.size() ? elder : champion;
        for (int tries = 0; tries < FRESH_STARTS; tries++) {
            GateLayout fresh = fit(fitter, start.scrambled(chance));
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
    GateLayout step(Fitter fitter, int size, @Nullable GateLayout champion, List<GateLayout> otherLeaders) {
        members.removeIf(member -> member.size() != size);
        if (++memberAge > STALE) {
            members.clear();
            memberAge = 0;
        }
        if (elder == null || ++elderAge > STALE) {
            elder = champion;
            elderAge = 0;
        }
        double draw = random.nextDouble();
        GateLayout result;
        if (size == 0 || draw < 0.15) {
            result = restart(fitter, size);
        } else if (draw < 0.6 && couplers.contains(LayoutEntangler.CZ)) {
            result = relaxed(fitter, size);
        } else if ((draw < 0.8 || members.isEmpty()) && elder != null && elder.size() > 0) {
            result = fit(fitter, varied(elder));
        } else {
            result = members.isEmpty() ? restart(fitter, size) : fit(fitter, offspring(otherLeaders));
        }
        keep(result, size);
        return result;
    }

    private void keep(GateLayout layout, int size) {
        if (layout.infidelity() <= search.goal) {
            // An elder of equal size is taken too, so that the group drifts among the layouts that fit.
            if (elder == null || layout.size() <= elder.size()) {
                elderAge = elder == null || layout.size() < elder.size() ? 0 : elderAge;
                elder = layout;
            }
        } else if (layout.size() == size && !Double.isNaN(layout.infidelity())) {
            memberAge = leader().filter(leader -> layout.infidelity() > 0.99 * leader.infidelity())
                            .isPresent()
                    ? memberAge
                    : 0;
            members.addFirst(layout);
            members.sort(CLOSEST);
            if (members.size() > MEMBERS) {
                members.removeLast();
            }
        }
    }

    /** GLOA's mutation, with each gene chosen from a member, the leader or chance, and its transfer between groups. */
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

    /** Removes one or two gates, or moves one, which keeps the size. */
    private GateLayout varied(GateLayout layout) {
        GateLayout shorter = layout.without(random.nextInt(layout.size()));
        return switch (shorter.size() == 0 ? 0 : random.nextInt(4)) {
            case 0 -> shorter;
            case 1 -> moved(shorter);
            case 2 -> shorter.without(random.nextInt(shorter.size()));
            default -> moved(layout);
        };
    }

    private GateLayout moved(GateLayout layout) {
        return layout.without(random.nextInt(layout.size())).with(random.nextInt(layout.size()), randomLayer(null));
    }

    /** Fits controlled phases on every pair in turn, then puts a price on them, and rounds them to CZ gates or nothing. */
    private GateLayout relaxed(Fitter fitter, int size) {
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
        double near = Math.max(search.goal, NEAR);
        GateLayout layout = GateLayout.of(layers, randomLayout(0).ends()).fitted(fitter, 1e-3, TRY, 0);
        layout = layout.infidelity() > near ? layout : layout.fitted(fitter, 0, RELAX, PRICE);
        if (layout.infidelity() > near) {
            return GateLayout.of(layout.layers(), layout.ends());
        }
        for (int i = layout.size() - 1; i >= 0; i--) {
            layout = layout.rounded(i, 0.2);
        }
        return layout.size() > size + 3 ? layout : fit(fitter, layout);
    }

    private GateLayout fit(Fitter fitter, GateLayout layout) {
        return layout.fitted(fitter, search.goal, TRY, 0);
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
        LayoutEntangler coupler =
                couplers.size() == 1 ? couplers.getFirst() : couplers.get(random.nextInt(couplers.size()));
        return Layer.random(coupler, edge, Math.PI, random);
    }
}
