package io.ketlane.gloa.internal.shortening.networks;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The annealing's second move. It inserts a SWAP of two qubits after one run of links on that pair and before a later
 * run, and relabels the links between. Each run absorbs its SWAP, which turns one link into two, two into one, and
 * three into none.
 */
final class SwapMove {
    private final SplittableRandom random;
    private final int[] neighbours;
    private final ProposedLinks proposal;

    private int a;
    private int b;

    SwapMove(ProposedLinks proposal, int[] neighbours, SplittableRandom random) {
        this.proposal = proposal;
        this.neighbours = neighbours;
        this.random = random;
    }

    /** Makes the move from the proposal's first link, unless it would add more than {@code slack} links. */
    void attempt(int slack) {
        PauliLink[] links = proposal.sequence.links;
        a = links[proposal.start].a();
        b = links[proposal.start].b();
        int last = endOfRun(proposal.start);
        int next = last + 1;
        // The next run on the pair is passed over one time in four, so that runs further apart get their turn.
        while (next < proposal.sequence.size && (!isOnPair(links[next]) || random.nextInt(4) == 0)) {
            next++;
        }
        if (next == proposal.sequence.size) {
            return;
        }
        int end = endOfRun(next);
        // Two runs of one link each would both grow, which takes a slack of 2.
        if ((slack >= 2 || last > proposal.start || end > next)
                && rewrite(proposal.start, last, false)
                && relabel(last + 1, next)
                && rewrite(next, end, true)
                && proposal.growth(end + 1) <= slack
                && proposal.unplacedRotations(end + 1) == 0) {
            proposal.commit(end + 1);
        }
    }

    /**
     * The last link of the run that starts here. A run is links on the pair, with no other link on either qubit
     * between.
     */
    private int endOfRun(int start) {
        int last = start;
        for (int at = start + 1; at < proposal.sequence.size; at++) {
            PauliLink link = proposal.sequence.links[at];
            if (isOnPair(link)) {
                last = at;
            } else if (swapped(link.a()) != link.a() || swapped(link.b()) != link.b()) {
                break;
            }
        }
        return last;
    }

    /** Proposes a stretch of links with the two qubits swapped, and tells whether all are still on the coupling. */
    private boolean relabel(int from, int to) {
        for (int at = from; at < to; at++) {
            PauliLink link = proposal.sequence.links[at];
            int first = swapped(link.a());
            int second = swapped(link.b());
            if ((neighbours[first] >> second & 1) == 0) {
                return false;
            }
            proposal.add(new PauliLink(
                    first, second, link.p(), link.q(), link.besideP(), link.besideQ(), link.onA(), link.onB()));
        }
        return true;
    }

    /** Proposes a run with a SWAP after it or before it, and tells whether at most two links could write that. */
    private boolean rewrite(int first, int last, boolean swapFirst) {
        for (int at = first; at <= last; at++) {
            if (!isOnPair(proposal.sequence.links[at])) {
                proposal.add(proposal.sequence.links[at]);
            }
        }
        PauliLink from = proposal.sequence.links[first];
        PauliLink to = proposal.sequence.links[last];
        return connect(from.before(swapFirst ? b : a), from.before(swapFirst ? a : b), to.after(swapFirst ? a : b));
    }

    /**
     * Proposes at most two links that give qubit a the wanted plane, which settles b's too, and tells whether it could.
     */
    private boolean connect(PauliPlane onA, PauliPlane onB, PauliPlane wanted) {
        if (wanted.holds(onA.u()) && wanted.holds(onA.v())) {
            return true;
        }
        PauliLink direct = linkTo(onA, onB, wanted);
        int offset = random.nextInt(9);
        for (int i = 0; direct == null && i < 9; i++) {
            int choice = (offset + i) % 9;
            PauliLink step =
                    proposal.sequence.rotations.link(a, onA, onA.member(choice / 3), b, onB, onB.member(choice % 3));
            direct = linkTo(step.after(a), step.after(b), wanted);
            if (direct != null) {
                proposal.add(step);
            }
        }
        if (direct != null) {
            proposal.add(direct);
        }
        return direct != null;
    }

    /** The one link that gives qubit a the wanted plane, if its plane already shares a Pauli with that. */
    private @Nullable PauliLink linkTo(PauliPlane onA, PauliPlane onB, PauliPlane wanted) {
        for (int i = 0; i < 3; i++) {
            long kept = onA.member(i);
            if (wanted.holds(kept)) {
                return proposal.sequence.rotations.link(a, onA, kept, b, onB, onB.factorOf(wanted.beside(kept)));
            }
        }
        return null;
    }

    private boolean isOnPair(PauliLink link) {
        return (1 << link.a() | 1 << link.b()) == (1 << a | 1 << b);
    }

    private int swapped(int qubit) {
        return qubit == a || qubit == b ? a + b - qubit : qubit;
    }
}
