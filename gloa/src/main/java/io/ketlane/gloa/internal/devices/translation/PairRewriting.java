package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.internal.exact.Cartan;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes a run of gates on two qubits either gate by gate or by its Cartan decomposition, whichever is better. */
final class PairRewriting {
    /** A decomposition that is further off than this is not used. */
    private static final double MAX_DECOMPOSITION_ERROR = 1e-10;

    /** Tells whether one way to write a run is better than another, given the gates before it on its two qubits. */
    interface Preference {
        boolean prefers(List<DeviceStep> rewritten, List<DeviceStep> kept, PairCircuit before);
    }

    private final TwoQubitWriter twoQubitWriter;
    private final Preference preference;
    private final ErrorBound errors;

    PairRewriting(TwoQubitWriter twoQubitWriter, Preference preference, ErrorBound errors) {
        this.twoQubitWriter = twoQubitWriter;
        this.preference = preference;
        this.errors = errors;
    }

    /**
     * Rewrites a run that starts with a two-qubit gate. The quaternions are the one-qubit gates just before it on its
     * two sides, with which the run's own first gates would merge. A gate with a free angle splits the run.
     */
    List<DeviceStep> rewrite(List<DeviceStep> run, Quaternion beforeFirst, Quaternion beforeSecond) {
        DeviceStep.TwoQubit opening = (DeviceStep.TwoQubit) run.getFirst();
        PairCircuit before = new PairCircuit(opening.qubit(0), opening.qubit(1))
                .apply(0, beforeFirst)
                .apply(1, beforeSecond);
        List<DeviceStep> steps = unwrapped(run);
        List<DeviceStep> out = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < steps.size(); i++) {
            if (hasFreeAngle(steps.get(i))) {
                out.addAll(constant(steps.subList(start, i), before));
                out.addAll(gateByGate(steps.subList(i, i + 1)));
                before.steps.clear();
                start = i + 1;
            }
        }
        out.addAll(constant(steps.subList(start, steps.size()), before));
        return out;
    }

    private static boolean hasFreeAngle(DeviceStep step) {
        return step instanceof DeviceStep.Parametric
                || (step instanceof DeviceStep.TwoQubit entangling
                        && !entangling.gate().gate().isConstant());
    }

    /** The run, with {@link ParametricRotations} applied between each two CZ-like gates where that saves gates. */
    private List<DeviceStep> unwrapped(List<DeviceStep> run) {
        List<DeviceStep> out = new ArrayList<>(run.size());
        int opening = -1;
        boolean hasParameter = false;
        for (DeviceStep step : run) {
            out.add(step);
            hasParameter |= step instanceof DeviceStep.Parametric;
            if (step instanceof DeviceStep.TwoQubit entangling) {
                boolean done = opening >= 0
                        && hasParameter
                        && entangling.kind().isLikeCz()
                        && unwrap(out.subList(opening, out.size()));
                opening = !done && entangling.kind().isLikeCz() ? out.size() - 1 : -1;
                hasParameter = false;
            }
        }
        return out;
    }

    private boolean unwrap(List<DeviceStep> wrapped) {
        List<DeviceStep> rotations = ParametricRotations.unwrap(wrapped);
        if (rotations == null
                || (PairCircuit.twoQubitCount(rotations) > 0
                        && PairCircuit.twoQubitCount(gateByGate(rotations))
                                >= PairCircuit.twoQubitCount(gateByGate(wrapped)))) {
            return false;
        }
        errors.add(4 * Quaternion.TOLERANCE);
        wrapped.clear();
        wrapped.addAll(rotations);
        return true;
    }

    /** Rewrites a part of a run that has no free angle. */
    private List<DeviceStep> constant(List<DeviceStep> steps, PairCircuit before) {
        int twoQubitCount = PairCircuit.twoQubitCount(steps);
        if (twoQubitCount == 0
                || (twoQubitCount == 1
                        && steps.stream()
                                .allMatch(step -> !(step instanceof DeviceStep.TwoQubit entangling)
                                        || twoQubitWriter.isFewest(entangling)))) {
            return gateByGate(steps);
        }
        int first = before.qubit(0);
        PairMatrix wanted = PairMatrix.of(steps, first);
        List<DeviceStep> whole = decomposed(wanted.cartan(), steps, before);
        double error = PairMatrix.of(whole, first).distance(wanted);
        // A set that cannot entangle cannot write the gates one by one. Their product may still be local, or a swap.
        if (twoQubitWriter.canEntangle()) {
            List<DeviceStep> kept = gateByGate(steps);
            if (error > MAX_DECOMPOSITION_ERROR || !preference.prefers(whole, kept, before)) {
                errors.add(kept.equals(steps) ? 0 : PairMatrix.of(kept, first).distance(wanted));
                return kept;
            }
        }
        errors.add(error);
        return whole;
    }

    /**
     * The steps of a decomposition. If it is a SWAP, the one-qubit gates before the run may also be taken through it,
     * to merge with those after.
     */
    private List<DeviceStep> decomposed(Cartan cartan, List<DeviceStep> steps, PairCircuit before) {
        List<DeviceStep> alone = twoQubitWriter.of(cartan, before.qubit(0), before.qubit(1));
        if (cartan.z() < Math.PI / 4 - Quaternion.TOLERANCE) {
            return alone;
        }
        List<DeviceStep> through = new ArrayList<>();
        for (DeviceStep step : before.steps) {
            DeviceStep.OneQubit oneQubit = (DeviceStep.OneQubit) step;
            through.add(new DeviceStep.OneQubit(
                    oneQubit.qubit(), oneQubit.quaternion().inverse()));
        }
        Cartan withBefore = PairMatrix.of(
                        Stream.concat(before.steps.stream(), steps.stream()).toList(), before.qubit(0))
                .cartan();
        through.addAll(twoQubitWriter.of(withBefore, before.qubit(0), before.qubit(1)));
        return preference.prefers(through, alone, before) ? through : alone;
    }

    private List<DeviceStep> gateByGate(List<DeviceStep> steps) {
        List<DeviceStep> out = new ArrayList<>();
        for (DeviceStep step : steps) {
            if (step instanceof DeviceStep.TwoQubit entangling) {
                out.addAll(twoQubitWriter.of(entangling));
            } else {
                out.add(step);
            }
        }
        return out;
    }
}
