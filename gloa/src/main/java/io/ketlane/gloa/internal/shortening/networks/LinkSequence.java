package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.engine.internal.pauli.Axis;

/**
 * A network's links while they are being rewritten.
 *
 * <p>For each place it keeps the rotations that can have run by then. Its {@link #mirror} holds the same links with
 * time running backward, and so knows the rotations that can still run after each place. A move is valid if these two
 * sets and its own links cover every rotation, which takes no walk through the rest of the network.
 */
final class LinkSequence {
    final RotationOrder rotations;
    final LinkSequence mirror;
    final PauliLink[] links;
    int size;

    /** The rotations that can have run before each link, and after the last. */
    private final long[] done;

    /** The network's links, with room for {@code room} more. */
    LinkSequence(PauliNetwork network, int room) {
        rotations = network.order();
        links = new PauliLink[network.links.size() + room];
        done = new long[links.length + 1];
        mirror = new LinkSequence(this);
        for (int qubit = 0; qubit < network.qubits; qubit++) {
            done[0] = rotations.run(done[0], rotations.inPlane(PackedPaulis.x(qubit), PackedPaulis.z(qubit)));
            long last = mirror.rotations.inPlane(
                    PackedPaulis.preimage(network.end, qubit, Axis.X),
                    PackedPaulis.preimage(network.end, qubit, Axis.Z));
            mirror.done[0] = mirror.rotations.run(mirror.done[0], last);
        }
        PauliLink[] given = network.links.stream()
                .map(link -> rotations.link(link.a(), link.b(), link.p(), link.q(), link.besideP(), link.besideQ()))
                .toArray(PauliLink[]::new);
        replace(0, 0, given, given.length);
    }

    private LinkSequence(LinkSequence original) {
        rotations = original.rotations.mirrored();
        links = new PauliLink[original.links.length];
        done = new long[links.length + 1];
        mirror = original;
    }

    long doneBefore(int index) {
        return done[index];
    }

    /** The rotations that must be done before this link, since none of the links from it on gives them a place. */
    long dueBefore(int index) {
        return rotations.all & ~Long.reverse(mirror.done[size - index]);
    }

    /** Puts the first {@code count} of some links in place of those from {@code from} up to {@code to}. */
    void replace(int from, int to, PauliLink[] others, int count) {
        int mirrorFrom = size - to;
        mirror.makeRoom(mirrorFrom, size - from, count);
        makeRoom(from, to, count);
        for (int i = 0; i < count; i++) {
            PauliLink link = others[i];
            links[from + i] = link;
            mirror.links[mirrorFrom + count - 1 - i] = mirror.rotations.link(
                    link.a(), link.b(), link.p(), link.q(), link.besideP() ^ link.q(), link.besideQ() ^ link.p());
        }
        update(from, from + count);
        mirror.update(mirrorFrom, mirrorFrom + count);
    }

    private void makeRoom(int from, int to, int count) {
        if (count != to - from) {
            System.arraycopy(links, to, links, from + count, size - to);
            System.arraycopy(done, to + 1, done, from + count + 1, size - to);
            size += count - (to - from);
        }
    }

    /** Recomputes {@link #done} for the changed links, and beyond them until it agrees with what it was. */
    private void update(int from, int to) {
        for (int i = from; i < size; i++) {
            long now = rotations.after(done[i], links[i]);
            if (i >= to && now == done[i + 1]) {
                return;
            }
            done[i + 1] = now;
        }
    }
}
