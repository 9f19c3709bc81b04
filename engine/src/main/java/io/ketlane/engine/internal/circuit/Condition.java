package io.ketlane.engine.internal.circuit;

import io.ketlane.engine.Operation;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;

/** The test of an {@link Operation.If}. */
public final class Condition {
    private Condition() {}

    /** Whether some bits, of which the first is the least significant, spell a value. */
    public static boolean holds(List<Integer> bits, BigInteger value, BitSet memory) {
        boolean equal = value.signum() >= 0 && value.bitLength() <= bits.size();
        for (int i = 0; equal && i < bits.size(); i++) {
            equal = memory.get(bits.get(i)) == value.testBit(i);
        }
        return equal;
    }
}
