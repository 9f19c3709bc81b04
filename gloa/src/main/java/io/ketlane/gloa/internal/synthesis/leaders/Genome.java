package io.ketlane.gloa.internal.synthesis.leaders;

import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.BasicGates;
import io.ketlane.gloa.internal.synthesis.scoring.CandidateBatch;
import io.ketlane.gloa.internal.synthesis.scoring.GateCodes;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Step I of GLOA: a circuit as a string of four numbers a gate, which are its index in the gate set (0 for no gate),
 * target, control and angle. Qubits count from 1, and a control of 0 or equal to the target is none. Indices stay real
 * in the string, so that blending can move them, and are rounded when it is read.
 */
final class Genome {
    final int gates;
    private final List<BasicGate> alphabet;
    private final int qubits;
    /**
     * The decoding of every gate index, target and control. A table spares the search branches that it would
     * mispredict.
     */
    private final Decoded[] decodings;

    /** A gene at an angle of 0, and its code. At an angle θ, the kernels take {@code kernelAngle + rate · θ}. */
    private record Decoded(Gene gene, int code, double kernelAngle, double rate) {}

    Genome(AllowedGates set, CouplingGraph graph, int gates) {
        this.gates = gates;
        alphabet = set.all();
        qubits = graph.qubits();
        decodings = new Decoded[(alphabet.size() + 1) << 6];
        Arrays.fill(decodings, new Decoded(Gene.NONE, GateCodes.EMPTY, 0, 0));
        for (int gate = 0; gate < alphabet.size(); gate++) {
            BasicGate kind = alphabet.get(gate);
            for (int i = 0; i < qubits * (qubits + 1); i++) {
                int target = i % qubits;
                int control = i / qubits - 1;
                // A control that the set or the coupling forbids is none.
                boolean controlled = control >= 0 && set.controlled().contains(kind) && graph.joins(target, control);
                if (controlled || set.plain().contains(kind)) {
                    decodings[index(gate + 1, target + 1, control + 1)] =
                            decoded(kind, target, controlled ? control : BasicGates.NO_CONTROL);
                }
            }
        }
    }

    int length() {
        return 4 * gates;
    }

    /** A random value for one position of a string. */
    double random(int position, RandomGenerator random) {
        return switch (position % 4) {
            case 0 -> random.nextInt(alphabet.size() + 1);
            case 1 -> 1 + random.nextInt(qubits);
            case 2 -> random.nextInt(qubits + 1);
            default -> random.nextDouble(Math.TAU);
        };
    }

    Gene gene(double[] string, int slot) {
        Gene gene = decoded(string, slot).gene;
        double angle = gene.cost() > 0 && gene.gate().hasAngle() ? string[4 * slot + 3] : 0;
        return new Gene(gene.gate(), gene.target(), gene.control(), angle, gene.cost());
    }

    List<Gene> genes(double[] string) {
        return IntStream.range(0, gates).mapToObj(slot -> gene(string, slot)).toList();
    }

    /** Writes a string into a batch, and gives its cost. */
    int decode(double[] string, CandidateBatch batch, int candidate) {
        int cost = 0;
        for (int slot = 0; slot < gates; slot++) {
            Decoded decoded = decoded(string, slot);
            batch.set(candidate, slot, decoded.code, decoded.kernelAngle + decoded.rate * string[4 * slot + 3]);
            cost += decoded.gene.cost();
        }
        return cost;
    }

    private Decoded decoded(double[] string, int slot) {
        return decodings[
                index((int) (string[4 * slot] + 0.5), (int) (string[4 * slot + 1] + 0.5), (int)
                        (string[4 * slot + 2] + 0.5))];
    }

    private static Decoded decoded(BasicGate gate, int target, int control) {
        Gene gene = new Gene(gate, target, control, 0, control < 0 ? 1 : 2 * Math.abs(target - control));
        double kernelAngle = GateCodes.kernelAngle(gate, 0);
        return new Decoded(
                gene, GateCodes.of(gate, target, control), kernelAngle, GateCodes.kernelAngle(gate, 1) - kernelAngle);
    }

    private static int index(int gate, int target, int control) {
        return gate << 6 | target << 3 | control;
    }
}
