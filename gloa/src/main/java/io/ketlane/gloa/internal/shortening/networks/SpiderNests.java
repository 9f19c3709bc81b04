package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.engine.internal.pauli.PauliString;
import io.ketlane.engine.internal.pauli.Tableau;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.shortening.steps.StepCollector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * Trades a set of T gates for a smaller one. Four commuting Paulis have 15 products, and T rotations about all 15
 * multiply to the identity. That identity is known as a <em>spider nest</em>. Inserting it where a circuit already has
 * eight or more of the 15 turns those into Cliffords, and leaves T gates about only the other seven or fewer.
 */
public final class SpiderNests {
    private static final double T = Math.PI / 4;
    /** More than half of the 15, so that a trade lowers the T count. */
    private static final int MIN_MEMBERS = 8;

    /**
     * A nest that would pay.
     *
     * @param paulis the 16 products, where bit i of the index says whether generator i is a factor
     * @param position the step before which it is to be inserted
     */
    private record Nest(long[] paulis, int position) {}

    /** The Pauli of each rotation that is a T gate, and 0 for each other rotation. */
    private final long[] paulis;

    private final RotationOrder tGates;

    /** For each rotation, the first and the last step that commuting could move it in front of. */
    private final int[] earliest;

    private final int[] latest;

    private SpiderNests(StepCircuit circuit) {

        List<PauliNetwork.PauliRotation> rotations = new PauliNetwork(circuit).rotations;
        paulis = rotations.stream()
                .mapToLong(each -> StepCollector.isT(each.rotation()) ? each.pauli() : 0)
                .toArray();
        tGates = new RotationOrder(paulis);
        int[] places = IntStream.range(0, circuit.steps().size())
                .filter(index -> circuit.steps().get(index) instanceof RewriteStep.AxisRotation)
                .toArray();
        earliest = new int[paulis.length];
        latest = new int[paulis.length];
        Arrays.fill(latest, circuit.steps().size());
        for (int later = 0; later < paulis.length; later++) {
            for (int i = 0; i < later; i++) {
                if (PackedPaulis.anticommutation(
                                rotations.get(i).pauli(), rotations.get(later).pauli())
                        != 0) {
                    earliest[later] = places[i] + 1;
                    latest[i] = Math.min(latest[i], places[later]);
                }
            }
        }
    }

    /**
     * The circuit with one nest inserted, chosen at random from those that pay. It needs annealing, as it has more CX.
     */
    public static Optional<StepCircuit> trade(StepCircuit circuit, RandomGenerator random) {
        List<Nest> nests = new SpiderNests(circuit).find();
        if (nests.isEmpty()) {
            return Optional.empty();
        }
        Nest nest = nests.get(random.nextInt(nests.size()));
        List<RewriteStep> steps = new ArrayList<>(circuit.steps());
        steps.addAll(nest.position, gates(nest, circuit));
        return Optional.of(PhaseFolding.of(circuit.replacedBy(steps, 0), 0))
                .filter(traded -> traded.rotations() < circuit.rotations());
    }

    /**
     * The nests that pay. Of any eight products, at least four lie in the span of some three generators. So a fourth
     * generator is tried only for triples whose span has four members.
     */
    private List<Nest> find() {
        Map<Long, Nest> byMembers = new TreeMap<>();
        for (int i = 0; i < paulis.length; i++) {
            for (int j = i + 1; j < paulis.length; j++) {
                long[] two = extended(extended(new long[1], i), j);
                for (int k = j + 1; k < paulis.length && two.length == 4; k++) {
                    long[] three = extended(two, k);
                    if (Long.bitCount(members(three)) >= MIN_MEMBERS / 2) {
                        for (int l = 0; l < paulis.length; l++) {
                            consider(extended(three, l), byMembers);
                        }
                    }
                }
            }
        }
        return List.copyOf(byMembers.values());
    }

    /**
     * The span with one more rotation's Pauli as a generator. It is empty if that is in the span, or does not commute.
     */
    private long[] extended(long[] products, int rotation) {
        long[] more = Arrays.copyOf(products, 2 * products.length);
        for (int i = 0; i < products.length; i++) {
            if (products[i] == paulis[rotation] || PackedPaulis.anticommutation(products[i], paulis[rotation]) != 0) {
                return new long[0];
            }
            more[products.length + i] = products[i] ^ paulis[rotation];
        }
        return more;
    }

    /** A bit for each T gate whose Pauli is one of these. */
    private long members(long[] products) {
        long members = 0;
        for (long pauli : products) {
            members |= tGates.about(pauli);
        }
        return members;
    }

    /** Records a nest at each position that enough of its members can be commuted to. */
    private void consider(long[] products, Map<Long, Nest> nests) {
        long members = members(products);
        for (long rest = members; Long.bitCount(members) >= MIN_MEMBERS && rest != 0; rest &= rest - 1) {
            int position = earliest[Long.numberOfTrailingZeros(rest)];
            long near = 0;
            for (int i = 0; i < paulis.length; i++) {
                near |= earliest[i] <= position && position <= latest[i] ? members & 1L << i : 0;
            }
            if (Long.bitCount(near) >= MIN_MEMBERS) {
                nests.putIfAbsent(near, new Nest(products, position));
            }
        }
    }

    /**
     * The nest as gates: Cliffords that bring each generator to a qubit of its own, a T on every parity of those four
     * qubits, and the Cliffords' inverse.
     */
    private static List<RewriteStep> gates(Nest nest, StepCircuit circuit) {
        Tableau tableau = new Tableau(circuit.qubits());
        circuit.steps().subList(0, nest.position).forEach(step -> step.applyTo(tableau));
        List<RewriteStep> there = new ArrayList<>();
        IntArrayList pivots = new IntArrayList();
        while (pivots.size() < 4) {
            PauliString lightest = Arrays.stream(nest.paulis)
                    .filter(each -> each != 0)
                    .mapToObj(each -> tableau.image(PackedPaulis.unpack(each)))
                    .filter(image -> pivots.stream().allMatch(qubit -> image.axis(qubit) == null))
                    .min(Comparator.comparingInt(PauliString::weight))
                    .orElseThrow();
            int[] support = lightest.support();
            int from = there.size();
            for (int qubit : support) {
                there.add(new RewriteStep.CliffordGate(
                        qubit, Clifford.exchanging(Objects.requireNonNull(lightest.axis(qubit)), Axis.Z)));
                if (qubit != support[0]) {
                    there.add(new RewriteStep.Cx(qubit, support[0]));
                }
            }
            there.subList(from, there.size()).forEach(step -> step.applyTo(tableau));
            pivots.addInt(support[0]);
        }
        List<RewriteStep> steps = new ArrayList<>(there);
        addParities(pivots.toIntArray(), steps);
        for (RewriteStep step : there.reversed()) {
            steps.add(
                    step instanceof RewriteStep.CliffordGate(int qubit, Clifford gate)
                            ? new RewriteStep.CliffordGate(qubit, gate.inverse())
                            : step);
        }
        return steps;
    }

    /** A T on each parity of some qubits, in Gray-code order. */
    private static void addParities(int[] qubits, List<RewriteStep> steps) {
        for (int last = 0; last < qubits.length; last++) {
            for (int i = 1; i <= 1 << last; i++) {
                steps.add(new RewriteStep.AxisRotation(qubits[last], Axis.Z, T, null));
                if (last > 0) {
                    steps.add(new RewriteStep.Cx(
                            qubits[Math.min(last - 1, Integer.numberOfTrailingZeros(i))], qubits[last]));
                }
            }
        }
    }
}
