package io.ketlane.gloa.internal.translation;

import io.ketlane.engine.internal.exact.Cartan;
import io.ketlane.gloa.internal.gates.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Chooses, for a run on two qubits, between its gates one by one and its Cartan decomposition. */
final class PairRewriting {
    /** A decomposition that is further off than this is not used. */
    private static final double TRUSTED = 1e-10;

    /** Tells whether one way to write a run is better than another, given the gates before it on its two qubits. */
    interface Judge {
        boolean prefers(List<Step> rewritten, List<Step> kept, Draft before);
    }

    private final Interactions interactions;
    private final Judge judge;
    private final Errors errors;

    PairRewriting(Interactions interactions, Judge judge, Errors errors) {
        this.interactions = interactions;
        this.judge = judge;
        this.errors = errors;
    }

    /** A run starts with a two-qubit gate, and the turns are those that precede it on that gate's sides. */
    List<Step> rewrite(List<Step> run, Turn beforeFirst, Turn beforeSecond) {
        Step.Joint opening = (Step.Joint) run.getFirst();
        Draft before = new Draft(opening.qubit(0), opening.qubit(1))
                .turn(0, beforeFirst)
                .turn(1, beforeSecond);
        List<Step> steps = unwrapped(run);
        List<Step> out = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < steps.size(); i++) {
            if (isFree(steps.get(i))) {
                out.addAll(constant(steps.subList(start, i), before));
                out.addAll(gateByGate(steps.subList(i, i + 1)));
                before.steps.clear();
                start = i + 1;
            }
        }
        out.addAll(constant(steps.subList(start, steps.size()), before));
        return out;
    }

    private static boolean isFree(Step step) {
        return step instanceof Step.Spin
                || (step instanceof Step.Joint joint && !joint.gate().gate().isConstant());
    }

    private List<Step> unwrapped(List<Step> run) {
        List<Step> out = new ArrayList<>(run.size());
        int opening = -1;
        boolean spins = false;
        for (Step step : run) {
            out.add(step);
            spins |= step instanceof Step.Spin;
            if (step instanceof Step.Joint joint) {
                boolean done =
                        opening >= 0 && spins && joint.kind().isLikeCz() && unwrap(out.subList(opening, out.size()));
                opening = !done && joint.kind().isLikeCz() ? out.size() - 1 : -1;
                spins = false;
            }
        }
        return out;
    }

    private boolean unwrap(List<Step> wrapped) {
        List<Step> rotations = FreeRotations.unwrap(wrapped);
        if (rotations == null
                || (Draft.joints(rotations) > 0
                        && Draft.joints(gateByGate(rotations)) >= Draft.joints(gateByGate(wrapped)))) {
            return false;
        }
        errors.add(4 * Turn.ROUNDING);
        wrapped.clear();
        wrapped.addAll(rotations);
        return true;
    }

    private List<Step> constant(List<Step> steps, Draft before) {
        int joints = Draft.joints(steps);
        if (joints == 0
                || (joints == 1
                        && steps.stream()
                                .allMatch(
                                        step -> !(step instanceof Step.Joint joint) || interactions.isFewest(joint)))) {
            return gateByGate(steps);
        }
        int first = before.qubit(0);
        PairMatrix wanted = PairMatrix.of(steps, first);
        List<Step> whole = decomposed(wanted.cartan(), steps, before);
        double missed = PairMatrix.of(whole, first).distance(wanted);
        // A run may come to nothing, or to a swap, in a set that cannot write its gates one by one.
        if (interactions.canEntangle()) {
            List<Step> kept = gateByGate(steps);
            if (missed > TRUSTED || !judge.prefers(whole, kept, before)) {
                errors.add(kept.equals(steps) ? 0 : PairMatrix.of(kept, first).distance(wanted));
                return kept;
            }
        }
        errors.add(missed);
        return whole;
    }

    /** A swap can also take the gates before the run through to its end, where they may merge. */
    private List<Step> decomposed(Cartan cartan, List<Step> steps, Draft before) {
        List<Step> alone = interactions.of(cartan, before.qubit(0), before.qubit(1));
        if (cartan.z() < Math.PI / 4 - Turn.ROUNDING) {
            return alone;
        }
        List<Step> through = new ArrayList<>();
        for (Step step : before.steps) {
            Step.Local local = (Step.Local) step;
            through.add(new Step.Local(local.qubit(), local.turn().inverse()));
        }
        Cartan withBefore = PairMatrix.of(
                        Stream.concat(before.steps.stream(), steps.stream()).toList(), before.qubit(0))
                .cartan();
        through.addAll(interactions.of(withBefore, before.qubit(0), before.qubit(1)));
        return judge.prefers(through, alone, before) ? through : alone;
    }

    private List<Step> gateByGate(List<Step> steps) {
        List<Step> out = new ArrayList<>();
        for (Step step : steps) {
            if (step instanceof Step.Joint joint) {
                out.addAll(interactions.of(joint));
            } else {
                out.add(step);
            }
        }
        return out;
    }
}
