package io.ketlane.gloa.internal.shortening.networks;

import java.util.Arrays;

/**
 * The rotations of a network, up to 64 of them: which are about each Pauli, and which must run before each. A set of
 * rotations is a long, with bit i for the i-th in time.
 */
final class RotationOrder {
    static final int MAX = Long.SIZE;

    private static final int SLOT_BITS = 10;

    final long all;

    private final long[] paulis;
    /** For each rotation, the earlier ones that do not commute with it. */
    private final long[] predecessors = new long[MAX];

    /**
     * A hash table with open addressing, in which each slot is a Pauli and then the set of rotations about it. It is
     * kept nearly empty, since most look-ups find nothing and should end at the first slot.
     */
    private final long[] table = new long[2 << SLOT_BITS];

    /** From the rotations' Paulis, in time order. A 0 leaves that place without a rotation. */
    RotationOrder(long[] paulis) {
        this.paulis = Arrays.copyOf(paulis, MAX);
        long present = 0;
        for (int i = 0; i < paulis.length; i++) {
            for (int earlier = 0; earlier < i; earlier++) {
                predecessors[i] |= PackedPaulis.anticommutation(paulis[i], paulis[earlier]) & 1L << earlier;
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

    /** The same rotations with time running backward. {@link Long#reverse} converts a set between the two. */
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

    /** The link between p, in a's plane before it, and q, in b's. */
    PauliLink link(int a, PauliPlane onA, long p, int b, PauliPlane onB, long q) {
        return link(a, b, p, q, onA.beside(p) ^ q, onB.beside(q) ^ p);
    }

    /** The rotations that are done after a link, given those before it, if each runs as early as it can. */
    long after(long done, PauliLink link) {
        return run(done, link.onA() | link.onB());
    }

    /**
     * The rotations that are done once those {@code offered} a qubit have run, each if its predecessors have. One pass
     * in time order is enough, since a rotation's predecessors come before it.
     */
    long run(long done, long offered) {
        long now = done;
        for (long rest = offered & ~done; rest != 0; rest &= rest - 1) {
            if ((predecessors[Long.numberOfTrailingZeros(rest)] & ~now) == 0) {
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
