package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.engine.internal.pauli.SignedAxis;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges the rotations on one qubit, also across the two-qubit gates that they commute with.
 *
 * <p>A rotation merges with the last one if that is about the same axis and all between commutes with it. Axes are
 * compared as they were before any Clifford on the qubit, so Cliffords in between are no obstacle. On one qubit this
 * leaves the fewest T gates, as in Matsumoto and Amano's normal form.
 */
final class RotationMerger {
    /**
     * Something that only rotations about one axis can pass: a rotation, or if {@code factor} is null, a two-qubit
     * gate. The axis and its sign are those before any Clifford.
     */
    private record Blocker(Axis axis, double sign, @Nullable AxisFactor factor) {}

    private final ErrorBound errors;
    private final ArrayDeque<Blocker> blockers = new ArrayDeque<>();
    private List<AxisFactor> factors = new ArrayList<>();

    /** The product of all the Cliffords so far. */
    private Clifford frame = Clifford.IDENTITY;

    /**
     * The product of the latest gates, if they need approximating. It is split as a whole, which takes fewer rotations.
     */
    private @Nullable Quaternion waiting;

    RotationMerger(ErrorBound errors) {
        this.errors = errors;
    }

    void add(Quaternion quaternion, @Nullable Gate own) {
        List<AxisFactor> parts = AxisFactors.of(quaternion, own);
        int cost = AxisFactors.cost(parts);
        if (waiting != null
                && (cost == 0 || AxisFactors.cost(quaternion.times(waiting)) <= cost + AxisFactors.cost(waiting))) {
            waiting = quaternion.times(waiting).normalised();
            errors.addRounding(1);
            return;
        }
        flushWaiting();
        if (cost >= AxisFactors.INEXACT) {
            waiting = quaternion;
        } else {
            add(parts, quaternion);
        }
    }

    /** Takes the factors since the last call. A later rotation may still absorb some, and will mark them as merged. */
    List<AxisFactor> cut() {
        flushWaiting();
        List<AxisFactor> done = factors;
        factors = new ArrayList<>();
        return done;
    }

    /** Records a two-qubit gate's core, with the Cliffords that lead into it and out of it. */
    void passCore(Quaternion before, Quaternion after) {
        appendToFrame(before);
        Blocker fence = blocker(Axis.Z, null);
        Blocker last = blockers.peek();
        if (last == null || last.factor != null || last.axis != fence.axis) {
            blockers.push(fence);
        }
        appendToFrame(after);
    }

    private void flushWaiting() {
        if (waiting != null) {
            add(AxisFactors.of(waiting, null), waiting);
            waiting = null;
        }
    }

    private void add(List<AxisFactor> parts, Quaternion whole) {
        errors.add(AxisFactors.product(parts).distance(whole));
        parts.forEach(part -> append(part.axis == null ? part : merged(part, part.axis)));
    }

    /** A rotation, with all the earlier ones that it can reach added to it. */
    private AxisFactor merged(AxisFactor factor, Axis axis) {
        Blocker own = blocker(axis, factor);
        List<Blocker> passed = new ArrayList<>();
        AxisFactor result = factor;
        while (!blockers.isEmpty() && blockers.getFirst().axis == own.axis) {
            Blocker last = blockers.pop();
            if (last.factor == null) {
                passed = List.of(last);
            } else {
                double sum = result.angle + own.sign * last.sign * last.factor.angle;
                last.factor.merged = true;
                errors.addRounding(result.isExact() ? 0 : 1);
                result = AxisFactor.rotation(axis, sum, null);
                errors.add(result.quaternion.distance(Quaternion.about(axis, sum)));
            }
        }
        passed.forEach(blockers::push);
        return result;
    }

    private void append(AxisFactor factor) {
        factors.add(factor);
        if (factor.axis == null) {
            appendToFrame(factor.quaternion);
        } else {
            blockers.push(blocker(factor.axis, factor));
        }
    }

    private Blocker blocker(Axis axis, @Nullable AxisFactor factor) {
        SignedAxis origin = frame.preimage(axis);
        return new Blocker(origin.axis(), origin.isNegative() ? -1 : 1, factor);
    }

    private void appendToFrame(Quaternion clifford) {
        frame = frame.then(clifford.toClifford());
    }
}
