package io.ketlane.gloa.internal.words;

import io.ketlane.gloa.internal.gates.Turn;
import io.ketlane.gloa.internal.words.Cliffords.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest {@link Form} for any gate, from a set's rotations and Cliffords.
 *
 * <p>Which forms a gate has can be read from its 3×3 rotation of the Bloch sphere. One rotation makes just the gates with
 * ±1 in a certain entry, two make those with 0 in a certain entry, and three make all. So a table by entry holds the
 * cheapest of each.
 */
final class Forms {

    private final @Nullable Form[] fixed = new Form[Cliffords.INDICES];

    /** By 3 times the row plus the column, and 9 more for −1. */
    private final @Nullable Form[] single = new Form[18];

    private final @Nullable Form[] pairs = new Form[9];
    private @Nullable Form general;

    /** Each rotation costs {@code surcharge} more than a fixed gate. */
    Forms(List<Integer> axes, Cliffords cliffords, int surcharge) {

        List<Word> words = cliffords.words();
        // Only where a word takes the axis beside it matters, so the cheapest for each image is enough.
        List<Form> open = new ArrayList<>();
        for (Word word : words) {
            fixed[Cliffords.index(word.turn())] = Form.of(word);
            open.add(Form.of(word));
        }
        for (int rotations = 1; rotations <= 3; rotations++) {
            Map<Integer, Form> longer = new TreeMap<>();
            for (Form form : open) {
                for (int axis : axes) {
                    if (form.axes().isEmpty() || form.exit() != axis) {
                        int cost = Cliffords.GATE + surcharge + (axis == Turn.Z ? 0 : 1);
                        words.forEach(word -> keep(form.then(axis, cost, word), longer));
                    }
                }
            }
            open = List.copyOf(longer.values());
        }
    }

    private void keep(Form form, Map<Integer, Form> open) {
        int entry = 3 * form.exit() + form.entrance();
        open.merge(entry, form, Forms::cheaper);
        if (form.axes().size() == 1) {
            Turn whole =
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
    Form cheapest(Turn gate) {
        Form best = general;
        int aligned = 0;
        for (int from = 0; from < 3; from++) {
            int zeros = 0;
            int other = 0;
            for (int to = 0; to < 3; to++) {
                if (Math.abs(gate.entry(to, from)) < Turn.ROUNDING) {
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
        int index = aligned == 3 ? Cliffords.index(gate) : -1;
        Form word = index < 0 ? null : fixed[index];
        return word == null ? best : orCheaper(word, best);
    }

    private static Form cheaper(@Nullable Form known, Form form) {
        return known == null || form.cost() < known.cost() ? form : known;
    }

    private static @Nullable Form orCheaper(@Nullable Form known, @Nullable Form form) {
        return form == null ? known : cheaper(known, form);
    }
}
