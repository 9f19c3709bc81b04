package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.exact.Cartan;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.AngleRounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes a two-qubit gate, or a Cartan decomposition, in the fewest of a set's two-qubit gates. */
final class TwoQubitWriter {
    private static final double QUARTER = Math.PI / 4;
    private static final Angle RIGHT = Angle.of(Math.PI / 2);
    private static final Quaternion TO_X = Quaternion.fromZTo(Axis.X);
    private static final Quaternion S = Quaternion.of(Gate.S);

    private final List<Entangler> listed;

    /** The set's first two-qubit gate that has an angle. */
    private final @Nullable Entangler adjustable;

    /** The set's strongest fixed gate that makes CZ, alone or repeated. */
    private final @Nullable Entangler fixed;

    TwoQubitWriter(AllowedGates gates) {
        listed = gates.entanglers();
        adjustable = listed.stream().filter(Entangler::hasAngle).findFirst().orElse(null);
        fixed = listed.stream()
                .filter(kind -> kind.hasCore() && !kind.hasAngle() && !kind.swaps())
                .findFirst()
                .orElse(null);
    }

    boolean canEntangle() {
        return listed.stream().anyMatch(kind -> kind != Entangler.SWAP);
    }

    /** Whether {@link #of(DeviceStep.TwoQubit)} is sure to write a constant gate exactly, and in the fewest. */
    boolean isFewest(DeviceStep.TwoQubit entangling) {
        return entangling.kind().isLikeCz() || (!entangling.kind().hasAngle() && listed.contains(entangling.kind()));
    }

    /** One two-qubit gate in the set's own gates. */
    List<DeviceStep> of(DeviceStep.TwoQubit entangling) {
        Entangler kind = entangling.kind();
        if (listed.contains(kind)) {
            return List.of(entangling);
        }
        Angle strength = entangling.strength();
        PairCircuit out = new PairCircuit(entangling.qubit(0), entangling.qubit(1));
        out.apply(0, kind.before(0)).apply(1, kind.before(1));
        if (strength.isConstant()) {
            constantCore(strength.value(), out);
        } else {
            freeCore(strength, out);
        }
        for (int side = 0; side < 2; side++) {
            if (kind.zRotation(side) != 0) {
                out.rotate(side, Axis.Z, strength.times(kind.zRotation(side)));
            }
            out.apply(side, kind.after(side));
        }
        return out.steps;
    }

    /** A Cartan decomposition in the set's own gates. Qubit {@code first} is the decomposition's qubit 0. */
    List<DeviceStep> of(Cartan cartan, int first, int second) {
        PairCircuit out = new PairCircuit(first, second);
        double z = snap(cartan.z());
        List<DeviceStep> middle = cheapest(snap(cartan.x()), snap(cartan.y()), z, first, second);
        if (z != QUARTER) {
            return out.betweenFactors(cartan, () -> out.steps.addAll(middle)).steps;
        }
        // The gate is a SWAP between one-qubit gates. Those before it can pass through, and are merged with those
        // after.
        out.steps.addAll(middle);
        return out.apply(0, Quaternion.of(cartan.after0().times(cartan.before1())))
                .apply(1, Quaternion.of(cartan.after1().times(cartan.before0())))
                .steps;
    }

    /** A Cartan coordinate, rounded to a multiple of π/4 if only rounding errors part it from one. */
    private static double snap(double coordinate) {
        double nearest = Math.rint(coordinate / QUARTER) * QUARTER;
        return Math.abs(coordinate - nearest) < Quaternion.TOLERANCE ? nearest + 0.0 : coordinate;
    }

    /** Adds {@code exp(-iθZZ/2)} for a constant θ. */
    private void constantCore(double strength, PairCircuit out) {
        // Reducing the angle by its sine and cosine keeps the digits of a large one.
        double wrapped = Math.abs(strength) <= Math.PI ? strength : Math.atan2(Math.sin(strength), Math.cos(strength));
        double least = Math.IEEEremainder(wrapped, Math.PI);
        Quaternion flip = least > 0 ? Quaternion.pauli(Axis.X) : Quaternion.IDENTITY;
        double x = snap(Math.abs(least) / 2);
        if (Math.abs(wrapped) > Math.PI / 2) {
            out.both(Quaternion.pauli(Axis.Z));
        }
        Entangler single = singleGate(2 * x);
        if (x == 0) {
            return;
        } else if (single != null) {
            out.core(single, Angle.of(Math.copySign(2 * x, least)));
        } else if (fixed != null && x != QUARTER && !listed.contains(Entangler.SQRT_ISWAP)) {
            freeCore(Angle.of(least), out);
        } else {
            out.apply(1, flip).both(Quaternion.CYCLE);
            out.steps.addAll(cheapest(x, 0, 0, out.qubit(0), out.qubit(1)));
            out.both(Quaternion.CYCLE.inverse()).apply(1, flip);
        }
    }

    /** Adds {@code exp(-iθZZ/2)} in a form that holds for every θ: one gate with an angle, or RZ between two CX. */
    private void freeCore(Angle strength, PairCircuit out) {
        if (adjustable != null) {
            out.core(adjustable, strength);
            return;
        }
        boolean swapping = listed.contains(Entangler.ISWAP) && !hasCz();
        cx(swapping, out).rotate(1, Axis.Z, strength);
        cx(swapping, out);
    }

    /**
     * {@code exp(i(xXX + yYY + zZZ))} for canonical coordinates, by whichever of the set's ways has the fewest gates.
     */
    private List<DeviceStep> cheapest(double x, double y, double z, int first, int second) {
        if (x == 0) {
            return List.of();
        }
        List<PairCircuit> ways = new ArrayList<>();
        Supplier<PairCircuit> another = () -> {
            ways.add(new PairCircuit(first, second));
            return ways.getLast();
        };
        double[] terms = {x, y, z};
        if (z == QUARTER && hasCz()) {
            PairCircuit swap = cx(false, another.get());
            cx(false, cz(false, swap.apply(0, TO_X.inverse())).apply(0, TO_X));
        }
        if (Arrays.stream(terms).allMatch(term -> term == 0 || singleGate(2 * Math.abs(term)) != null)) {
            byTerms(terms, another.get());
        }
        if (fixed != null) {
            byCz(terms, fewestCz(terms), 0, another.get());
        }
        if (listed.contains(Entangler.ISWAP)) {
            // SWAP is π/4 in each term, and ISWAP is a CZ that swaps.
            double[] unswapped = {x - QUARTER, y - QUARTER, z - QUARTER};
            int count = fewestCz(unswapped);
            if (z == 0) {
                byCz(terms, 2, 2, another.get());
            }
            if (count != 1 && count != 3 && hasCz()) {
                byCz(unswapped, 2, 1, another.get());
            }
            byCz(unswapped, count == 1 ? 1 : 3, 3, another.get());
        }
        if (listed.contains(Entangler.SQRT_ISWAP)) {
            SqrtIswaps.add(x, y, z, another.get());
        }
        if (listed.contains(Entangler.SWAP) && Math.abs(z) == QUARTER) {
            another.get()
                    .both(z < 0 ? Quaternion.pauli(Axis.Z) : Quaternion.IDENTITY)
                    .gate(Entangler.SWAP, RIGHT);
        }
        return ways.stream()
                .map(way -> way.steps)
                .min(Comparator.comparingInt(PairCircuit::twoQubitCount))
                .orElseThrow(() -> unreachable(first, second));
    }

    private static InvalidInputException unreachable(int first, int second) {
        return new InvalidInputException("the gate set has no two-qubit gate that can entangle qubits " + first
                + " and " + second + "; add one, such as cx");
    }

    /** A gate of the set that can have this strength, which is between 0 and π/2, or null if none can. */
    private @Nullable Entangler singleGate(double strength) {
        for (Entangler kind : listed) {
            if (!kind.swaps()
                    && Math.abs(Math.abs(kind.strength()) - strength) < Quaternion.TOLERANCE
                    && kind.hasCore()) {
                return kind;
            }
        }
        return adjustable;
    }

    private boolean hasCz() {
        return fixed != null && fixed.isLikeCz();
    }

    /** Writes each of the terms XX, YY and ZZ as one gate. */
    private void byTerms(double[] terms, PairCircuit out) {
        for (Axis axis : Axis.ALL) {
            double term = terms[axis.index()];
            Entangler kind = singleGate(2 * Math.abs(term));
            if (term != 0 && kind != null) {
                Quaternion frame = Quaternion.fromZTo(axis);
                out.both(frame.inverse())
                        .core(kind, Angle.of(AngleRounding.tidy(-2 * term)))
                        .both(frame);
            }
        }
    }

    private static int fewestCz(double[] terms) {
        double[] present = Arrays.stream(terms).filter(term -> term != 0).toArray();
        return present.length == 1 && Math.abs(present[0]) != QUARTER ? 2 : present.length;
    }

    /**
     * Writes the three terms with {@code count} CZ gates. The first {@code swapCount} of them are iSWAPs, which also
     * swap.
     */
    private void byCz(double[] given, int count, int swapCount, PairCircuit out) {
        // The axes are permuted cyclically, so that a lone term is ZZ, and a missing one is YY.
        double[] terms = given;
        Quaternion frame = Quaternion.IDENTITY;
        while (count == 1 ? terms[2] == 0 : terms[1] != 0 && (count == 2 || frame.equals(Quaternion.IDENTITY))) {
            terms = new double[] {terms[1], terms[2], terms[0]};
            frame = frame.times(Quaternion.CYCLE);
        }
        if (count == 2 && terms[2] == 0 && terms[0] != 0) {
            terms = new double[] {0, 0, terms[0]};
            frame = frame.times(Quaternion.CYCLE);
        }
        out.both(frame.inverse());
        if (count == 1) {
            cz(swapCount > 0, out).both(Quaternion.about(Axis.Z, -2 * terms[2]));
        } else {
            // Between two CX, X on side 0 acts as XX, Z on side 1 as ZZ, and their product as −YY.
            if (count == 3) {
                cx(swapCount > 0, out.apply(1, S.inverse())).both(S).rotate(0, Axis.X, 2 * terms[1]);
                cz(swapCount > 1, out);
            } else {
                cx(swapCount > 0, out);
            }
            cx(swapCount >= count, out.rotate(0, Axis.X, -2 * terms[0]).rotate(1, Axis.Z, -2 * terms[2]));
        }
        out.both(frame);
    }

    private PairCircuit cx(boolean swapping, PairCircuit out) {
        return cz(swapping, out.apply(1, TO_X.inverse())).apply(1, TO_X);
    }

    /** Adds a CZ in the set's gates, or a CZ and a SWAP as one iSWAP if {@code swapping}. */
    private PairCircuit cz(boolean swapping, PairCircuit out) {
        if (swapping) {
            out.core(Entangler.ISWAP, RIGHT);
        } else if (fixed != null) {
            double strength = Math.abs(fixed.strength());
            for (long i = Math.round(Math.PI / 2 / strength); i > 0; i--) {
                out.core(fixed, Angle.of(strength));
            }
        } else if (listed.contains(Entangler.SQRT_ISWAP)) {
            SqrtIswaps.add(QUARTER, 0, 0, out.both(Quaternion.CYCLE));
            out.both(Quaternion.CYCLE.inverse()).both(Quaternion.pauli(Axis.Z));
        } else {
            throw unreachable(out.qubit(0), out.qubit(1));
        }
        return out.both(S.inverse());
    }
}
