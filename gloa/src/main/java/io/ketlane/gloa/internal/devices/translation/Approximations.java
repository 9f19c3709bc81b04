package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.cliffordt.CliffordTWords;
import io.ketlane.gloa.internal.devices.gates.InterruptPoll;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Replaces the rotations that Clifford+T cannot write exactly by words, each within an equal share of the error budget.
 */
final class Approximations {
    /**
     * Up to this many rotations in a run are approximated one by one. Three take more T gates than their product does.
     */
    private static final int MAX_SEPARATE = 2;

    /** Gates that agree to this many binary places share a word. */
    private static final double KEY_SCALE = 0x1p48;

    private static final int MAX_GATES = 10_000_000;
    /** A rotation takes three T gates for each bit of accuracy, and an H beside each. */
    private static final int GATES_PER_BIT = 6;

    /** Finding a word takes from milliseconds to a tenth of a second. */
    private static final int WORDS_BETWEEN_POLLS = 8;

    private record Key(long w, long x, long y, long z) {}

    private record CachedWord(Quaternion gate, List<AxisFactor> factors, double error) {}

    private final Map<Key, CachedWord> known = new HashMap<>();
    private final ErrorBound errors;
    private final double share;
    private final InterruptPoll poll = new InterruptPoll(WORDS_BETWEEN_POLLS);

    /**
     * Divides an error budget into this many shares.
     *
     * @throws InvalidInputException if so many words, each so accurate, would be too long
     */
    Approximations(double budget, long shares, ErrorBound errors) {
        this.errors = errors;
        share = budget / Math.max(1, shares);
        double gates = GATES_PER_BIT * shares * -Math.log(Math.max(share, CliffordTWords.LEAST_EPSILON)) / Math.log(2);
        if (gates > MAX_GATES) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "approximating %d rotations would take about %.0f million gates, and the limit is %d million;"
                            + " raise `epsilon`, or choose a set with a free angle",
                    shares,
                    Math.ceil(gates / 1e6),
                    MAX_GATES / 1_000_000));
        }
    }

    /**
     * The shares of the budget that a run of one-qubit gates takes: one for each inexact rotation, and at most three.
     */
    static int sharesOf(List<AxisFactor> factors) {
        return (int) Math.min(
                MAX_SEPARATE + 1,
                factors.stream().filter(factor -> !factor.isExact()).count());
    }

    /** The run with every inexact rotation replaced by exact factors. */
    List<AxisFactor> replace(List<AxisFactor> factors) {
        int[] inexact = IntStream.range(0, factors.size())
                .filter(i -> !factors.get(i).isExact())
                .toArray();
        List<AxisFactor> out = new ArrayList<>();
        if (inexact.length > MAX_SEPARATE) {
            int end = inexact[inexact.length - 1] + 1;
            out.addAll(factors.subList(0, inexact[0]));
            out.addAll(word(AxisFactors.product(factors.subList(inexact[0], end)), MAX_SEPARATE + 1));
            out.addAll(factors.subList(end, factors.size()));
            return out;
        }
        for (AxisFactor factor : factors) {
            if (factor.axis == null || factor.isExact()) {
                out.add(factor);
            } else {
                addRotation(factor.axis, factor.angle, out);
            }
        }
        return out;
    }

    /**
     * Approximates one rotation. Cliffords first make it a rotation about z by 0 to π/4, so that all rotations which
     * differ only by Cliffords share one cached word.
     */
    private void addRotation(Axis axis, double angle, List<AxisFactor> out) {
        double least = Math.IEEEremainder(angle, Math.PI / 2);
        Quaternion frame = Quaternion.fromZTo(axis).times(least < 0 ? Quaternion.pauli(Axis.X) : Quaternion.IDENTITY);
        out.add(AxisFactor.clifford(frame.inverse(), null));
        out.addAll(word(Quaternion.about(Axis.Z, Math.abs(least)), 1));
        out.add(AxisFactor.clifford(Quaternion.about(axis, angle - least).times(frame), null));
    }

    private List<AxisFactor> word(Quaternion gate, int shares) {
        Key key = new Key(
                Math.round(gate.w() * KEY_SCALE),
                Math.round(gate.x() * KEY_SCALE),
                Math.round(gate.y() * KEY_SCALE),
                Math.round(gate.z() * KEY_SCALE));
        CachedWord word = known.get(key);
        if (word == null || word.error > Math.max(shares * share, CliffordTWords.LEAST_EPSILON)) {
            poll.tick();
            CliffordTWords.Word found = CliffordTWords.of(gate.toMatrix(), shares * share);
            word = new CachedWord(
                    gate, found.gates().stream().map(AxisFactor::of).toList(), found.error());
            known.put(key, word);
        }
        errors.add(word.error + gate.distance(word.gate));
        return word.factors;
    }
}
