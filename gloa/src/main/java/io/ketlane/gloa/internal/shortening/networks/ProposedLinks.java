package io.ketlane.gloa.internal.shortening.networks;

/** The links that a move proposes in place of a stretch of a {@link LinkSequence}. One instance serves every move. */
final class ProposedLinks {
    final PauliLink[] links;
    /** The sequence, or its mirror for a move that runs backward. */
    LinkSequence sequence;

    /** The first of its links to be replaced. */
    int start;

    int length;

    /** The rotations that can have run by the end of the proposed links. */
    long done;

    ProposedLinks(LinkSequence sequence) {
        this.sequence = sequence;
        links = new PauliLink[sequence.links.length + 2 * MovingClifford.MAX_LINKS];
    }

    /** Starts an empty proposal at a link of a sequence. */
    void begin(LinkSequence side, int index) {
        sequence = side;
        start = index;
        length = 0;
        done = side.doneBefore(index);
    }

    void add(PauliLink link) {
        links[length++] = link;
        done = sequence.rotations.after(done, link);
    }

    /** How many links the sequence would gain if the proposal replaced its links from the start up to {@code end}. */
    int growth(int end) {
        return length - (end - start);
    }

    /** The rotations that would have no place if the proposal replaced the links up to {@code end}. */
    long unplacedRotations(int end) {
        return sequence.dueBefore(end) & ~done;
    }

    void commit(int end) {
        sequence.replace(start, end, links, length);
    }
}
