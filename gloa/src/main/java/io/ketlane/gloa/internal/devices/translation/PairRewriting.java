package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.internal.exact.Cartan;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Chooses, for a run on two qubits, between its gates one by one and its Cartan decomposition. */
final class PairRewriting {
    /** A decomposition that is further off than this is not used. */
    private static final double TRUSTED = 1e-10;

    /** Tells whether one way to write a run is better than another, given the gates before it on its two qubits. */
    interface Judge {
        boolean prefers(List<DeviceStep> rewritten, List<DeviceStep> kept, PairCircuit before);
    }

    private final TwoQubitWriter interactions;
    private final Judge judge;
    private final ErrorBound errors;

    PairRewriting(TwoQubitWriter interactions, Judge judge, ErrorBound errors) {
        this.interactions = interactions;
        this.judge = judge;
        this.errors = errors;
    }

    /** A run starts with a two-qubit gate, and the turns are those that precede it on that gate's sides. */
    List<DeviceStep> rewrite(List<DeviceStep> run, Quaternion beforeFirst, Quaternion beforeSecond) {
        DeviceStep.TwoQubit opening = (DeviceStep.TwoQubit) run.getFirst();
        PairCircuit before = new PairCircuit(opening.qubit(0), opening.qubit(1))
                .turn(0, beforeFirst)
                .turn(1, beforeSecond);
        List<DeviceStep> steps = unwrapped(run);
        List<DeviceStep> out = new ArrayList<>();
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

    private static boolean isFree(DeviceStep step) {
        return step instanceof DeviceStep.Parametric
                || (step instanceof DeviceStep.TwoQubit joint
                        && !joint.gate().gate().isConstant());
    }

    private List<DeviceStep> unwrapped(List<DeviceStep> run) {
        List<DeviceStep> out = new ArrayList<>(run.size());
        int opening = -1;
        boolean spins = false;
        for (DeviceStep step : run) {
            out.add(step);
            spins |= step instanceof DeviceStep.Parametric;
            if (step instanceof DeviceStep.TwoQubit joint) {
                boolean done =
                        opening >= 0 && spins && joint.kind().isLikeCz() && unwrap(out.subList(opening, out.size()));
                opening = !done && joint.kind().isLikeCz() ? out.size() - 1 : -1;
                spins = false;
            }
        }
        return out;
    }

    private boolean unwrap(List<DeviceStep> wrapped) {
        List<DeviceStep> rotations = ParametricRotations.unwrap(wrapped);
        if (rotations == null
                || (PairCircuit.joints(rotations) > 0
                        && PairCircuit.joints(gateByGate(rotations)) >= PairCircuit.joints(gateByGate(wrapped)))) {
            return false;
        }
        errors.add(4 * Quaternion.TOLERANCE);
        wrapped.clear();
        wrapped.addAll(rotations);
        return true;
    }

    private List<DeviceStep> constant(List<DeviceStep> steps, PairCircuit before) {
        int joints = PairCircuit.joints(steps);
        if (joints == 0
                || (joints == 1
                        && steps.stream()
                                .allMatch(step -> !(step instanceof DeviceStep.TwoQubit joint)
                                        || interactions.isFewest(joint)))) {
            return gateByGate(steps);
        }
        int first = before.qubit(0);
        PairMatrix wanted = PairMatrix.of(steps, first);
        List<DeviceStep> whole = decomposed(wanted.cartan(), steps, before);
        double missed = PairMatrix.of(whole, first).distance(wanted);
        // A run may come to nothing, or to a swap, in a set that cannot write its gates one by one.
        if (interactions.canEntangle()) {
            List<DeviceStep> kept = gateByGate(steps);
            if (missed > TRUSTED || !judge.prefers(whole, kept, before)) {
                errors.add(kept.equals(steps) ? 0 : PairMatrix.of(kept, first).distance(wanted));
                return kept;
            }
        }
        errors.add(missed);
        return whole;
    }

    /** A swap can also take the gates before the run through to its end, where they may merge. */
    private List<DeviceStep> decomposed(Cartan cartan, List<DeviceStep> steps, PairCircuit before) {
        List<DeviceStep> alone = interactions.of(cartan, before.qubit(0), before.qubit(1));
        if (cartan.z() < Math.PI / 4 - Quaternion.TOLERANCE) {
            return alone;
        }
        List<DeviceStep> through = new ArrayList<>();
        for (DeviceStep step : before.steps) {
            DeviceStep.OneQubit local = (DeviceStep.OneQubit) step;
            through.add(new DeviceStep.OneQubit(local.qubit(), local.turn().inverse()));
        }
        Cartan withBefore = PairMatrix.of(
                        Stream.concat(before.steps.stream(), steps.stream()).toList(), before.qubit(0))
                .cartan();
        through.addAll(interactions.of(withBefore, before.qubit(0), before.qubit(1)));
        return judge.prefers(through, alone, before) ? through : alone;
    }

    private List<DeviceStep> gateByGate(List<DeviceStep> steps) {
        List<DeviceStep> out = new ArrayList<>();
        for (DeviceStep step : steps) {
            if (step instanceof DeviceStep.TwoQubit joint) {
                out.addAll(interactions.of(joint));
            } else {
                out.add(step);
            }
        }
        return out;
    }
}
