package io.ketlane.engine.internal.plan.tables;

import io.ketlane.engine.Angle;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;

/**
 * Reads the derivatives by the angles in a pass's table. The pass adds up a slope for each of the table's entries, and a
 * term adds its angle to the entries with the signs of a Walsh function. So its derivative is that Walsh coefficient of
 * the slopes.
 *
 * @param parts the phases, and for a pass of rotations each rotation's angles, in the order of their slopes
 * @param scale what takes a sum to a derivative
 */
public record TableProbe(List<Part> parts, Slots slots, double scale) implements Probe {
    /**
     * One table of slopes.
     *
     * @param bits the base-2 logarithm of its numbers
     * @param terms those that have a parameter, with masks on its index
     */
    public record Part(int bits, List<Term> terms) {}

    /** How many numbers its tables have. */
    public int slopes() {
        int count = 0;
        for (int i = 0; i < parts.size(); i++) {
            count += 1 << parts.get(i).bits;
        }
        return count;
    }

    @Override
    public int sums() {
        int count = 0;
        for (int i = 0; i < parts.size(); i++) {
            count += parts.get(i).terms.size();
        }
        return count;
    }

    @Override
    public void report(
            double[] sums,
            int at,
            double[] values,
            ToDoubleFunction<String> binding,
            ObjDoubleConsumer<Angle> derivatives) {
        int next = at;
        for (Part part : parts) {
            for (Term term : part.terms) {
                double slope = scale * sums[next++];
                for (int i = 0; i < term.slots().length; i++) {
                    Angle angle = slots.angleAt(term.slots()[i]);
                    if (angle != null) {
                        derivatives.accept(angle, term.weights()[i] * slope);
                    }
                }
            }
        }
    }
}
