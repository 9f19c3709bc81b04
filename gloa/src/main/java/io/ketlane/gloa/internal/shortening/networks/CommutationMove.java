package io.ketlane.gloa.internal.shortening.networks;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The annealing's main move: lift a Clifford out of the network, carry it past later links, and set it down where it is
 * cheap again and every rotation still has a place. Commuting, cancelling and merging CX gates are all cases of it.
 */
final class CommutationMove {
    /** The most links that a load touches on one journey. */
    private static final int REACH = 24;

    /** It is given up after this many in a row have left a rotation without a place. */
    private static final int ASTRAY = 2;

    /** How far ahead a new link looks for its second qubit. */
    private static final int NEAR = 6;

    private final SplittableRandom random;
    private final int[] neighbours;
    private final ProposedLinks detour;
    private final MovingClifford load;
    private final PauliLink[] landing = new PauliLink[MovingClifford.MAX_LINKS];
    private final PauliLink[] chosen = new PauliLink[MovingClifford.MAX_LINKS];

    /** The chosen place to land: what it saves, how many save as much, its end, and its numbers of links. */
    private int saving;

    private int ties;
    private int end;
    private int passed;
    private int landed;

    CommutationMove(ProposedLinks detour, int[] neighbours, SplittableRandom random) {
        this.detour = detour;
        this.neighbours = neighbours;
        this.random = random;
        load = new MovingClifford(neighbours);
    }

    /** Makes the move from the detour's start, unless it would add more than {@code slack} links. */
    void attempt(int slack) {
        LinkSequence track = detour.track;
        lift(track.links[detour.start]);
        saving = 0;
        ties = 0;
        for (int at = detour.start + 1, met = 0, astray = 0;
                at < track.size && met < REACH && astray < ASTRAY && !load.isGone();
                at++) {
            if (load.touches(track.links[at])) {
                met++;
                meet(track.links[at]);
                tryLanding(at + 1, saving > 0 ? -saving : slack);
                astray = detour.missing(at + 1) == 0 ? 0 : astray + 1;
            } else {
                detour.add(track.links[at]);
            }
        }
        if (ties > 0) {
            System.arraycopy(chosen, 0, detour.links, passed, landed);
            detour.length = passed + landed;
            detour.commit(end);
        }
    }

    /** Mostly the link itself. Otherwise it stays, and the load is half of a pair that cancels. */
    private void lift(PauliLink link) {
        int draw = random.nextInt(20);
        if (draw < 16) {
            boolean quarter = draw < 5;
            load.lift(quarter ? link.p() ^ link.q() : link.p(), quarter ? 0 : link.q());
            load.placeAfter(link);
            return;
        }
        detour.add(link);
        int qubit = random.nextBoolean() ? link.a() : link.b();
        long pauli = link.after(qubit).member(random.nextInt(3));
        PauliLink added = draw < 18 ? null : newLink(qubit, link.after(qubit), pauli);
        if (added == null) {
            load.lift(pauli, 0);
            load.place(qubit, link.after(qubit));
        } else {
            detour.add(added);
            load.lift(added.p(), added.q());
            load.place(added.a(), added.after(added.a()));
            load.place(added.b(), added.after(added.b()));
        }
    }

    /** A link to a qubit that is soon in use, if the coupling has one. */
    private @Nullable PauliLink newLink(int qubit, PauliPlane plane, long pauli) {
        LinkSequence track = detour.track;
        PauliLink near = track.links[Math.min(track.size - 1, detour.start + 1 + random.nextInt(NEAR))];
        int other = random.nextBoolean() ? near.a() : near.b();
        for (int at = detour.start + 1; at < track.size && (neighbours[qubit] >> other & 1) != 0; at++) {
            if (track.links[at].a() == other || track.links[at].b() == other) {
                PauliPlane far = track.links[at].before(other);
                return track.rotations.link(qubit, plane, pauli, other, far, far.member(random.nextInt(3)));
            }
        }
        return null;
    }

    private void meet(PauliLink link) {
        if (load.cancels(link)) {
            load.lift(0, 0);
        } else if (load.canTake(link) && random.nextInt(3) > 0) {
            load.take(link);
        } else {
            detour.add(load.pass(link, detour.track.rotations));
        }
    }

    /** A landing that saves links wins. Among the rest, each is as likely as any other. */
    private void tryLanding(int before, int slack) {
        RotationOrder rotations = detour.track.rotations;
        int count = load.setDown(slack - detour.growth(before), rotations, random.nextBoolean(), landing);
        long done = detour.done;
        for (int i = 0; i < count; i++) {
            done = rotations.after(done, landing[i]);
        }
        if (count < 0 || (detour.missing(before) & ~done) != 0) {
            return;
        }
        int saved = Math.max(0, -detour.growth(before) - count);
        ties = saved > saving ? 1 : ties + 1;
        if (random.nextInt(ties) == 0) {
            saving = saved;
            end = before;
            passed = detour.length;
            landed = count;
            System.arraycopy(landing, 0, chosen, 0, count);
        }
    }
}
