package io.ketlane.gloa.internal.networks;

import io.ketlane.gloa.internal.search.Graph;
import io.ketlane.gloa.internal.steps.Sketch;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Looks for a network with fewer links, by random moves that may add some on the way. */
public final class Annealing {
    public static final int MAX_QUBITS = Paulis.MAX_QUBITS;
    public static final int MAX_TURNS = Rotations.MAX;

    /** Temperatures, in links. A start from 0.3 to 0.5, and an end from 0.1 to 0.3, do as well. */
    private static final double HOT = 0.45;

    private static final double COLD = 0.2;

    private static final int STRETCH = 256;

    /** One move in this many is an {@link Exchange}. */
    private static final int EXCHANGES = 12;

    /** The most networks of the final size to write out, of which the one with the fewest gates is kept. */
    private static final int MAX_WRITINGS = 48;

    private final Network network;
    private final Track track;
    private final SplittableRandom random;
    private final Detour detour;
    private final Carry carry;
    private final Exchange exchange;

    private Annealing(Network network, int[] neighbours, SplittableRandom random) {
        this.network = network;
        this.random = random;
        track = new Track(network, 16 + network.links.size() / 2);
        detour = new Detour(track);
        carry = new Carry(detour, neighbours, random);
        exchange = new Exchange(detour, neighbours, random);
    }

    /** The same circuit with no more CX gates, all on the coupling if its own are. */
    public static Sketch of(Sketch sketch, Graph graph, long moves, SplittableRandom random, BooleanSupplier stopped) {
        int[] neighbours = new int[sketch.qubits()];
        Arrays.setAll(
                neighbours,
                qubit -> Arrays.stream(graph.neighbours(qubit))
                        .map(other -> 1 << other)
                        .sum());
        Annealing annealing = new Annealing(new Network(sketch), neighbours, random);
        annealing.cool(moves, stopped);
        Sketch written = annealing.write(sketch, (int) Math.min(MAX_WRITINGS, moves / 8_192));
        if (!new Network(written).isSameAs(annealing.network)) {
            throw new IllegalStateException("a rewritten network differs from the original");
        }
        return written;
    }

    /** Leaves the track at the last of its shortest forms. */
    private void cool(long moves, BooleanSupplier stopped) {
        Link[] best = Arrays.copyOf(track.links, track.size);
        for (long made = 0; made < moves && !stopped.getAsBoolean(); made += STRETCH) {
            double rise = Math.exp(-1 / (HOT + (COLD - HOT) * made / moves));
            for (int i = 0; i < STRETCH; i++) {
                move(slack(rise));
                if (track.size < best.length || (track.size == best.length && i == 0)) {
                    best = Arrays.copyOf(track.links, track.size);
                }
            }
        }
        track.replace(0, track.size, best, best.length);
    }

    /** Metropolis's rule, drawn first so that a move knows what it may spend. */
    private int slack(double rise) {
        int slack = 0;
        for (double draw = random.nextDouble(); draw < rise && track.size + slack < track.links.length; draw /= rise) {
            slack++;
        }
        return slack;
    }

    private void move(int slack) {
        if (track.size > 0) {
            detour.begin(random.nextBoolean() ? track : track.mirror, random.nextInt(track.size));
            if (random.nextInt(EXCHANGES) == 0) {
                exchange.attempt(slack);
            } else {
                carry.attempt(slack);
            }
        }
    }

    private Sketch write(Sketch original, int others) {
        Sketch best = written(original);
        for (int writing = 0; writing < others; writing++) {
            for (int i = 0; i < STRETCH; i++) {
                move(0);
            }
            Sketch other = written(original);
            if (other.cxCount() < best.cxCount() || other.gates() < best.gates()) {
                best = other;
            }
        }
        return best;
    }

    private Sketch written(Sketch original) {
        return original.replacedBy(
                NetworkWriter.write(network, Arrays.asList(track.links).subList(0, track.size)), 0);
    }
}
