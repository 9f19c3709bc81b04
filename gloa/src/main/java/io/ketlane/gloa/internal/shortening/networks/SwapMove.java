package io.ketlane.gloa.internal.shortening.networks;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The annealing's other move: two qubits trade places between one run of links on them and a later one. Each run takes in
 * a SWAP, which turns one link into two, two into one, and three into none.
 */
final class SwapMove {
    private final SplittableRandom random;
    private final int[] neighbours;
    private final ProposedLinks detour;

    private int a;
    private int b;

    SwapMove(ProposedLinks detour, int[] neighbours, SplittableRandom random) {
        this.detour = detour;
        this.neighbours = neighbours;
        this.random = random;
    }

    /** Makes the move from the detour's start, unless it would add more than {@code slack} links. */
    void attempt(int slack) {
        PauliLink[] links = detour.track.links;
        a = links[detour.start].a();
        b = links[detour.start].b();
        int last = endOfRun(detour.start);
        int next = last + 1;
        while (next < detour.track.size && (!isOnPair(links[next]) || random.nextInt(4) == 0)) {
            next++;
        }
        if (next == detour.track.size) {
            return;
        }
        int end = endOfRun(next);
        if ((slack >= 2 || last > detour.start || end > next)
                && rewrite(detour.start, last, false)
                && relabel(last + 1, next)
                && rewrite(next, end, true)
                && detour.growth(end + 1) <= slack
                && detour.missing(end + 1) == 0) {
            detour.commit(end + 1);
        }
    }

    /** The last of the links on the pair that follow this one with no other link on either qubit between. */
    private int endOfRun(int start) {
        int last = start;
        for (int at = start + 1; at < detour.track.size; at++) {
            PauliLink link = detour.track.links[at];
            if (isOnPair(link)) {
                last = at;
            } else if (other(link.a()) != link.a() || other(link.b()) != link.b()) {
                break;
            }
        }
        return last;
    }

    private boolean relabel(int from, int to) {
        for (int at = from; at < to; at++) {
            PauliLink link = detour.track.links[at];
            int first = other(link.a());
            int second = other(link.b());
            if ((neighbours[first] >> second & 1) == 0) {
                return false;
            }
            detour.add(new PauliLink(
                    first, second, link.p(), link.q(), link.besideP(), link.besideQ(), link.onA(), link.onB()));
        }
        return true;
    }

    /** Writes a run with a SWAP after it, or before it if {@code back}. */
    private boolean rewrite(int first, int last, boolean back) {
        for (int at = first; at <= last; at++) {
            if (!isOnPair(detour.track.links[at])) {
                detour.add(detour.track.links[at]);
            }
        }
        PauliLink from = detour.track.links[first];
        PauliLink to = detour.track.links[last];
        return connect(from.before(back ? b : a), from.before(back ? a : b), to.after(back ? a : b));
    }

    /** Finds at most two links that give a the wanted plane. That decides b's too. */
    private boolean connect(PauliPlane onA, PauliPlane onB, PauliPlane wanted) {
        if (wanted.holds(onA.u()) && wanted.holds(onA.v())) {
            return true;
        }
        PauliLink direct = linkTo(onA, onB, wanted);
        int offset = random.nextInt(9);
        for (int i = 0; direct == null && i < 9; i++) {
            int choice = (offset + i) % 9;
            PauliLink step =
                    detour.track.rotations.link(a, onA, onA.member(choice / 3), b, onB, onB.member(choice % 3));
            direct = linkTo(step.after(a), step.after(b), wanted);
            if (direct != null) {
                detour.add(step);
            }
        }
        if (direct != null) {
            detour.add(direct);
        }
        return direct != null;
    }

    private @Nullable PauliLink linkTo(PauliPlane onA, PauliPlane onB, PauliPlane wanted) {
        for (int i = 0; i < 3; i++) {
            long kept = onA.member(i);
            if (wanted.holds(kept)) {
                return detour.track.rotations.link(a, onA, kept, b, onB, onB.factorOf(wanted.beside(kept)));
            }
        }
        return null;
    }

    private boolean isOnPair(PauliLink link) {
        return (1 << link.a() | 1 << link.b()) == (1 << a | 1 << b);
    }

    private int other(int qubit) {
        return qubit == a || qubit == b ? a + b - qubit : qubit;
    }
}
