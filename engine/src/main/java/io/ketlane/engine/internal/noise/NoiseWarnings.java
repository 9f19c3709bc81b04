package io.ketlane.engine.internal.noise;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.circuit.Placement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the parts of a noise model that miss a circuit. A device's file has many, so each kind gets one line. */
public final class NoiseWarnings {
    private static final int LISTED = 8;

    private NoiseWarnings() {}

    /** {@code builtIn} tells the names of gates that a file may call without defining them. */
    public static List<String> of(DeviceErrors device, Circuit circuit, Predicate<String> builtIn) {
        Set<String> named = device.names();
        List<String> warnings = new ArrayList<>();
        if (device.rules().isEmpty() && device.durations().isEmpty()) {
            return warnings;
        } else if (!circuit.hasFixedOperations()) {
            List<String> unknown = unknown(named, Set.of(), builtIn);
            if (!unknown.isEmpty()) {
                warnings.add("noise: no built-in gate is called " + listed(unknown) + "; the program must define it");
            }
            return warnings;
        }
        Set<GateCall> calls = declaredCalls(circuit, named);
        SortedSet<String> present = calls.stream().map(GateCall::name).collect(Collectors.toCollection(TreeSet::new));
        String circuitHas = "; the circuit has " + (present.isEmpty() ? "no gate" : listed(present));
        List<Integer> unmatched = IntStream.range(0, device.rules().size())
                .filter(i -> calls.stream()
                        .allMatch(call -> device.rules().get(i).places(call).isEmpty()))
                .mapToObj(i -> i + 1)
                .toList();
        if (!unmatched.isEmpty()) {
            GateRule first = device.rules().get(unmatched.getFirst() - 1);
            warnings.add("noise: no gate matches rule " + unmatched.getFirst() + " (" + first + ")"
                    + (unmatched.size() > 1 ? ", nor rule " + listed(unmatched.subList(1, unmatched.size())) : "")
                    + circuitHas);
            named.removeAll(first.gates());
        }
        List<String> unknown = unknown(named, present, builtIn);
        if (!unknown.isEmpty()) {
            warnings.add("noise: no gate is called " + listed(unknown) + circuitHas);
        }
        SortedSet<String> timeless = calls.stream()
                .filter(call -> !call.isMarker() && device.duration(call) == null)
                .filter(call -> call.operands().stream().anyMatch(qubit -> device.relaxation(qubit) != null))
                .map(GateCall::name)
                .collect(Collectors.toCollection(TreeSet::new));
        if (!timeless.isEmpty()) {
            warnings.add("noise: qubits do not relax during " + listed(timeless) + ", for lack of a duration");
        }
        return warnings;
    }

    /** A built-in gate that this circuit happens to lack is no typo. */
    private static List<String> unknown(Set<String> named, Set<String> present, Predicate<String> builtIn) {
        return named.stream()
                .filter(name ->
                        !present.contains(name) && !builtIn.test(name) && !new GateCall(name, List.of()).isMarker())
                .sorted()
                .toList();
    }

    private static Set<GateCall> declaredCalls(Circuit circuit, Set<String> whole) {
        Set<GateCall> calls = new HashSet<>();
        addCalls(circuit.operations(), whole, calls);
        Placement placement = CircuitExtras.of(circuit).placement();
        if (placement == null) {
            return calls;
        }
        return calls.stream()
                .filter(call -> call.operands().stream().allMatch(qubit -> qubit < placement.used()))
                .filter(call -> !(placement.addedMeasurements() && call.name().equals(GateCall.MEASURE)))
                .map(call -> new GateCall(
                        call.name(),
                        call.operands().stream().map(placement.declared()::get).toList()))
                .collect(Collectors.toSet());
    }

    private static void addCalls(List<Operation> operations, Set<String> whole, Set<GateCall> calls) {
        List<Operation.Unitary> gates = new ArrayList<>();
        for (Operation operation : operations) {
            switch (operation) {
                case Operation.Unitary gate -> gates.add(gate);
                case Operation.Measure measure -> calls.add(new GateCall(GateCall.MEASURE, measure.qubits()));
                case Operation.Reset reset -> calls.add(new GateCall(GateCall.RESET, reset.qubits()));
                case Operation.If branch -> {
                    addCalls(branch.then(), whole, calls);
                    addCalls(branch.otherwise(), whole, calls);
                }
            }
        }
        GateCall.forEach(gates, whole, (call, _) -> {
            if (!call.operands().isEmpty()) {
                calls.add(call);
            }
        });
    }

    private static String listed(Collection<?> items) {
        return items.stream().limit(LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                + (items.size() > LISTED ? " and " + (items.size() - LISTED) + " more" : "");
    }
}
