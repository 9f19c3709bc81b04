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
 * The cheapest {@link EulerForm} for any gate, from a set's rotations and Cliffords.
 *
 * <p>Which forms a gate has can be read from its 3×3 rotation of the Bloch sphere. One rotation makes just the gates with
 * ±1 in a certain entry, two make those with 0 in a certain entry, and three make all. So a table by entry holds the
 * cheapest of each.
 */
final class EulerForms {
    private static final Axis[] AXES = Axis.values();

    private final @Nullable EulerForm[] fixed = new EulerForm[Clifford.COUNT];

    /** By 3 times the row plus the column, and 9 more for −1. */
    private final @Nullable EulerForm[] single = new EulerForm[18];

    private final @Nullable EulerForm[] pairs = new EulerForm[9];
    private @Nullable EulerForm general;

    /** Each rotation costs {@code surcharge} more than a fixed gate. */
    EulerForms(List<Axis> axes, CliffordWords cliffords, int surcharge) {

        List<Word> words = cliffords.words();
        // Only where a word takes the axis beside it matters, so the cheapest for each image is enough.
        List<EulerForm> open = new ArrayList<>();
        for (Word word : words) {
            fixed[word.turn().toClifford().index()] = EulerForm.of(word);
            open.add(EulerForm.of(word));
        }
        for (int rotations = 1; rotations <= 3; rotations++) {
            Map<Integer, EulerForm> longer = new TreeMap<>();
            for (EulerForm form : open) {
                for (Axis axis : axes) {
                    if (form.axes().isEmpty() || form.exit() != axis) {
                        int cost = CliffordWords.GATE + surcharge + (axis == Axis.Z ? 0 : 1);
                        words.forEach(word -> keep(form.then(axis, cost, word), longer));
                    }
                }
            }
            open = List.copyOf(longer.values());
        }
    }

    private void keep(EulerForm form, Map<Integer, EulerForm> open) {
        int entry = entryIndex(form.exit(), form.entrance());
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
        int alignedColumns = 0;
        for (Axis from : AXES) {
            int zeros = 0;
            Axis nonZero = Axis.X;
            for (Axis to : AXES) {
                if (Math.abs(gate.entry(to, from)) < Quaternion.TOLERANCE) {
                    zeros++;
                    best = orCheaper(best, pairs[entryIndex(to, from)]);
                } else {
                    nonZero = to;
                }
            }
            if (zeros == 2) {
                alignedColumns++;
                best = orCheaper(best, single[entryIndex(nonZero, from) + (gate.entry(nonZero, from) < 0 ? 9 : 0)]);
            }
        }
        Clifford clifford = alignedColumns == 3 ? gate.asClifford() : null;
        EulerForm word = clifford == null ? null : fixed[clifford.index()];
        return word == null ? best : orCheaper(word, best);
    }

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
