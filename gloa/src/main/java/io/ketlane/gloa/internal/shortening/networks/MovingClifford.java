package io.ketlane.gloa.internal.shortening.networks;

/**
 * The Clifford that a {@link CommutationMove} takes through a network: the link between {@code p} and {@code q}, or a
 * quarter turn about {@code p}.
 *
 * <p>Its Paulis are written on the circuit's inputs, so they stay the same as it passes links. What changes is the set
 * of qubits that they lie on, and so the number of links that it would take to put it back. Each link that it passes
 * has its Paulis conjugated by it.
 */
final class MovingClifford {
    /** The most links that it may be put back as. Three found no shorter circuits. */
    static final int MAX_LINKS = 2;

    /** For each qubit, a bit for each qubit that the coupling joins it to. */
    private final int[] neighbours;

    /** The plane of each qubit that it lies on, just before it. */
    private final PauliPlane[] planes;

    private long p;
    private long q;
    private boolean quarterTurn;

    /** A bit for each qubit on which p has a factor; and the same for q, and for their product. */
    private int onP;

    private int onQ;
    private int onProduct;

    MovingClifford(int[] neighbours) {
        this.neighbours = neighbours;
        planes = new PauliPlane[neighbours.length];
    }

    /** Becomes a quarter turn about a Pauli. {@link #place} must follow, for each qubit that the Pauli lies on. */
    void startQuarterTurn(long pauli) {
        startLink(pauli, 0);
    }

    /** Becomes the identity. */
    void clear() {
        startLink(0, 0);
    }

    /** Becomes the link between two Paulis. {@link #place} must follow, for each qubit that they lie on. */
    void startLink(long first, long second) {
        p = first;
        q = second;
        quarterTurn = second == 0;
        onP = 0;
        onQ = 0;
        onProduct = 0;
    }

    /** Records a qubit's plane, and from it whether p, q and their product have a factor on that qubit. */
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

    /** Records the planes that a link of the original network leaves, once this Clifford has been moved past it. */
    void placeAfter(PauliLink link) {
        place(link.a(), new PauliPlane(image(link.p()), image(link.besideP())));
        place(link.b(), new PauliPlane(image(link.q()), image(link.besideQ())));
    }

    boolean isIdentity() {
        return (onP | onQ) == 0;
    }

    boolean touches(PauliLink link) {
        return ((onP | onQ) & (1 << link.a() | 1 << link.b())) != 0;
    }

    /** Whether a link is this Clifford, but for gates on one qubit, so that the two cancel. */
    boolean cancels(PauliLink link) {
        return quarterTurn ? p == (link.p() ^ link.q()) : holds(link.p()) && holds(link.q());
    }

    /** Whether a link shares a Pauli with this one, so that their product is again a single link. */
    boolean canAbsorb(PauliLink link) {
        return !quarterTurn && (holds(link.p()) || holds(link.q()));
    }

    /** Becomes its product with a link for which {@link #canAbsorb} holds. */
    void absorb(PauliLink link) {
        boolean first = holds(link.p());
        makeFirst(first ? link.p() : link.q());
        q ^= first ? link.q() : link.p();
        placeAfter(link);
    }

    /** Moves past a link, and gives what that link becomes. */
    PauliLink pass(PauliLink link, RotationOrder rotations) {
        placeAfter(link);
        PauliPlane a = planes[link.a()];
        PauliPlane b = planes[link.b()];
        return rotations.link(link.a(), link.b(), a.u(), b.u(), a.v(), b.v());
    }

    /**
     * Writes it as links, at its present place.
     *
     * @param lowFirst whether to link to the lowest qubits first
     * @return the number of links, or -1 if it would take more than {@code most}, or a pair that is not coupled
     */
    int writeAsLinks(int most, RotationOrder rotations, boolean lowFirst, PauliLink[] out) {
        int count = Math.max(0, Integer.bitCount(onP | onQ) - 1);
        if (count > Math.min(most, quarterTurn ? 1 : MAX_LINKS)) {
            return -1;
        } else if (count == 0) {
            return 0;
        } else if (quarterTurn) {
            // On two qubits, it is the link between its factors, and a quarter turn on each.
            int hub = Integer.numberOfTrailingZeros(onP);
            return fan(hub, planes[hub].factorOf(p), p, rotations, lowFirst, out);
        } else if (Integer.bitCount(onP) > 1) {
            makeFirst(Integer.bitCount(onQ) == 1 ? q : p ^ q);
        }
        return Integer.bitCount(onP) == 1
                ? fan(Integer.numberOfTrailingZeros(onP), p, q, rotations, lowFirst, out)
                : -1;
    }

    /**
     * Writes a link from {@code kept}, a Pauli on the qubit {@code hub}, to each factor that {@code spread} has
     * elsewhere.
     */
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

    /** Makes one of p, q and their product the new p. Any two of the three name the same link, but for signs. */
    private void makeFirst(long pauli) {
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

    /** A Pauli conjugated by this Clifford, without its sign. */
    private long image(long pauli) {
        return quarterTurn
                ? pauli ^ (p & PackedPaulis.anticommutation(pauli, p))
                : pauli ^ (q & PackedPaulis.anticommutation(pauli, p)) ^ (p & PackedPaulis.anticommutation(pauli, q));
    }
}
