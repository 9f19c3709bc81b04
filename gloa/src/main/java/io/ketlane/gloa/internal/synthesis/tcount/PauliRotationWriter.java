package io.ketlane.gloa.internal.synthesis.tcount;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.engine.internal.pauli.PauliString;
import io.ketlane.engine.internal.pauli.Tableau;
import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.internal.devices.gates.BasicGates;
import io.ketlane.gloa.internal.synthesis.search.Search;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Writes a Clifford followed by rotations exp(-iπP/8) as Clifford+T gates.
 *
 * <p>It builds the inverse circuit. For each rotation, Clifford gates turn P into Z on one qubit, where a T or T†
 * undoes it. Those gates are not undone after each rotation. At the end, they and the given Clifford are undone
 * together.
 */
final class PauliRotationWriter {
    /** A CX counts as this many one-qubit gates, so that the number of CX nearly always decides. */
    private static final int CX_COST = 100;

    /** A gate of the inverse circuit. */
    private sealed interface Written {
        /** A bit for each qubit that it acts on. */
        int qubits();
    }

    private record Cx(int control, int target) implements Written {
        @Override
        public int qubits() {
            return 1 << control | 1 << target;
        }
    }

    private record Hadamard(int qubit) implements Written {
        @Override
        public int qubits() {
            return 1 << qubit;
        }
    }

    /** T to a power from 1 to 7. */
    private record PowerOfT(int qubit, int power) implements Written {
        @Override
        public int qubits() {
            return 1 << qubit;
        }
    }

    private record NamedPower(BasicGate gate, int power) {}

    /** The powers of T that are single gates, the highest first. */
    private static final List<NamedPower> NAMED_POWERS = List.of(
            new NamedPower(BasicGate.TDG, 7),
            new NamedPower(BasicGate.SDG, 6),
            new NamedPower(BasicGate.Z, 4),
            new NamedPower(BasicGate.S, 2),
            new NamedPower(BasicGate.T, 1));

    private final Search search;
    private final RandomGenerator random;
    private final List<Written> gates = new ArrayList<>();

    /** The Cliffords among {@link #gates}. Each given Pauli now stands as its image under them. */
    private final Tableau frame;

    private PauliRotationWriter(
            Search search, List<PauliString> rotations, List<PauliString> images, RandomGenerator random) {
        this.search = search;
        this.random = random;
        frame = new Tableau(search.qubits);
        undoRotations(rotations);
        for (int qubit = 0; qubit < search.qubits; qubit++) {
            restore(qubit, images.get(qubit), images.get(search.qubits + qubit));
        }
    }

    /**
     * The circuit with the fewest CX gates, and then the fewest gates, of some random tries.
     *
     * @param rotations each rotation's P, from the last in time to the first
     * @param images where the Clifford takes each qubit's X, and then each qubit's Z
     */
    static Circuit shortest(Search search, List<PauliString> rotations, List<PauliString> images, int tries) {
        RandomGenerator random = Seeds.stream(search.options.seed(), rotations.size());
        PauliRotationWriter best = new PauliRotationWriter(search, rotations, images, random);
        for (int i = 1; i < tries; i++) {
            PauliRotationWriter other = new PauliRotationWriter(search, rotations, images, random);
            best = other.cost() < best.cost() ? other : best;
        }
        return best.inverseCircuit();
    }

    private int cost() {
        int cost = 0;
        for (Written gate : gates) {
            cost += gate instanceof Cx ? CX_COST : 1;
        }
        return cost;
    }

    private void undoRotations(List<PauliString> rotations) {
        boolean[] undone = new boolean[rotations.size()];
        for (int left = rotations.size(); left > 0; left--) {
            int chosen = lightestReady(rotations, undone);
            PauliString pauli = rotations.get(chosen);
            int qubit = randomQubit(support(pauli));
            gatherOn(qubit, pauli);
            add(new PowerOfT(qubit, isNegative(qubit, Axis.Z, pauli) ? 1 : 7));
            undone[chosen] = true;
        }
    }

    /**
     * Of the rotations that commute with all that are left before them, one on the fewest qubits. Chance breaks ties.
     */
    private int lightestReady(List<PauliString> rotations, boolean[] undone) {
        int chosen = -1;
        double lightest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < rotations.size(); i++) {
            boolean ready = !undone[i];
            for (int earlier = 0; ready && earlier < i; earlier++) {
                ready = undone[earlier] || rotations.get(i).commutesWith(rotations.get(earlier));
            }
            double tieBreak = random.nextDouble();
            double weight = ready ? Integer.bitCount(support(rotations.get(i))) + tieBreak : Double.POSITIVE_INFINITY;
            if (weight < lightest) {
                chosen = i;
                lightest = weight;
            }
        }
        return chosen;
    }

    /**
     * Brings the images of one qubit's X and Z back to that X and Z. Lower qubits are done, so neither touches them.
     */
    private void restore(int qubit, PauliString imageOfX, PauliString imageOfZ) {
        gatherOn(qubit, imageOfZ);
        for (int other = 0; other < search.qubits; other++) {
            if (other != qubit && frame.imageOn(other, imageOfX) != null) {
                turnTo(Axis.X, other, imageOfX);
                cx(qubit, other);
            }
        }
        turnTo(Axis.X, qubit, imageOfX);
        if (isNegative(qubit, Axis.X, imageOfX)) {
            z(qubit);
        }
        if (isNegative(qubit, Axis.Z, imageOfZ)) {
            hadamard(qubit);
            z(qubit);
            hadamard(qubit);
        }
    }

    /** Turns a Pauli into ±Z on one qubit. */
    private void gatherOn(int qubit, PauliString pauli) {
        for (int other = 0; other < search.qubits; other++) {
            turnTo(Axis.Z, other, pauli);
        }
        if (frame.imageOn(qubit, pauli) == null) {
            cx(qubit, randomQubit(support(pauli)));
        }
        for (int support = support(pauli); support != 1 << qubit; support = support(pauli)) {
            int leaving = randomQubit(support & ~(1 << qubit));
            cx(leaving, randomQubit(support & ~(1 << leaving)));
        }
    }

    /** Turns a Pauli's factor on one qubit, if it has one, into X or Z. */
    private void turnTo(Axis wanted, int qubit, PauliString pauli) {
        Axis axis = frame.imageOn(qubit, pauli);
        if (axis == Axis.Y) {
            s(qubit);
            axis = Axis.X;
        }
        if (axis != null && axis != wanted) {
            hadamard(qubit);
        }
    }

    /** A bit for each qubit on which a Pauli now has a factor. */
    private int support(PauliString pauli) {
        int qubits = 0;
        for (int qubit = 0; qubit < search.qubits; qubit++) {
            qubits |= frame.imageOn(qubit, pauli) == null ? 0 : 1 << qubit;
        }
        return qubits;
    }

    /** The sign of a Pauli that has been turned into this axis of one qubit. */
    private boolean isNegative(int qubit, Axis axis, PauliString pauli) {
        return frame.isNegative(qubit, axis) != (pauli.phase() == 2);
    }

    private int randomQubit(int qubits) {
        int rest = qubits;
        for (int skip = random.nextInt(Integer.bitCount(qubits)); skip > 0; skip--) {
            rest &= rest - 1;
        }
        return Integer.numberOfTrailingZeros(rest);
    }

    private void hadamard(int qubit) {
        frame.apply(qubit, Clifford.H);
        add(new Hadamard(qubit));
    }

    private void s(int qubit) {
        frame.apply(qubit, Clifford.S);
        add(new PowerOfT(qubit, 2));
    }

    /** As two S, of which the first may cancel the gate before it. */
    private void z(int qubit) {
        s(qubit);
        s(qubit);
    }

    /** A CX off the coupling becomes a bridge through the control's neighbour. */
    private void cx(int control, int target) {
        int via = search.graph.towards(control, target);
        if (via == target) {
            frame.cx(control, target);
            add(new Cx(control, target));
            return;
        }
        for (int twice = 0; twice < 2; twice++) {
            cx(control, via);
            cx(via, target);
        }
    }

    /** Appends a gate, unless it merges with the last one on its qubits or cancels it. */
    private void add(Written gate) {
        int at = gates.size() - 1;
        while (at >= 0 && (gates.get(at).qubits() & gate.qubits()) == 0) {
            at--;
        }
        Written last = at < 0 ? null : gates.get(at);
        if (gate instanceof PowerOfT next && last instanceof PowerOfT previous) {
            int power = (previous.power + next.power) % 8;
            if (power == 0) {
                gates.remove(at);
            } else {
                gates.set(at, new PowerOfT(next.qubit, power));
            }
        } else if (gate.equals(last)) {
            gates.remove(at);
        } else {
            gates.add(gate);
        }
    }

    private Circuit inverseCircuit() {
        Circuit.Builder circuit = Circuit.builder(search.qubits);
        for (Written gate : gates.reversed()) {
            switch (gate) {
                case Cx(int control, int target) -> circuit.cx(control, target);
                case Hadamard(int qubit) -> circuit.h(qubit);
                case PowerOfT(int qubit, int power) -> writePowerOfT(8 - power, qubit, circuit);
            }
        }
        return circuit.build();
    }

    /**
     * Takes the set's highest powers first. A set that has only T† gets T all the same, which the search translates.
     */
    private void writePowerOfT(int power, int qubit, Circuit.Builder circuit) {
        List<BasicGate> allowed = search.options.gates().plain();
        int rest = power;
        for (NamedPower named : NAMED_POWERS) {
            while (named.power <= rest && (named.gate == BasicGate.T || allowed.contains(named.gate))) {
                circuit.gate(BasicGates.gate(named.gate, 0), qubit);
                rest -= named.power;
            }
        }
    }
}
