package io.ketlane.gloa.internal.shortening.networks;

import java.util.Arrays;

/** Up to 64 rotations, as bits of a long: which are about each Pauli, and which must come before each. */
final class RotationOrder {
    static final int MAX = Long.SIZE;

    private static final int SLOT_BITS = 10;

    final long all;

    private final long[] paulis;
    private final long[] needs = new long[MAX];

    /** A Pauli, then its rotations. It is open-addressed and nearly empty, since most look-ups find nothing. */
    private final long[] table = new long[2 << SLOT_BITS];

    /** The Paulis in time order. A 0 is no rotation. */
    RotationOrder(long[] paulis) {
        this.paulis = Arrays.copyOf(paulis, MAX);
        long present = 0;
        for (int i = 0; i < paulis.length; i++) {
            for (int earlier = 0; earlier < i; earlier++) {
                needs[i] |= PackedPaulis.anticommutation(paulis[i], paulis[earlier]) & 1L << earlier;
            }
            if (paulis[i] != 0) {
                int slot = slotOf(paulis[i]);
                table[slot] = paulis[i];
                table[slot + 1] |= 1L << i;
                present |= 1L << i;
            }
        }
        all = present;
    }

    /** The same with time running backward, so that {@link Long#reverse} translates sets between the two. */
    RotationOrder mirrored() {
        long[] reversed = new long[MAX];
        Arrays.setAll(reversed, i -> paulis[MAX - 1 - i]);
        return new RotationOrder(reversed);
    }

    /** The rotations about a Pauli. */
    long about(long pauli) {
        return table[slotOf(pauli) + 1];
    }

    /** The rotations in the plane of two Paulis. */
    long inPlane(long u, long v) {
        return about(u) | about(v) | about(u ^ v);
    }

    PauliLink link(int a, int b, long p, long q, long besideP, long besideQ) {
        return new PauliLink(a, b, p, q, besideP, besideQ, inPlane(p, besideP), inPlane(q, besideQ));
    }

    /** The link between a Pauli of a's plane and one of b's. */
    PauliLink link(int a, PauliPlane onA, long p, int b, PauliPlane onB, long q) {
        return link(a, b, p, q, onA.beside(p) ^ q, onB.beside(q) ^ p);
    }

    /** Those that are done after a link, if each runs as early as it can. */
    long after(long done, PauliLink link) {
        return run(done, link.onA() | link.onB());
    }

    /** The same after some are offered a place. One that waits for another can only share its plane, or follow it. */
    long run(long done, long offered) {
        long now = done;
        for (long rest = offered & ~done; rest != 0; rest &= rest - 1) {
            if ((needs[Long.numberOfTrailingZeros(rest)] & ~now) == 0) {
                now |= Long.lowestOneBit(rest);
            }
        }
        return now;
    }

    private int slotOf(long pauli) {
        int slot = 2 * (int) ((pauli * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
        while (table[slot] != 0 && table[slot] != pauli) {
            slot = (slot + 2) & (table.length - 1);
        }
        return slot;
    }
}
