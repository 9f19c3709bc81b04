package io.ketlane.gloa.internal.synthesis.tcount;

import io.ketlane.engine.Circuit;
import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.internal.devices.gates.BasicGates;
import io.ketlane.gloa.internal.synthesis.search.Search;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Writes rotations exp(-iπP/8) after a Clifford as Clifford+T gates. It builds the inverse: each Pauli is turned into a Z
 * by Cliffords that are never undone, and whatever they add up to is cleared at the end, with the tableau.
 */
final class PauliRotationWriter {
    private static final int H = 8;

    /** A CX; or with no control, H or a power of T. */
    private record Step(int control, int target, int kind) {}

    private record Power(BasicGate gate, int ofT) {}

    private static final List<Power> POWERS = List.of(
            new Power(BasicGate.TDG, 7),
            new Power(BasicGate.SDG, 6),
            new Power(BasicGate.Z, 4),
            new Power(BasicGate.S, 2),
            new Power(BasicGate.T, 1));

    private final Search search;
    private final PauliBasis paulis;
    private final RandomGenerator random;
    /** The rotations, then the tableau, as the steps so far have conjugated them. A negative one has a minus sign. */
    private final int[] tracked;

    private final List<Step> steps = new ArrayList<>();

    private PauliRotationWriter(
            Search search, PauliBasis paulis, int[] rotations, int[] tableau, RandomGenerator random) {
        this.search = search;
        this.paulis = paulis;
        this.random = random;
        tracked = new int[rotations.length + tableau.length];
        System.arraycopy(rotations, 0, tracked, 0, rotations.length);
        System.arraycopy(tableau, 0, tracked, rotations.length, tableau.length);
        rotate(rotations.length);
        for (int qubit = 0; qubit < search.qubits; qubit++) {
            restore(qubit, rotations.length + qubit, rotations.length + search.qubits + qubit);
        }
    }

    /** The circuit with the fewest CX gates, and then gates, over some random tries. */
    static Circuit shortest(Search search, PauliBasis paulis, int[] rotations, int[] tableau, int tries) {
        RandomGenerator random = Seeds.stream(search.options.seed(), rotations.length);
        PauliRotationWriter best = new PauliRotationWriter(search, paulis, rotations, tableau, random);
        for (int i = 1; i < tries; i++) {
            PauliRotationWriter other = new PauliRotationWriter(search, paulis, rotations, tableau, random);
            best = other.cost() < best.cost() ? other : best;
        }
        return best.inverseCircuit();
    }

    private int cost() {
        int cost = 0;
        for (Step step : steps) {
            cost += step.control < 0 ? 1 : 100;
        }
        return cost;
    }

    /** Takes next the lightest rotation that commutes with all that wait before it. */
    private void rotate(int count) {
        for (int left = count; left > 0; left--) {
            int chosen = -1;
            double lightest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < count; i++) {
                boolean ready = tracked[i] != 0;
                for (int earlier = 0; ready && earlier < i; earlier++) {
                    ready = !paulis.anticommute(Math.abs(tracked[i]), Math.abs(tracked[earlier]));
                }
                double weight = Integer.bitCount(support(i)) + random.nextDouble();
                if (ready && weight < lightest) {
                    chosen = i;
                    lightest = weight;
                }
            }
            int qubit = pick(support(chosen));
            gatherOn(qubit, chosen);
            add(new Step(-1, qubit, tracked[chosen] > 0 ? 7 : 1));
            tracked[chosen] = 0;
        }
    }

    /** Makes the images of one qubit's X and Z be that X and Z. Earlier qubits are done, so neither touches them. */
    private void restore(int qubit, int imageOfX, int imageOfZ) {
        gatherOn(qubit, imageOfZ);
        for (int other = 0; other < search.qubits; other++) {
            if (other != qubit && (support(imageOfX) >> other & 1) == 1) {
                turnTo(other, imageOfX, true);
                cx(qubit, other);
            }
        }
        turnTo(qubit, imageOfX, true);
        if (tracked[imageOfX] < 0) {
            phase(qubit, 2);
        }
        if (tracked[imageOfZ] < 0) {
            hadamard(qubit);
            phase(qubit, 2);
            hadamard(qubit);
        }
    }

    /** Turns a tracked Pauli into ±Z on one qubit. */
    private void gatherOn(int qubit, int index) {
        for (int other = 0; other < search.qubits; other++) {
            turnTo(other, index, false);
        }
        if ((support(index) >> qubit & 1) == 0) {
            cx(qubit, pick(support(index)));
        }
        while (support(index) != 1 << qubit) {
            int leaving = pick(support(index) & ~(1 << qubit));
            cx(leaving, pick(support(index) & ~(1 << leaving)));
        }
    }

    /** Turns a tracked Pauli's letter on one qubit, if it has one, into X or Z. */
    private void turnTo(int qubit, int index, boolean x) {
        int pauli = Math.abs(tracked[index]);
        boolean hasX = (paulis.x(pauli) >> qubit & 1) == 1;
        boolean hasZ = (paulis.z(pauli) >> qubit & 1) == 1;
        if (hasX && hasZ) {
            phase(qubit, 1);
        }
        if ((hasX || hasZ) && hasX != x) {
            hadamard(qubit);
        }
    }

    private int support(int index) {
        return paulis.x(Math.abs(tracked[index])) | paulis.z(Math.abs(tracked[index]));
    }

    private int pick(int qubits) {
        for (int skip = random.nextInt(Integer.bitCount(qubits)); skip > 0; skip--) {
            qubits &= qubits - 1;
        }
        return Integer.numberOfTrailingZeros(qubits);
    }

    private int bit(int index, int position) {
        return Math.abs(tracked[index]) >> position & 1;
    }

    private void update(int index, int flippedBits, int negated) {
        tracked[index] = (Math.abs(tracked[index]) ^ flippedBits) * Integer.signum(tracked[index]) * (1 - 2 * negated);
    }

    private void hadamard(int qubit) {
        int z = qubit + search.qubits;
        for (int i = 0; i < tracked.length; i++) {
            update(i, (bit(i, qubit) ^ bit(i, z)) * (1 << qubit | 1 << z), bit(i, qubit) & bit(i, z));
        }
        add(new Step(-1, qubit, H));
    }

    /** Applies S some number of times. */
    private void phase(int qubit, int times) {
        int z = qubit + search.qubits;
        for (int time = 0; time < times; time++) {
            for (int i = 0; i < tracked.length; i++) {
                update(i, bit(i, qubit) << z, bit(i, qubit) & bit(i, z));
            }
            add(new Step(-1, qubit, 2));
        }
    }

    private void cx(int control, int target) {
        int via = search.graph.towards(control, target);
        if (via != target) {
            for (int twice = 0; twice < 2; twice++) {
                cx(control, via);
                cx(via, target);
            }
            return;
        }
        int n = search.qubits;
        for (int i = 0; i < tracked.length; i++) {
            int negated = bit(i, control) & bit(i, target + n) & (bit(i, target) ^ bit(i, control + n) ^ 1);
            update(i, bit(i, control) << target | bit(i, target + n) << (control + n), negated);
        }
        add(new Step(control, target, 0));
    }

    /** Cancels or merges with the last step on the same qubits. */
    private void add(Step step) {
        for (int at = steps.size() - 1; at >= 0; at--) {
            Step last = steps.get(at);
            if (last.control == step.control && last.target == step.target && (last.kind == H) == (step.kind == H)) {
                int power = (last.kind + step.kind) % 8;
                if (power == 0) {
                    steps.remove(at);
                } else {
                    steps.set(at, new Step(-1, step.target, power));
                }
                return;
            } else if ((qubitsOf(last) & qubitsOf(step)) != 0) {
                break;
            }
        }
        steps.add(step);
    }

    private static int qubitsOf(Step step) {
        return 1 << step.target | (step.control < 0 ? 0 : 1 << step.control);
    }

    /** A set that has only T† gets T all the same, since the search translates what it is offered. */
    private static Power largestWithin(int power, List<BasicGate> allowed) {
        return POWERS.stream()
                .filter(candidate -> candidate.ofT <= power && allowed.contains(candidate.gate))
                .findFirst()
                .orElse(POWERS.getLast());
    }

    private Circuit inverseCircuit() {
        List<BasicGate> allowed = search.options.gates().plain();
        Circuit.Builder circuit = Circuit.builder(search.qubits);
        for (Step step : steps.reversed()) {
            if (step.control >= 0) {
                circuit.cx(step.control, step.target);
            } else if (step.kind == H) {
                circuit.h(step.target);
            }
            for (int power = (8 - step.kind) % 8; power > 0; ) {
                Power largest = largestWithin(power, allowed);
                circuit.gate(BasicGates.gate(largest.gate, 0), step.target);
                power -= largest.ofT;
            }
        }
        return circuit.build();
    }
}
