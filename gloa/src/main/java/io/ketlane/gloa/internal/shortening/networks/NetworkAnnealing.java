package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Looks for a network with fewer links, by random moves that may add some on the way. */
public final class NetworkAnnealing {
    public static final int MAX_QUBITS = PackedPaulis.MAX_QUBITS;
    public static final int MAX_ROTATIONS = RotationOrder.MAX;

    /** Temperatures, in links. A start from 0.3 to 0.5, and an end from 0.1 to 0.3, do as well. */
    private static final double HOT = 0.45;

    private static final double COLD = 0.2;

    private static final int STRETCH = 256;

    /** One move in this many is an {@link SwapMove}. */
    private static final int EXCHANGES = 12;

    /** The most networks of the final size to write out, of which the one with the fewest gates is kept. */
    private static final int MAX_WRITINGS = 48;

    private final PauliNetwork network;
    private final LinkSequence track;
    private final SplittableRandom random;
    private final ProposedLinks detour;
    private final CommutationMove carry;
    private final SwapMove exchange;

    private NetworkAnnealing(PauliNetwork network, int[] neighbours, SplittableRandom random) {
        this.network = network;
        this.random = random;
        track = new LinkSequence(network, 16 + network.links.size() / 2);
        detour = new ProposedLinks(track);
        carry = new CommutationMove(detour, neighbours, random);
        exchange = new SwapMove(detour, neighbours, random);
    }

    /** The same circuit with no more CX gates, all on the coupling if its own are. */
    public static StepCircuit of(
            StepCircuit sketch, CouplingGraph graph, long moves, SplittableRandom random, BooleanSupplier stopped) {
        int[] neighbours = new int[sketch.qubits()];
        Arrays.setAll(
                neighbours,
                qubit -> Arrays.stream(graph.neighbours(qubit))
                        .map(other -> 1 << other)
                        .sum());
        NetworkAnnealing annealing = new NetworkAnnealing(new PauliNetwork(sketch), neighbours, random);
        annealing.cool(moves, stopped);
        StepCircuit written = annealing.write(sketch, (int) Math.min(MAX_WRITINGS, moves / 8_192));
        if (!new PauliNetwork(written).isSameAs(annealing.network)) {
            throw new IllegalStateException("a rewritten network differs from the original");
        }
        return written;
    }

    /** Leaves the track at the last of its shortest forms. */
    private void cool(long moves, BooleanSupplier stopped) {
        PauliLink[] best = Arrays.copyOf(track.links, track.size);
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

    private StepCircuit write(StepCircuit original, int others) {
        StepCircuit best = written(original);
        for (int writing = 0; writing < others; writing++) {
            for (int i = 0; i < STRETCH; i++) {
                move(0);
            }
            StepCircuit other = written(original);
            if (other.cxCount() < best.cxCount() || other.gates() < best.gates()) {
                best = other;
            }
        }
        return best;
    }

    private StepCircuit written(StepCircuit original) {
        return original.replacedBy(
                NetworkWriter.write(network, Arrays.asList(track.links).subList(0, track.size)), 0);
    }
}
