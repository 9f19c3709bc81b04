package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Simulated annealing of a Pauli network. The energy is the number of links, each of which becomes one CX. */
public final class NetworkAnnealing {
    public static final int MAX_QUBITS = PackedPaulis.MAX_QUBITS;
    public static final int MAX_ROTATIONS = RotationOrder.MAX;

    /** The first and last temperature, in links. A start from 0.3 to 0.5, and an end from 0.1 to 0.3, do as well. */
    private static final double HOT = 0.45;

    private static final double COLD = 0.2;

    /** The moves between two steps of the temperature, which are also the only times that the clock is read. */
    private static final int MOVES_PER_TEMPERATURE = 256;

    /** One move in this many is a {@link SwapMove}. It is rare, since it gains only where a pair of qubits recurs. */
    private static final int MOVES_PER_SWAP = 12;

    /**
     * Networks with equally many links differ in their one-qubit gates. At most this many more of them are written out,
     * and the one with the fewest gates is kept.
     */
    private static final int MAX_WRITTEN_FORMS = 48;

    /** One more form is written for every so many moves, so that writing stays a small share of the time. */
    private static final int MOVES_PER_WRITTEN_FORM = 8_192;

    private final PauliNetwork network;
    private final LinkSequence sequence;
    private final SplittableRandom random;
    private final ProposedLinks proposal;
    private final CommutationMove commutation;
    private final SwapMove swap;

    private NetworkAnnealing(PauliNetwork network, int[] neighbours, SplittableRandom random) {
        this.network = network;
        this.random = random;
        // The annealing may add links on its way, up to half as many again and a few more.
        sequence = new LinkSequence(network, 16 + network.links.size() / 2);
        proposal = new ProposedLinks(sequence);
        commutation = new CommutationMove(proposal, neighbours, random);
        swap = new SwapMove(proposal, neighbours, random);
    }

    /**
     * An equal circuit with no more CX gates. If the given circuit's gates are on the coupling, so are the result's.
     */
    public static StepCircuit of(
            StepCircuit circuit, CouplingGraph graph, long moves, SplittableRandom random, BooleanSupplier stopped) {
        int[] neighbours = new int[circuit.qubits()];
        Arrays.setAll(
                neighbours,
                qubit -> Arrays.stream(graph.neighbours(qubit))
                        .map(other -> 1 << other)
                        .sum());
        NetworkAnnealing annealing = new NetworkAnnealing(new PauliNetwork(circuit), neighbours, random);
        annealing.cool(moves, stopped);
        StepCircuit written =
                annealing.write(circuit, (int) Math.min(MAX_WRITTEN_FORMS, moves / MOVES_PER_WRITTEN_FORM));
        if (!new PauliNetwork(written).isSameAs(annealing.network)) {
            throw new IllegalStateException("a rewritten network differs from the original");
        }
        return written;
    }

    /** Anneals, and leaves the sequence at a recent one of the shortest forms that it passed through. */
    private void cool(long moves, BooleanSupplier stopped) {
        PauliLink[] best = Arrays.copyOf(sequence.links, sequence.size);
        for (long made = 0; made < moves && !stopped.getAsBoolean(); made += MOVES_PER_TEMPERATURE) {
            double acceptance = Math.exp(-1 / (HOT + (COLD - HOT) * made / moves));
            for (int i = 0; i < MOVES_PER_TEMPERATURE; i++) {
                move(slack(acceptance));
                if (sequence.size < best.length || (sequence.size == best.length && i == 0)) {
                    best = Arrays.copyOf(sequence.links, sequence.size);
                }
            }
        }
        sequence.replace(0, sequence.size, best, best.length);
    }

    /**
     * Draws how many links the next move may add. This is Metropolis's rule, drawn before the move so that a move which
     * would be refused can stop early. Each further link is allowed with the probability {@code acceptance}.
     */
    private int slack(double acceptance) {
        int slack = 0;
        for (double draw = random.nextDouble();
                draw < acceptance && sequence.size + slack < sequence.links.length;
                draw /= acceptance) {
            slack++;
        }
        return slack;
    }

    /** Tries one move from a random link, forward or backward in time. */
    private void move(int slack) {
        if (sequence.size > 0) {
            proposal.begin(random.nextBoolean() ? sequence : sequence.mirror, random.nextInt(sequence.size));
            if (random.nextInt(MOVES_PER_SWAP) == 0) {
                swap.attempt(slack);
            } else {
                commutation.attempt(slack);
            }
        }
    }

    /** Writes the present network and some more of its size, which further moves lead to, and gives the shortest. */
    private StepCircuit write(StepCircuit original, int forms) {
        StepCircuit best = written(original);
        for (int form = 0; form < forms; form++) {
            for (int i = 0; i < MOVES_PER_TEMPERATURE; i++) {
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
                NetworkWriter.write(network, Arrays.asList(sequence.links).subList(0, sequence.size)), 0);
    }
}
