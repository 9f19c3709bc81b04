package io.ketlane.gloa.internal.devices.words;

import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.CliffordWords.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest {@link EulerForm} for any gate, from a set's rotations and Cliffords.
 *
 * <p>Which forms a gate has can be read from its 3×3 rotation of the Bloch sphere. One rotation makes just the gates with
 * ±1 in a certain entry, two make those with 0 in a certain entry, and three make all. So a table by entry holds the
 * cheapest of each.
 */
final class EulerForms {

    private final @Nullable EulerForm[] fixed = new EulerForm[CliffordWords.INDICES];

    /** By 3 times the row plus the column, and 9 more for −1. */
    private final @Nullable EulerForm[] single = new EulerForm[18];

    private final @Nullable EulerForm[] pairs = new EulerForm[9];
    private @Nullable EulerForm general;

    /** Each rotation costs {@code surcharge} more than a fixed gate. */
    EulerForms(List<Integer> axes, CliffordWords cliffords, int surcharge) {

        List<Word> words = cliffords.words();
        // Only where a word takes the axis beside it matters, so the cheapest for each image is enough.
        List<EulerForm> open = new ArrayList<>();
        for (Word word : words) {
            fixed[CliffordWords.index(word.turn())] = EulerForm.of(word);
            open.add(EulerForm.of(word));
        }
        for (int rotations = 1; rotations <= 3; rotations++) {
            Map<Integer, EulerForm> longer = new TreeMap<>();
            for (EulerForm form : open) {
                for (int axis : axes) {
                    if (form.axes().isEmpty() || form.exit() != axis) {
                        int cost = CliffordWords.GATE + surcharge + (axis == Quaternion.Z ? 0 : 1);
                        words.forEach(word -> keep(form.then(axis, cost, word), longer));
                    }
                }
            }
            open = List.copyOf(longer.values());
        }
    }

    private void keep(EulerForm form, Map<Integer, EulerForm> open) {
        int entry = 3 * form.exit() + form.entrance();
        open.merge(entry, form, EulerForms::cheaper);
        if (form.axes().size() == 1) {
            Quaternion whole =
                    form.words().getLast().turn().times(form.words().getFirst().turn());
            int at = entry + (whole.entry(form.exit(), form.entrance()) < 0 ? 9 : 0);
            single[at] = cheaper(single[at], form);
        } else if (form.axes().size() == 2) {
            pairs[entry] = cheaper(pairs[entry], form);
        } else {
            general = cheaper(general, form);
        }
    }

    /** Null if the set cannot make the gate. */
    @Nullable
    EulerForm cheapest(Quaternion gate) {
        EulerForm best = general;
        int aligned = 0;
        for (int from = 0; from < 3; from++) {
            int zeros = 0;
            int other = 0;
            for (int to = 0; to < 3; to++) {
                if (Math.abs(gate.entry(to, from)) < Quaternion.ROUNDING) {
                    zeros++;
                    best = orCheaper(best, pairs[3 * to + from]);
                } else {
                    other = to;
                }
            }
            if (zeros == 2) {
                aligned++;
                best = orCheaper(best, single[3 * other + from + (gate.entry(other, from) < 0 ? 9 : 0)]);
            }
        }
        int index = aligned == 3 ? CliffordWords.index(gate) : -1;
        EulerForm word = index < 0 ? null : fixed[index];
        return word == null ? best : orCheaper(word, best);
    }

    private static EulerForm cheaper(@Nullable EulerForm known, EulerForm form) {
        return known == null || form.cost() < known.cost() ? form : known;
    }

    private static @Nullable EulerForm orCheaper(@Nullable EulerForm known, @Nullable EulerForm form) {
        return form == null ? known : cheaper(known, form);
    }
}
