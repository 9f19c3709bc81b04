package io.ketlane.engine;

import java.util.AbstractList;
import java.util.RandomAccess;

/** The angles of a wide gate, which may number millions, at eight bytes each. */
final class ConstantAngles extends AbstractList<Angle> implements RandomAccess {
    private final double[] values;

    /** Takes the array over. */
    ConstantAngles(double[] values) {
        for (double value : values) {
            var _ = Angle.of(value);
        }
        this.values = values;
    }

    @Override
    public Angle get(int index) {
        return Angle.of(values[index]);
    }

    @Override
    public int size() {
        return values.length;
    }
}
