package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects primitives, and cancels two equal flips that have only phases between them. That turns a Pauli gadget such as
 * {@code cx; rz; cx} into one phase, which needs no qubit in cache.
 */
final class PrimitiveList {
    /** Keeps the search linear in the length of the circuit. */
    private static final int LOOK_BACK = 400;

    private final List<@Nullable Primitive> primitives = new ArrayList<>();
    private double globalPhase;

    void add(Primitive primitive) {
        if (primitive instanceof Phase phase && phase.angle() == null && (phase.mask() == 0 || phase.weight() == 0)) {
            globalPhase = Math.IEEEremainder(globalPhase + phase.weight(), 2 * Math.PI);
        } else if (!(primitive instanceof Flip flip && cancel(flip))) {
            primitives.add(primitive);
        }
    }

    private boolean cancel(Flip flip) {
        for (int at = primitives.size() - 1; at >= Math.max(0, primitives.size() - LOOK_BACK); at--) {
            Primitive earlier = primitives.get(at);
            if (earlier instanceof Flip other && other.target() == flip.target() && other.control() == flip.control()) {
                primitives.set(at, null);
                conjugatePhases(at + 1, flip);
                return true;
            }
            if (earlier != null && !(earlier instanceof Phase) && !commute(earlier, flip)) {
                return false;
            }
        }
        return false;
    }

    private static boolean commute(Primitive earlier, Flip flip) {
        return (earlier.targets() & (flip.targets() | flip.control())) == 0 && (earlier.reads() & flip.targets()) == 0;
    }

    private void conjugatePhases(int from, Flip flip) {
        for (int at = from; at < primitives.size(); at++) {
            if (primitives.get(at) instanceof Phase phase && Bits.has(phase.mask(), flip.target())) {
                double weight = flip.control() == 0 ? -phase.weight() : phase.weight();
                primitives.set(at, new Phase(phase.mask() ^ flip.control(), weight, phase.angle()));
            }
        }
    }

    List<Primitive> toList() {
        List<Primitive> result = new ArrayList<>(primitives.size() + 1);
        // First, so that the first table takes it at no cost.
        result.add(new Phase(0, globalPhase, null));
        for (Primitive primitive : primitives) {
            if (primitive != null) {
                result.add(primitive);
            }
        }
        return result;
    }
}
