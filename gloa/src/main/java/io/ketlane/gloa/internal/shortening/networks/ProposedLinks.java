package io.ketlane.gloa.internal.shortening.networks;

/** Links that might replace some of a track's, with the rotations that are done after them. */
final class ProposedLinks {
    final PauliLink[] links;
    LinkSequence track;
    int start;
    int length;
    long done;

    ProposedLinks(LinkSequence track) {
        this.track = track;
        links = new PauliLink[track.links.length + 2 * MovingClifford.MAX_LINKS];
    }

    /** Starts anew, at a link of the track or of its mirror. */
    void begin(LinkSequence side, int index) {
        track = side;
        start = index;
        length = 0;
        done = side.doneBefore(index);
    }

    void add(PauliLink link) {
        links[length++] = link;
        done = track.rotations.after(done, link);
    }

    /** How many links the track would gain if the detour ended before this one of its links. */
    int growth(int end) {
        return length - (end - start);
    }

    /** The rotations that could then not be done. */
    long missing(int end) {
        return track.dueBefore(end) & ~done;
    }

    void commit(int end) {
        track.replace(start, end, links, length);
    }
}
