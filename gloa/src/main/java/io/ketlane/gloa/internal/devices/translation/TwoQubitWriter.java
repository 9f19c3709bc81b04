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

/** Writes what happens between two qubits in the fewest of a set's two-qubit gates. */
final class TwoQubitWriter {
    private static final double QUARTER = Math.PI / 4;
    private static final Angle RIGHT = Angle.of(Math.PI / 2);
    private static final Quaternion TO_X = Quaternion.fromZTo(Axis.X);
    private static final Quaternion S = Quaternion.of(Gate.S);

    private final List<Entangler> listed;

    /** The first that has an angle. */
    private final @Nullable Entangler variable;

    /** The strongest fixed gate that makes CZ, alone or repeated. */
    private final @Nullable Entangler fixed;

    TwoQubitWriter(AllowedGates gates) {
        listed = gates.entanglers();
        variable = listed.stream().filter(Entangler::hasAngle).findFirst().orElse(null);
        fixed = listed.stream()
                .filter(kind -> kind.hasCore() && !kind.hasAngle() && !kind.crosses())
                .findFirst()
                .orElse(null);
    }

    boolean canEntangle() {
        return listed.stream().anyMatch(kind -> kind != Entangler.SWAP);
    }

    /** Whether {@link #of(DeviceStep.TwoQubit)} is sure to write a constant gate exactly, and in the fewest. */
    boolean isFewest(DeviceStep.TwoQubit joint) {
        return joint.kind().isLikeCz() || (!joint.kind().hasAngle() && listed.contains(joint.kind()));
    }

    /** The same gate, by the set's own. */
    List<DeviceStep> of(DeviceStep.TwoQubit joint) {
        Entangler kind = joint.kind();
        if (listed.contains(kind)) {
            return List.of(joint);
        }
        Angle strength = joint.strength();
        PairCircuit out = new PairCircuit(joint.qubit(0), joint.qubit(1));
        out.turn(0, kind.before(0)).turn(1, kind.before(1));
        if (strength.isConstant()) {
            constantCore(strength.value(), out);
        } else {
            freeCore(strength, out);
        }
        for (int side = 0; side < 2; side++) {
            if (kind.twist(side) != 0) {
                out.rotate(side, Axis.Z, strength.times(kind.twist(side)));
            }
            out.turn(side, kind.after(side));
        }
        return out.steps;
    }

    /** Qubit {@code first} is the decomposition's qubit 0. */
    List<DeviceStep> of(Cartan cartan, int first, int second) {
        PairCircuit out = new PairCircuit(first, second);
        double z = snap(cartan.z());
        List<DeviceStep> middle = cheapest(snap(cartan.x()), snap(cartan.y()), z, first, second);
        if (z != QUARTER) {
            return out.within(cartan, () -> out.steps.addAll(middle)).steps;
        }
        // Every one-qubit gate passes through a swap, so the factors before it are arbitrary, and cancel those after.
        out.steps.addAll(middle);
        return out.turn(0, Quaternion.of(cartan.after0().times(cartan.before1())))
                .turn(1, Quaternion.of(cartan.after1().times(cartan.before0())))
                .steps;
    }

    private static double snap(double coordinate) {
        double nearest = Math.rint(coordinate / QUARTER) * QUARTER;
        return Math.abs(coordinate - nearest) < Quaternion.TOLERANCE ? nearest + 0.0 : coordinate;
    }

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
            out.turn(1, flip).both(Quaternion.CYCLE);
            out.steps.addAll(cheapest(x, 0, 0, out.qubit(0), out.qubit(1)));
            out.both(Quaternion.CYCLE.inverse()).turn(1, flip);
        }
    }

    private void freeCore(Angle strength, PairCircuit out) {
        if (variable != null) {
            out.core(variable, strength);
            return;
        }
        boolean crossing = listed.contains(Entangler.ISWAP) && !hasCz();
        cx(crossing, out).rotate(1, Axis.Z, strength);
        cx(crossing, out);
    }

    /** {@code exp(i(xXX + yYY + zZZ))}, for canonical coordinates. */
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
            cx(false, cz(false, swap.turn(0, TO_X.inverse())).turn(0, TO_X));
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
                .min(Comparator.comparingInt(PairCircuit::joints))
                .orElseThrow(() -> unreachable(first, second));
    }

    private static InvalidInputException unreachable(int first, int second) {
        return new InvalidInputException("the gate set has no two-qubit gate that can entangle qubits " + first
                + " and " + second + "; add one, such as cx");
    }

    /** One gate of this strength, between 0 and π/2. */
    private @Nullable Entangler singleGate(double strength) {
        for (Entangler kind : listed) {
            if (!kind.crosses()
                    && Math.abs(Math.abs(kind.strength()) - strength) < Quaternion.TOLERANCE
                    && kind.hasCore()) {
                return kind;
            }
        }
        return variable;
    }

    private boolean hasCz() {
        return fixed != null && fixed.isLikeCz();
    }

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

    /** The terms by {@code count} CZ, of which the first {@code crossings} also swap. */
    private void byCz(double[] given, int count, int crossings, PairCircuit out) {
        // The terms are renamed until the largest is ZZ and any that is missing is YY.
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
            cz(crossings > 0, out).both(Quaternion.about(Axis.Z, -2 * terms[2]));
        } else {
            // Between two CX, X on side 0 acts as XX, Z on side 1 as ZZ, and their product as −YY.
            if (count == 3) {
                cx(crossings > 0, out.turn(1, S.inverse())).both(S).rotate(0, Axis.X, 2 * terms[1]);
                cz(crossings > 1, out);
            } else {
                cx(crossings > 0, out);
            }
            cx(crossings >= count, out.rotate(0, Axis.X, -2 * terms[0]).rotate(1, Axis.Z, -2 * terms[2]));
        }
        out.both(frame);
    }

    private PairCircuit cx(boolean crossing, PairCircuit out) {
        return cz(crossing, out.turn(1, TO_X.inverse())).turn(1, TO_X);
    }

    private PairCircuit cz(boolean crossing, PairCircuit out) {
        if (crossing) {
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
