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

/** Replaces the rotations that Clifford+T lacks by words, each within an equal share of the circuit's budget. */
final class Approximations {
    /** Three rotations take more T gates than the one gate that they make. */
    private static final int MOST_APART = 2;

    /** Gates that agree to this many binary places share a word. */
    private static final double KEY_SCALE = 0x1p48;

    private static final int MAX_GATES = 10_000_000;
    /** A rotation takes three T gates for each bit of accuracy, and an H beside each. */
    private static final int GATES_PER_BIT = 6;

    /** Finding a word takes from milliseconds to a tenth of a second. */
    private static final int WORDS_BETWEEN_POLLS = 8;

    private record Key(long w, long x, long y, long z) {}

    private record Known(Quaternion gate, List<AxisFactor> pieces, double error) {}

    private final Map<Key, Known> known = new HashMap<>();
    private final ErrorBound errors;
    private final double share;
    private final InterruptPoll poll = new InterruptPoll(WORDS_BETWEEN_POLLS);

    /** @throws InvalidInputException if so many words, so accurate, would be too long */
    Approximations(double budget, long shares, ErrorBound errors) {
        this.errors = errors;
        share = budget / Math.max(1, shares);
        double gates = GATES_PER_BIT * shares * -Math.log(Math.max(share, CliffordTWords.LEAST_EPSILON)) / Math.log(2);
        if (gates > MAX_GATES) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "approximating %d rotations would take about %.0f million gates, and the limit is %d million;"
                            + " raise --epsilon, or choose a set with a free angle",
                    shares,
                    Math.ceil(gates / 1e6),
                    MAX_GATES / 1_000_000));
        }
    }

    /** How many shares the pieces between two other operations take. */
    static int sharesOf(List<AxisFactor> pieces) {
        return (int) Math.min(
                MOST_APART + 1,
                pieces.stream().filter(piece -> !piece.isExact()).count());
    }

    List<AxisFactor> replace(List<AxisFactor> pieces) {
        int[] inexact = IntStream.range(0, pieces.size())
                .filter(i -> !pieces.get(i).isExact())
                .toArray();
        List<AxisFactor> out = new ArrayList<>();
        if (inexact.length > MOST_APART) {
            int end = inexact[inexact.length - 1] + 1;
            out.addAll(pieces.subList(0, inexact[0]));
            out.addAll(word(AxisFactors.product(pieces.subList(inexact[0], end)), MOST_APART + 1));
            out.addAll(pieces.subList(end, pieces.size()));
            return out;
        }
        for (AxisFactor piece : pieces) {
            if (piece.axis == null || piece.isExact()) {
                out.add(piece);
            } else {
                addRotation(piece.axis, piece.angle, out);
            }
        }
        return out;
    }

    /** Cliffords make it a small positive rotation about z, so that its kin share one word. */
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
        Known word = known.get(key);
        if (word == null || word.error > Math.max(shares * share, CliffordTWords.LEAST_EPSILON)) {
            poll.tick();
            CliffordTWords.Word found = CliffordTWords.of(gate.toMatrix(), shares * share);
            word = new Known(gate, found.gates().stream().map(AxisFactor::of).toList(), found.error());
            known.put(key, word);
        }
        errors.add(word.error + gate.distance(word.gate));
        return word.pieces;
    }
}
