package io.ketlane.gloa.internal.devices.words;

import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.CliffordWords.Word;
import java.util.List;
import java.util.stream.Stream;

/**
 * A template for a one-qubit gate, such as {@code rz; sx; rz}: up to three rotations by open angles, with a Clifford
 * word before each and after the last. The word between two rotations leaves their axes at right angles.
 *
 * @param axes those of the rotations, in time order
 */
record EulerForm(List<Word> words, List<Axis> axes, int cost) {
    static EulerForm of(Word word) {
        return new EulerForm(List.of(word), List.of(), word.cost());
    }

    /** This form, followed by a rotation and a word. */
    EulerForm then(Axis axis, int rotationCost, Word word) {
        return new EulerForm(
                Stream.concat(words.stream(), Stream.of(word)).toList(),
                Stream.concat(axes.stream(), Stream.of(axis)).toList(),
                cost + rotationCost + word.cost());
    }

    /** The axis that the first word takes to that of the first rotation. */
    Axis inputAxis() {
        return words.getFirst().quaternion().inverse().cliffordImage(axes.getFirst());
    }

    /** Where the last word takes the last rotation's axis. */
    Axis outputAxis() {
        return words.getLast().quaternion().cliffordImage(axes.getLast());
    }

    /**
     * The angles that make this form equal to a gate that has it. They are found from the last to the first: each is
     * chosen so that what remains of the gate has the form of the rotations before it.
     */
    double[] angles(Quaternion gate) {
        double[] angles = new double[axes.size()];
        Quaternion rest = gate.times(words.getFirst().quaternion().inverse());
        for (int i = angles.length - 1; i >= 0; i--) {
            rest = words.get(i + 1).quaternion().inverse().times(rest);
            Axis axis = axes.get(i);
            if (i == 0) {
                angles[i] = rest.angle(axis);
            } else {
                angles[i] = azimuth(rest, axes.getFirst(), axis)
                        - azimuth(words.get(i).quaternion(), axes.get(i - 1), axis);
            }
            if (i == 2) {
                // The last of three rotations must leave the first axis at right angles to the second. Two angles, π
                // apart, do that. The one nearer to 0 is taken, since it may be 0 and need no gate.
                angles[i] = Math.IEEEremainder(angles[i] + Math.PI / 2, Math.PI);
            }
            rest = Quaternion.about(axis, -angles[i]).times(rest);
        }
        return angles;
    }

    /** The azimuth, about the axis {@code pole}, of the image of the axis {@code from} under a gate. */
    private static double azimuth(Quaternion quaternion, Axis from, Axis pole) {
        return Math.atan2(quaternion.entry(pole.next().next(), from), quaternion.entry(pole.next(), from));
    }
}
