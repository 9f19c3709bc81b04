package io.ketlane.engine.internal.reduce;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.access.Composites;
import io.ketlane.engine.internal.circuit.Condition;
import io.ketlane.engine.internal.circuit.Extras;
import io.ketlane.engine.internal.circuit.FinalMeasurements;
import io.ketlane.engine.internal.circuit.PlacedScript;
import io.ketlane.engine.internal.circuit.Placement;
import io.ketlane.engine.internal.circuit.Script;
import io.ketlane.engine.internal.noise.Noise;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes a circuit again on the qubits that it uses, so that it gives the same counts. */
final class Shrinking {
    /** Each declared qubit's place in the smaller circuit, or -1. */
    private final int[] places;

    private final int declared;
    private final int used;

    /** Whether an unused qubit has to be measured. The spare of {@link Placement} then stands for them all. */
    private boolean needsSpare;

    /** See {@link Placement#spareSources}. */
    private final Map<Integer, Integer> spareSources = new HashMap<>();

    Shrinking(int[] places, int used) {
        this.places = places;
        this.used = used;
        declared = places.length;
    }

    Circuit apply(Circuit original, Noise noise) {
        Extras extras = CircuitExtras.of(original);
        List<Circuit.Register> registers = original.registers();
        List<Operation> operations = List.of();
        Script script = extras.script();
        BitSet preset = extras.preset();
        boolean added = false;
        if (script != null) {
            needsSpare = true;
            script = new PlacedScript(script, qubit -> places[qubit] < 0 ? used + qubit : places[qubit]);
        } else {
            operations = original.operations();
            if (!FinalMeasurements.measures(operations)) {
                registers = List.of(new Circuit.Register("all", declared));
                operations = measuringAll(operations, preset);
                preset = new BitSet();
                added = true;
            }
            List<Operation> fewest = placed(operations, (BitSet) preset.clone(), noise.misreads());
            // With no measurement left, the counts would be of the qubits instead.
            operations = FinalMeasurements.measures(fewest) ? fewest : placed(operations, new BitSet(), true);
        }
        Circuit.Builder small = Circuit.builder(needsSpare ? used + 1 : used);
        registers.forEach(register -> small.register(register.name(), register.size()));
        original.parameters().forEach(small::parameter);
        operations.forEach(small::add);
        List<Integer> origins = IntStream.range(0, declared)
                .filter(qubit -> places[qubit] >= 0)
                .boxed()
                .toList();
        Placement placement = new Placement(origins, Map.copyOf(spareSources), added);
        return CircuitExtras.with(
                small.build(),
                new Extras(script, preset, extras.warnings(), extras.phaseWarnings(), placement, List.of(), Set.of()));
    }

    private List<Operation> measuringAll(List<Operation> operations, BitSet bits) {
        List<Operation> all = new ArrayList<>();
        addDecided(operations, bits, all);
        for (int qubit = 0; qubit < declared; qubit++) {
            all.add(new Operation.Measure(qubit, qubit));
        }
        return all;
    }

    /** Where nothing is measured, the bits never change, and so decide every branch. */
    private static void addDecided(List<Operation> operations, BitSet bits, List<Operation> out) {
        for (Operation operation : operations) {
            if (operation instanceof Operation.If branch) {
                addDecided(
                        Condition.holds(branch.bits(), branch.value(), bits) ? branch.then() : branch.otherwise(),
                        bits,
                        out);
            } else {
                out.add(operation);
            }
        }
    }

    /** Drops each measurement of an unused qubit, unless it may be misread or its bit is among those that may be {@code set}. */
    private List<Operation> placed(List<Operation> operations, BitSet set, boolean misreads) {
        List<Operation> placed = new ArrayList<>(operations.size());
        for (Operation operation : operations) {
            switch (operation) {
                case Operation.Unitary gate -> {
                    if (!Composites.isIdle(gate) || places[gate.targets().getFirst()] >= 0) {
                        placed.add(gate.mapQubits(qubit -> places[qubit]));
                    }
                }
                case Operation.Reset(int qubit) -> {
                    if (places[qubit] >= 0) {
                        placed.add(new Operation.Reset(places[qubit]));
                    }
                }
                case Operation.Measure(int qubit, int bit) -> {
                    if (places[qubit] >= 0 || misreads || set.get(bit)) {
                        if (places[qubit] < 0) {
                            needsSpare = true;
                            spareSources.put(bit, qubit);
                        }
                        placed.add(new Operation.Measure(places[qubit] < 0 ? used : places[qubit], bit));
                        set.set(bit);
                    }
                }
                case Operation.If(var bits, var value, var then, var otherwise) ->
                    placed.add(new Operation.If(
                            bits, value, placed(then, set, misreads), placed(otherwise, set, misreads)));
            }
        }
        return placed;
    }
}
