package io.ketlane.gloa.internal.leaders;

import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.Candidates;
import io.ketlane.gloa.internal.gates.Alphabet;
import io.ketlane.gloa.internal.search.Graph;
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
    private final Graph graph;
    private final boolean[] mayBePlain;
    private final boolean[] mayBeControlled;

    Genome(Alphabet set, Graph graph, int gates) {
        this.graph = graph;
        this.gates = gates;
        alphabet = set.all();
        mayBePlain = new boolean[alphabet.size()];
        mayBeControlled = new boolean[alphabet.size()];
        for (int i = 0; i < alphabet.size(); i++) {
            mayBePlain[i] = set.plain().contains(alphabet.get(i));
            mayBeControlled[i] = set.controlled().contains(alphabet.get(i));
        }
    }

    int length() {
        return 4 * gates;
    }

    /** A random value for one position of a string. */
    double random(int position, RandomGenerator random) {
        return switch (position % 4) {
            case 0 -> random.nextInt(alphabet.size() + 1);
            case 1 -> 1 + random.nextInt(graph.qubits());
            case 2 -> random.nextInt(graph.qubits() + 1);
            default -> random.nextDouble(Math.TAU);
        };
    }

    /** A control that the set or the coupling forbids is none. */
    Gene gene(double[] string, int slot) {
        int gate = (int) (string[4 * slot] + 0.5) - 1;
        int target = (int) (string[4 * slot + 1] + 0.5) - 1;
        int control = (int) (string[4 * slot + 2] + 0.5) - 1;
        boolean controlled = gate >= 0 && control >= 0 && mayBeControlled[gate] && graph.joins(target, control);
        if (!controlled && (gate < 0 || !mayBePlain[gate])) {
            return Gene.NONE;
        }
        BasicGate kind = alphabet.get(gate);
        return new Gene(
                kind,
                target,
                controlled ? control : Candidates.NO_CONTROL,
                kind.hasAngle() ? string[4 * slot + 3] : 0,
                controlled ? 2 * Math.abs(target - control) : 1);
    }

    List<Gene> genes(double[] string) {
        return IntStream.range(0, gates).mapToObj(slot -> gene(string, slot)).toList();
    }

    /** Writes a string into a batch, and gives its cost. */
    int decode(double[] string, Candidates batch, int candidate) {
        int cost = 0;
        for (int slot = 0; slot < gates; slot++) {
            Gene gene = gene(string, slot);
            if (gene.cost() > 0) {
                batch.set(candidate, slot, gene.gate(), gene.target(), gene.control(), gene.angle());
            } else {
                batch.clear(candidate, slot);
            }
            cost += gene.cost();
        }
        return cost;
    }
}
