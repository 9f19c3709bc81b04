package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Control;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.gates.Walsh;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes a diagonal gate under any controls, as a multiplexed RZ of each qubit in turn.
 *
 * <p>Each RZ takes its controls in the cheaper of two ways. One has a rotation for every parity of the controls, which
 * is 2^c of them. The other has four copies of a quarter of the rotation, between X gates that are controlled by one
 * half of the controls and by the other in turn, which is linear in c.
 */
final class Diagonals {
    /** A phase is halved for each control, so after this many it is below rounding. */
    private static final int MAX_HALVINGS = 64;

    private final Consumer<Unitary> out;
    private final double tolerance;

    /** {@code exp(i coefficient Z)} on the parity of a target and the selects in a mask. */
    private record ParityTerm(int mask, double coefficient) {}

    /** Terms up to {@code tolerance} are left out. */
    Diagonals(Consumer<Unitary> out, double tolerance) {
        this.out = out;
        this.tolerance = tolerance;
    }

    /** Multiplies the targets' state i by {@code exp(i scale phases[i])}. */
    void add(List<Integer> targets, double[] phases, List<Control> controls, Angle scale) {
        double[] all = Walsh.coefficients(phases);
        for (int first = 0; first < targets.size(); first++) {
            List<ParityTerm> terms = new ArrayList<>();
            for (int i = 0; i < 1 << (targets.size() - first - 1); i++) {
                int mask = i ^ i >> 1;
                double coefficient = all[(2 * mask + 1) << first];
                if (Math.abs(coefficient) > tolerance) {
                    terms.add(new ParityTerm(mask, coefficient));
                }
            }
            if (!terms.isEmpty()) {
                rotation(targets.get(first), targets.subList(first + 1, targets.size()), terms, controls, scale);
            }
        }
        if (Math.abs(all[0]) > tolerance) {
            phase(all[0], controls, scale);
        }
    }

    /**
     * A phase where all the controls hold. It is an RZ of each control under the later ones, by half the angle of the
     * last.
     */
    private void phase(double angle, List<Control> controls, Angle scale) {
        double rest = angle;
        for (int i = 0; i < Math.min(controls.size(), MAX_HALVINGS); i++) {
            rest /= 2;
            Control control = controls.get(i);
            List<ParityTerm> term = List.of(new ParityTerm(0, control.onOne() ? -rest : rest));
            rotation(control.qubit(), List.of(), term, controls.subList(i + 1, controls.size()), scale);
        }
        out.accept(Operation.of(Gate.gphase(scale.times(rest))));
    }

    private void rotation(
            int target, List<Integer> selects, List<ParityTerm> terms, List<Control> controls, Angle scale) {
        int half = controls.size() / 2;
        long byHalves = 4L * cxCount(terms)
                + 2L * (MultiControlledX.cxCount(half) + MultiControlledX.cxCount(controls.size() - half));
        if (half == 0 || Math.scalb((double) terms.size(), controls.size()) <= byHalves) {
            byParities(target, selects, terms, controls, scale);
            return;
        }
        List<Integer> qubits = controls.stream().map(Control::qubit).toList();
        List<Integer> low = qubits.subList(0, half);
        List<Integer> high = qubits.subList(half, qubits.size());
        List<List<Unitary>> flips =
                List.of(MultiControlledX.of(low, target, high), MultiControlledX.of(high, target, low));
        List<Unitary> inversions = controls.stream()
                .filter(control -> !control.onOne())
                .map(control -> Operation.of(Gate.X, control.qubit()))
                .toList();
        inversions.forEach(out);
        // A flip negates the next quarter. So the quarters add up if both halves flip, and otherwise cancel.
        for (int quarter = 0; quarter < 4; quarter++) {
            byParities(target, selects, terms, List.of(), scale.times(quarter % 2 == 0 ? 0.25 : -0.25));
            List<Unitary> flip = flips.get(quarter % 2);
            (quarter < 2 ? flip : flip.reversed().stream().map(Unitary::inverse).toList()).forEach(out);
        }
        inversions.forEach(out);
    }

    /**
     * A rotation for each term and each parity of the controls. In Gray-code order, one CX leads from each parity to
     * the next.
     */
    private void byParities(
            int target, List<Integer> selects, List<ParityTerm> terms, List<Control> controls, Angle scale) {
        List<Integer> sources = new ArrayList<>(selects);
        int ones = 0;
        for (int i = 0; i < controls.size(); i++) {
            sources.add(controls.get(i).qubit());
            ones |= controls.get(i).onOne() ? 1 << i : 0;
        }
        long parityOnTarget = 0;
        for (int i = 0; i < 1 << controls.size(); i++) {
            int parity = i ^ i >> 1;
            double share = Math.scalb(Integer.bitCount(parity & ones) % 2 == 0 ? -2.0 : 2.0, -controls.size());
            for (ParityTerm term : i % 2 == 0 ? terms : terms.reversed()) {
                long mask = term.mask | (long) parity << selects.size();
                addParity(sources, parityOnTarget ^ mask, target);
                parityOnTarget = mask;
                out.accept(Operation.of(Gate.rz(scale.times(share * term.coefficient)), target));
            }
        }
        addParity(sources, parityOnTarget, target);
    }

    /** Adds the sources in a mask to the target, by a CX from each. */
    private void addParity(List<Integer> sources, long mask, int target) {
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            out.accept(Operation.of(Gate.X, target).controlledBy(sources.get(Long.numberOfTrailingZeros(rest))));
        }
    }

    private static int cxCount(List<ParityTerm> terms) {
        int count = 0;
        int parityOnTarget = 0;
        for (ParityTerm term : terms) {
            count += Integer.bitCount(parityOnTarget ^ term.mask);
            parityOnTarget = term.mask;
        }
        return count + Integer.bitCount(parityOnTarget);
    }
}
