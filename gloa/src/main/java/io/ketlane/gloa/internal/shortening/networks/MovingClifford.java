package io.ketlane.gloa.internal.shortening.networks;

/**
 * A Clifford in transit through a network: the link between {@code p} and {@code q}, or a quarter turn about {@code p}.
 * Its Paulis never change as it passes links, but the qubits that they lie on do. While it is lifted, the Paulis of every
 * link that it passes are its images of what they were.
 */
final class MovingClifford {
    /** The most links to set it down as. Three found no shorter circuits. */
    static final int MAX_LINKS = 2;

    private final int[] neighbours;

    /** The planes, with the load lifted, of the qubits that it lies on. */
    private final PauliPlane[] planes;

    private long p;
    private long q;
    private boolean quarter;

    /** The qubits on which p, q and their product have a factor. */
    private int onP;

    private int onQ;
    private int onProduct;

    MovingClifford(int[] neighbours) {
        this.neighbours = neighbours;
        planes = new PauliPlane[neighbours.length];
    }

    /** Starts with a quarter turn about a Pauli, or with the link between two. {@link #place} must follow. */
    void lift(long first, long second) {
        p = first;
        q = second;
        quarter = second == 0;
        onP = 0;
        onQ = 0;
        onProduct = 0;
    }

    /** Takes note of a qubit's plane. */
    void place(int qubit, PauliPlane plane) {
        planes[qubit] = plane;
        int bit = 1 << qubit;
        int pu = (int) PackedPaulis.anticommutation(p, plane.u());
        int pv = (int) PackedPaulis.anticommutation(p, plane.v());
        int qu = (int) PackedPaulis.anticommutation(q, plane.u());
        int qv = (int) PackedPaulis.anticommutation(q, plane.v());
        onP = (onP & ~bit) | ((pu | pv) & bit);
        onQ = (onQ & ~bit) | ((qu | qv) & bit);
        onProduct = (onProduct & ~bit) | (((pu ^ qu) | (pv ^ qv)) & bit);
    }

    /** Takes note of the planes after a link of the original network. */
    void placeAfter(PauliLink link) {
        place(link.a(), new PauliPlane(image(link.p()), image(link.besideP())));
        place(link.b(), new PauliPlane(image(link.q()), image(link.besideQ())));
    }

    boolean isGone() {
        return (onP | onQ) == 0;
    }

    boolean touches(PauliLink link) {
        return ((onP | onQ) & (1 << link.a() | 1 << link.b())) != 0;
    }

    /** Whether a link is the load itself, so that the two cancel. */
    boolean cancels(PauliLink link) {
        return quarter ? p == (link.p() ^ link.q()) : holds(link.p()) && holds(link.q());
    }

    /** Whether a link shares a Pauli with the load, so that the two make one. */
    boolean canTake(PauliLink link) {
        return !quarter && (holds(link.p()) || holds(link.q()));
    }

    void take(PauliLink link) {
        boolean first = holds(link.p());
        lead(first ? link.p() : link.q());
        q ^= first ? link.q() : link.p();
        placeAfter(link);
    }

    /** Passes a link, and gives what that becomes. */
    PauliLink pass(PauliLink link, RotationOrder rotations) {
        placeAfter(link);
        PauliPlane a = planes[link.a()];
        PauliPlane b = planes[link.b()];
        return rotations.link(link.a(), link.b(), a.u(), b.u(), a.v(), b.v());
    }

    /** Writes the load as links, and gives their number; or -1 if that takes more than {@code most}, or other pairs. */
    int setDown(int most, RotationOrder rotations, boolean lowFirst, PauliLink[] out) {
        int count = Math.max(0, Integer.bitCount(onP | onQ) - 1);
        if (count > Math.min(most, quarter ? 1 : MAX_LINKS)) {
            return -1;
        } else if (count == 0) {
            return 0;
        } else if (quarter) {
            // On two qubits, it is the link between its factors, and a quarter turn on each.
            int hub = Integer.numberOfTrailingZeros(onP);
            return fan(hub, planes[hub].factorOf(p), p, rotations, lowFirst, out);
        } else if (Integer.bitCount(onP) > 1) {
            lead(Integer.bitCount(onQ) == 1 ? q : p ^ q);
        }
        return Integer.bitCount(onP) == 1
                ? fan(Integer.numberOfTrailingZeros(onP), p, q, rotations, lowFirst, out)
                : -1;
    }

    /** Links a Pauli on one qubit to each factor that {@code spread} has on another. */
    private int fan(int hub, long kept, long spread, RotationOrder rotations, boolean lowFirst, PauliLink[] out) {
        int others = (onP | onQ) & ~(1 << hub);
        if ((others & ~neighbours[hub]) != 0) {
            return -1;
        }
        PauliPlane plane = planes[hub];
        int count = 0;
        while (others != 0) {
            int other = Integer.numberOfTrailingZeros(lowFirst ? others : Integer.highestOneBit(others));
            others ^= 1 << other;
            out[count] = rotations.link(hub, plane, kept, other, planes[other], planes[other].factorOf(spread));
            plane = out[count++].after(hub);
        }
        return count;
    }

    private boolean holds(long pauli) {
        return pauli == p || pauli == q || pauli == (p ^ q);
    }

    /** Any two of p, q and their product name the same load, but for signs. This makes one of them p. */
    private void lead(long pauli) {
        int old = onP;
        if (pauli == q) {
            q = p;
            onP = onQ;
            onQ = old;
        } else if (pauli != p) {
            onP = onProduct;
            onProduct = old;
        }
        p = pauli;
    }

    private long image(long pauli) {
        return quarter
                ? pauli ^ (p & PackedPaulis.anticommutation(pauli, p))
                : pauli ^ (q & PackedPaulis.anticommutation(pauli, p)) ^ (p & PackedPaulis.anticommutation(pauli, q));
    }
}
