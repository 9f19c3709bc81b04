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
 * Trades one set of T gates for a smaller one. Four commuting Paulis have 15 products, and T rotations about all of them
 * make the identity: a <em>spider nest</em>. Where a circuit has eight or more of those, adding the nest leaves the rest.
 */
public final class SpiderNests {
    private static final double T = Math.PI / 4;
    private static final int LEAST = 8;

    /** A nest's Paulis, with the product of generators i and j at index {@code 1 << i | 1 << j}, and its step. */
    private record Nest(long[] paulis, int position) {}

    private final long[] paulis;
    private final RotationOrder tGates;

    /** For each rotation, the first and last step before which it could stand. */
    private final int[] earliest;

    private final int[] latest;

    private SpiderNests(StepCircuit sketch) {

        List<PauliNetwork.PauliRotation> rotations = new PauliNetwork(sketch).rotations;
        paulis = rotations.stream()
                .mapToLong(each -> StepCollector.isT(each.rotation()) ? each.pauli() : 0)
                .toArray();
        tGates = new RotationOrder(paulis);
        int[] places = IntStream.range(0, sketch.steps().size())
                .filter(index -> sketch.steps().get(index) instanceof RewriteStep.AxisRotation)
                .toArray();
        earliest = new int[paulis.length];
        latest = new int[paulis.length];
        Arrays.fill(latest, sketch.steps().size());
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

    /** The circuit with one nest, chosen at random, if any pays. It has more CX gates until it is annealed. */
    public static Optional<StepCircuit> trade(StepCircuit sketch, RandomGenerator random) {
        List<Nest> nests = new SpiderNests(sketch).find();
        if (nests.isEmpty()) {
            return Optional.empty();
        }
        Nest nest = nests.get(random.nextInt(nests.size()));
        List<RewriteStep> steps = new ArrayList<>(sketch.steps());
        steps.addAll(nest.position, gates(nest, sketch));
        return Optional.of(PhaseFolding.of(sketch.replacedBy(steps, 0), 0))
                .filter(traded -> traded.rotations() < sketch.rotations());
    }

    /** Of eight products, some four lie among those of three generators. */
    private List<Nest> find() {
        Map<Long, Nest> byMembers = new TreeMap<>();
        for (int i = 0; i < paulis.length; i++) {
            for (int j = i + 1; j < paulis.length; j++) {
                long[] two = extended(extended(new long[1], i), j);
                for (int k = j + 1; k < paulis.length && two.length == 4; k++) {
                    long[] three = extended(two, k);
                    for (int l = Long.bitCount(members(three)) >= 4 ? 0 : paulis.length; l < paulis.length; l++) {
                        consider(extended(three, l), byMembers);
                    }
                }
            }
        }
        return List.copyOf(byMembers.values());
    }

    /** The products with one more generator, or none if it is not new or does not commute. */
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

    private long members(long[] products) {
        long members = 0;
        for (long pauli : products) {
            members |= tGates.about(pauli);
        }
        return members;
    }

    /** A nest stands where the most of its members can reach it. */
    private void consider(long[] products, Map<Long, Nest> nests) {
        long members = members(products);
        for (long rest = members; Long.bitCount(members) >= LEAST && rest != 0; rest &= rest - 1) {
            int position = earliest[Long.numberOfTrailingZeros(rest)];
            long near = 0;
            for (int i = 0; i < paulis.length; i++) {
                near |= earliest[i] <= position && position <= latest[i] ? members & 1L << i : 0;
            }
            if (Long.bitCount(near) >= LEAST) {
                nests.putIfAbsent(near, new Nest(products, position));
            }
        }
    }

    /** Brings each generator to a qubit of its own, runs through their parities, and goes back. */
    private static List<RewriteStep> gates(Nest nest, StepCircuit sketch) {
        Tableau tableau = new Tableau(sketch.qubits());
        sketch.steps().subList(0, nest.position).forEach(step -> step.applyTo(tableau));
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
