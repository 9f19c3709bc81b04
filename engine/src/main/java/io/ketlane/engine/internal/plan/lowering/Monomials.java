package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Multiplexer;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Emits matrices that take each basis state to one basis state, as phases and flips. They need no arithmetic. */
final class Monomials {
    /** Each costs a pass, so more would be no cheaper than the gates that they stand for. */
    private static final int MAX_TOFFOLIS = 2;

    private Monomials() {}

    static void emit(int qubit, Matrix2 matrix, PrimitiveList out) {
        Matrix2 phases = matrix;
        if (!matrix.isDiagonal()) {
            out.add(new Flip(qubit, 0));
            phases = matrix.times(Matrix2.X);
        }
        double zero = Math.atan2(phases.ai(), phases.ar());
        double one = Math.atan2(phases.di(), phases.dr());
        out.add(new Phase(0, (zero + one) / 2, null));
        out.add(new Phase(1L << qubit, (zero - one) / 2, null));
    }

    /** The same for a matrix chosen by some qubits, or null if one is no monomial or too many Toffolis are needed. */
    static @Nullable List<Primitive> of(int target, int[] selects, Matrix2[] matrices, double tolerance) {
        int flipped = 0;
        for (int value = 0; value < matrices.length; value++) {
            if (!matrices[value].isMonomial(tolerance)) {
                return null;
            }
            flipped |= matrices[value].toMonomial().isDiagonal() ? 0 : 1 << value;
        }
        List<Primitive> flips = flips(target, selects, flipped);
        if (flips == null) {
            return null;
        }
        double[] angles = new double[2 * matrices.length];
        for (int i = 0; i < angles.length; i++) {
            angles[i] =
                    matrices[i / 2].get((i ^ (flipped >> (i / 2))) & 1, i & 1).arg();
            // Measured from the first, so that a global phase cannot split equal ones across the cut at π.
            angles[i] =
                    i == 0 ? angles[0] : angles[0] + Math.IEEEremainder(angles[i] - angles[0] - 1e-9, Math.TAU) + 1e-9;
        }
        long[] parities = new long[selects.length + 1];
        for (int i = 0; i < parities.length; i++) {
            parities[i] = 1L << (i == 0 ? target : selects[i - 1]);
        }
        List<Primitive> primitives = new ArrayList<>(Multiplexing.terms(angles, parities, 0));
        primitives.addAll(flips);
        return primitives;
    }

    /** Bit v of {@code table} tells whether the target flips where the selects spell v. */
    private static @Nullable List<Primitive> flips(int target, int[] selects, int table) {
        long all = Bits.of(selects);
        if (selects.length > 1 && Integer.bitCount(table) == 1) {
            long values = Bits.scatter(Integer.numberOfTrailingZeros(table), selects);
            return List.of(Multiplexer.controlledX(target, new Controls(all, values)));
        }
        // The Möbius transform writes the table as an XOR of ANDs.
        int products = table;
        for (int bit = 1; bit < 1 << selects.length; bit *= 2) {
            for (int value = 0; value < 1 << selects.length; value++) {
                products ^= (value & bit) == 0 ? 0 : (products >> (value ^ bit) & 1) << value;
            }
        }
        List<Primitive> flips = new ArrayList<>();
        int toffolis = 0;
        for (int product : Bits.list(products)) {
            long controls = Bits.scatter(product, selects);
            boolean linear = Long.bitCount(controls) < 2;
            toffolis += linear ? 0 : 1;
            flips.add(
                    linear
                            ? new Flip(target, controls)
                            : Multiplexer.controlledX(target, new Controls(controls, controls)));
        }
        return toffolis > MAX_TOFFOLIS ? null : flips;
    }
}
