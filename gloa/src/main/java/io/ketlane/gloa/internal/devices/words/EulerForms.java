package io.ketlane.gloa.internal.devices.words;

import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.CliffordWords.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest {@link EulerForm} of any gate, from a set's rotations and Cliffords.
 *
 * <p>The forms that a gate has can be read from its 3×3 rotation of the Bloch sphere. Each form singles out the entry
 * whose row is its output axis and whose column is its input axis. A form with one rotation makes exactly the gates
 * that have ±1 in that entry, and a form with two makes those that have 0 there. A form with three makes every gate. So
 * tables by entry hold the cheapest form of each kind.
 */
final class EulerForms {

    /** The forms with no rotation, by {@link Clifford#index}. */
    private final @Nullable EulerForm[] fixed = new EulerForm[Clifford.COUNT];

    /** The forms with one rotation, by {@link #entryIndex}, plus 9 where the entry is −1. */
    private final @Nullable EulerForm[] single = new EulerForm[18];

    /** The forms with two, by {@link #entryIndex}. */
    private final @Nullable EulerForm[] pairs = new EulerForm[9];

    /** The form with three. */
    private @Nullable EulerForm general;

    /** Each rotation costs {@code surcharge} more than a fixed gate. */
    EulerForms(List<Axis> axes, CliffordWords cliffords, int surcharge) {

        List<Word> words = cliffords.words();
        // Forms grow by one rotation at a time. Only the cheapest for each input and output axis needs to be extended.
        List<EulerForm> open = new ArrayList<>();
        for (Word word : words) {
            fixed[word.quaternion().toClifford().index()] = EulerForm.of(word);
            open.add(EulerForm.of(word));
        }
        for (int rotations = 1; rotations <= 3; rotations++) {
            Map<Integer, EulerForm> longer = new TreeMap<>();
            for (EulerForm form : open) {
                for (Axis axis : axes) {
                    if (form.axes().isEmpty() || form.outputAxis() != axis) {
                        int cost = CliffordWords.GATE + surcharge + (axis == Axis.Z ? 0 : 1);
                        words.forEach(word -> keep(form.then(axis, cost, word), longer));
                    }
                }
            }
            open = List.copyOf(longer.values());
        }
    }

    private void keep(EulerForm form, Map<Integer, EulerForm> open) {
        int entry = entryIndex(form.outputAxis(), form.inputAxis());
        open.merge(entry, form, EulerForms::cheaper);
        if (form.axes().size() == 1) {
            Quaternion whole = form.words()
                    .getLast()
                    .quaternion()
                    .times(form.words().getFirst().quaternion());
            int at = entry + (whole.entry(form.outputAxis(), form.inputAxis()) < 0 ? 9 : 0);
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
        double[] entries = gate.entries();
        EulerForm best = general;
        int alignedColumns = 0;
        for (int column = 0; column < 3; column++) {
            int zeros = 0;
            int nonZero = 0;
            for (int entry = column; entry < 9; entry += 3) {
                if (Math.abs(entries[entry]) < Quaternion.TOLERANCE) {
                    zeros++;
                    best = orCheaper(best, pairs[entry]);
                } else {
                    nonZero = entry;
                }
            }
            if (zeros == 2) {
                alignedColumns++;
                best = orCheaper(best, single[nonZero + (entries[nonZero] < 0 ? 9 : 0)]);
            }
        }
        Clifford clifford = alignedColumns == 3 ? gate.asClifford() : null;
        EulerForm word = clifford == null ? null : fixed[clifford.index()];
        return word == null ? best : orCheaper(word, best);
    }

    /** The place of an entry in {@link Quaternion#entries}. */
    private static int entryIndex(Axis row, Axis column) {
        return 3 * row.index() + column.index();
    }

    private static EulerForm cheaper(@Nullable EulerForm known, EulerForm form) {
        return known == null || form.cost() < known.cost() ? form : known;
    }

    private static @Nullable EulerForm orCheaper(@Nullable EulerForm known, @Nullable EulerForm form) {
        return form == null ? known : cheaper(known, form);
    }
}
