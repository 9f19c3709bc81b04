package io.ketlane.gloa.internal.devices.words;

import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.CliffordWords.Word;
import java.util.List;
import java.util.stream.Stream;

/**
 * Up to three rotations, with a fixed Clifford word before each and after the last, such as {@code rz; sx; rz}. Each word
 * between two rotations leaves their axes at right angles.
 *
 * @param axes those of the rotations, in time order
 */
record EulerForm(List<Word> words, List<Axis> axes, int cost) {
    static EulerForm of(Word word) {
        return new EulerForm(List.of(word), List.of(), word.cost());
    }

    /** This, a rotation, and a word. */
    EulerForm then(Axis axis, int rotationCost, Word word) {
        return new EulerForm(
                Stream.concat(words.stream(), Stream.of(word)).toList(),
                Stream.concat(axes.stream(), Stream.of(axis)).toList(),
                cost + rotationCost + word.cost());
    }

    /** The axis that the first word takes to that of the first rotation. */
    Axis entrance() {
        return words.getFirst().turn().inverse().cliffordImage(axes.getFirst());
    }

    /** Where the last word takes the last rotation's axis. */
    Axis exit() {
        return words.getLast().turn().cliffordImage(axes.getLast());
    }

    /** The angles for a gate that has this form. Each, from the last, is what leaves a gate of the form before it. */
    double[] angles(Quaternion gate) {
        double[] angles = new double[axes.size()];
        Quaternion rest = gate.times(words.getFirst().turn().inverse());
        for (int i = angles.length - 1; i >= 0; i--) {
            rest = words.get(i + 1).turn().inverse().times(rest);
            Axis axis = axes.get(i);
            if (i == 0) {
                angles[i] = rest.angle(axis);
            } else {
                angles[i] = bearing(rest, axes.getFirst(), axis)
                        - bearing(words.get(i).turn(), axes.get(i - 1), axis);
            }
            if (i == 2) {
                // The first axis must end at right angles to the second, on either side. The nearer may need no turn.
                angles[i] = Math.IEEEremainder(angles[i] + Math.PI / 2, Math.PI);
            }
            rest = Quaternion.about(axis, -angles[i]).times(rest);
        }
        return angles;
    }

    /** The angle about {@code pole} at which a turn leaves the axis {@code from}. */
    private static double bearing(Quaternion turn, Axis from, Axis pole) {
        return Math.atan2(turn.entry(pole.next().next(), from), turn.entry(pole.next(), from));
    }
}
