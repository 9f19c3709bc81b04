package io.ketlane.gloa.internal.shortening.networks;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The annealing's main move. It takes a Clifford out of the network, commutes it past later links, and puts it back
 * where it takes few links and every rotation still has a place. Commuting, cancelling and merging CX gates are all
 * cases of it.
 */
final class CommutationMove {
    /** The most links that the Clifford is commuted through in one move. It bounds the time of a move. */
    private static final int MAX_LINKS_MET = 24;

    /**
     * The move ends once this many links in a row have left a rotation without a place, which later ones seldom mend.
     */
    private static final int MAX_UNPLACED = 2;

    /** An added link takes its second qubit from one of this many next links, so that it soon meets something. */
    private static final int PARTNER_WINDOW = 6;

    /**
     * The odds of the four Cliffords that a move may start with. The figures are the CX that annealing leaves of random
     * circuits of Toffolis and of Clifford+T, on six qubits.
     *
     * <p>The link itself gains the most, since only a link can merge with another: without it, 16% more are left. The
     * link as a quarter turn passes the same gates in another basis: without it, 3% more are left. A new quarter turn
     * or link is a way out of a local minimum, and the two together save about 1%. Equal odds for all four leave 4%
     * more.
     */
    private static final int LINK_ITSELF = 11;

    private static final int LINK_AS_QUARTER_TURN = 5;
    private static final int NEW_QUARTER_TURN = 2;
    private static final int NEW_LINK = 2;

    private final SplittableRandom random;
    private final int[] neighbours;
    private final ProposedLinks proposal;
    private final MovingClifford moving;
    private final PauliLink[] candidate = new PauliLink[MovingClifford.MAX_LINKS];
    private final PauliLink[] chosen = new PauliLink[MovingClifford.MAX_LINKS];

    /** The links that the best place so far would save, and how many places would save as many. */
    private int saving;

    private int ties;
    /** The best place replaces the sequence's links up to this one. */
    private int end;

    /** It keeps this many of the proposal's links, and then has this many of {@link #chosen}. */
    private int passed;

    private int reinserted;

    CommutationMove(ProposedLinks proposal, int[] neighbours, SplittableRandom random) {
        this.proposal = proposal;
        this.neighbours = neighbours;
        this.random = random;
        moving = new MovingClifford(neighbours);
    }

    /** Makes the move from the proposal's first link, unless it would add more than {@code slack} links. */
    void attempt(int slack) {
        LinkSequence sequence = proposal.sequence;
        pickUp(sequence.links[proposal.start]);
        saving = 0;
        ties = 0;
        int met = 0;
        int unplaced = 0;
        for (int at = proposal.start + 1;
                at < sequence.size && met < MAX_LINKS_MET && unplaced < MAX_UNPLACED && !moving.isIdentity();
                at++) {
            if (moving.touches(sequence.links[at])) {
                met++;
                meet(sequence.links[at]);
                considerReinsertion(at + 1, saving > 0 ? -saving : slack);
                unplaced = proposal.unplacedRotations(at + 1) == 0 ? 0 : unplaced + 1;
            } else {
                proposal.add(sequence.links[at]);
            }
        }
        if (ties > 0) {
            System.arraycopy(chosen, 0, proposal.links, passed, reinserted);
            proposal.length = passed + reinserted;
            proposal.commit(end);
        }
    }

    /** Chooses the Clifford to move. */
    private void pickUp(PauliLink link) {
        int draw = random.nextInt(LINK_AS_QUARTER_TURN + LINK_ITSELF + NEW_QUARTER_TURN + NEW_LINK);
        if (draw < LINK_AS_QUARTER_TURN) {
            // The link is a quarter turn about the product of its Paulis, but for gates on one qubit.
            moving.startQuarterTurn(link.p() ^ link.q());
            moving.placeAfter(link);
        } else if (draw < LINK_AS_QUARTER_TURN + LINK_ITSELF) {
            moving.startLink(link.p(), link.q());
            moving.placeAfter(link);
        } else {
            proposal.add(link);
            insertPair(link, draw >= LINK_AS_QUARTER_TURN + LINK_ITSELF + NEW_QUARTER_TURN);
        }
    }

    /** Inserts a Clifford and its inverse after a link that stays, and moves the second of the two. */
    private void insertPair(PauliLink link, boolean onTwoQubits) {
        int qubit = random.nextBoolean() ? link.a() : link.b();
        long pauli = link.after(qubit).member(random.nextInt(3));
        PauliLink added = onTwoQubits ? newLink(qubit, link.after(qubit), pauli) : null;
        if (added == null) {
            moving.startQuarterTurn(pauli);
            moving.place(qubit, link.after(qubit));
        } else {
            proposal.add(added);
            moving.startLink(added.p(), added.q());
            moving.place(added.a(), added.after(added.a()));
            moving.place(added.b(), added.after(added.b()));
        }
    }

    /** A link from this qubit to one that the next few links use, or null if the coupling does not join them. */
    private @Nullable PauliLink newLink(int qubit, PauliPlane plane, long pauli) {
        LinkSequence sequence = proposal.sequence;
        PauliLink near =
                sequence.links[Math.min(sequence.size - 1, proposal.start + 1 + random.nextInt(PARTNER_WINDOW))];
        int other = random.nextBoolean() ? near.a() : near.b();
        for (int at = proposal.start + 1; at < sequence.size && (neighbours[qubit] >> other & 1) != 0; at++) {
            if (sequence.links[at].a() == other || sequence.links[at].b() == other) {
                PauliPlane far = sequence.links[at].before(other);
                return sequence.rotations.link(qubit, plane, pauli, other, far, far.member(random.nextInt(3)));
            }
        }
        return null;
    }

    /**
     * Takes the Clifford past a link that shares a qubit with it. Where the two could merge, they do so two times in
     * three: merging saves a link at once, but passing may lead to a better place.
     */
    private void meet(PauliLink link) {
        if (moving.cancels(link)) {
            moving.clear();
        } else if (moving.canAbsorb(link) && random.nextInt(3) > 0) {
            moving.absorb(link);
        } else {
            proposal.add(moving.pass(link, proposal.sequence.rotations));
        }
    }

    /**
     * Considers putting the Clifford back before a link of the sequence. The place that saves the most links is kept.
     * Among equal places, which include all that save none, each is as likely as any other.
     */
    private void considerReinsertion(int before, int slack) {
        RotationOrder rotations = proposal.sequence.rotations;
        int count = moving.writeAsLinks(slack - proposal.growth(before), rotations, random.nextBoolean(), candidate);
        long done = proposal.done;
        for (int i = 0; i < count; i++) {
            done = rotations.after(done, candidate[i]);
        }
        if (count < 0 || (proposal.unplacedRotations(before) & ~done) != 0) {
            return;
        }
        int saved = Math.max(0, -proposal.growth(before) - count);
        ties = saved > saving ? 1 : ties + 1;
        if (random.nextInt(ties) == 0) {
            saving = saved;
            end = before;
            passed = proposal.length;
            reinserted = count;
            System.arraycopy(candidate, 0, chosen, 0, count);
        }
    }
}
