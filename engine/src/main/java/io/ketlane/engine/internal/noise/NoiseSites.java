package io.ketlane.engine.internal.noise;

import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.circuit.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A noise model as it falls on one circuit's qubits. Threads may share it. */
public final class NoiseSites {
    public final Noise model;
    public final @Nullable Placement placement;
    private final Set<String> names;
    private final List<GateRule> uniformRules;
    private final Map<GateCall, List<Site>> known = new ConcurrentHashMap<>();

    public NoiseSites(Noise model, @Nullable Placement placement) {
        this.model = model;
        this.placement = placement;
        names = model.device.names();
        uniformRules = model.affectsGates() ? model.uniformRules() : List.of();
    }

    public NoisySequence sequence(List<Unitary> gates) {
        return new NoisySequence(gates, names, this::after);
    }

    /** Whether a measurement or a reset of this qubit has noise. */
    public boolean disturbs(String marker, int qubit) {
        return names.contains(marker)
                && !after(new GateCall(marker, List.of(qubit))).isEmpty();
    }

    /** Whether that noise can excite a qubit that is 0. */
    public boolean excites(String marker, int qubit) {
        return names.contains(marker)
                && after(new GateCall(marker, List.of(qubit))).stream()
                        .anyMatch(site -> !site.process().keepsZero());
    }

    /** The same operations, with a marker before each noisy measurement and after each noisy reset. */
    public List<Operation> withMarkers(List<Operation> operations) {
        if (!names.contains(GateCall.MEASURE) && !names.contains(GateCall.RESET)) {
            return operations;
        }
        boolean stated = placement == null || !placement.addedMeasurements();
        List<Operation> marked = new ArrayList<>(operations.size());
        for (Operation operation : operations) {
            if (stated
                    && operation instanceof Operation.Measure measure
                    && disturbs(GateCall.MEASURE, measure.qubit())) {
                marked.add(GateCall.marker(GateCall.MEASURE, measure.qubit()));
            }
            marked.add(
                    operation instanceof Operation.If(var bits, var value, var then, var otherwise)
                            ? new Operation.If(bits, value, withMarkers(then), withMarkers(otherwise))
                            : operation);
            if (operation instanceof Operation.Reset(int qubit) && disturbs(GateCall.RESET, qubit)) {
                marked.add(GateCall.marker(GateCall.RESET, qubit));
            }
        }
        return marked;
    }

    /** The declared qubit whose readout error a listed measurement has. */
    public int source(Operation.Measure measure) {
        return placement == null ? measure.qubit() : placement.source(measure);
    }

    private List<Site> after(GateCall call) {
        return model.affectsGates() ? known.computeIfAbsent(call, this::find) : List.of();
    }

    private List<Site> find(GateCall call) {
        Placement moved = placement;
        if (moved != null && call.operands().stream().anyMatch(qubit -> qubit >= moved.used())) {
            return List.of();
        }
        GateCall declared = moved == null
                ? call
                : new GateCall(
                        call.name(),
                        call.operands().stream().map(moved.declared()::get).toList());
        List<Site> sites = new ArrayList<>();
        model.device.rules().forEach(rule -> add(rule, declared, call.operands(), sites));
        Double time = model.device.duration(declared);
        for (int i = 0; time != null && i < call.operands().size(); i++) {
            DeviceErrors.Relaxation relaxation =
                    model.device.relaxation(declared.operands().get(i));
            if (relaxation != null) {
                add(relaxation.over(time), List.of(call.operands().get(i)), sites);
            }
        }
        uniformRules.forEach(rule -> add(rule, declared, call.operands(), sites));
        return List.copyOf(sites);
    }

    private static void add(GateRule rule, GateCall declared, List<Integer> qubits, List<Site> sites) {
        for (List<Integer> places : rule.places(declared)) {
            add(rule.channel(), places.stream().map(qubits::get).toList(), sites);
        }
    }

    private static void add(ErrorChannel channel, List<Integer> qubits, List<Site> sites) {
        channel.processes(qubits.size()).forEach(process -> sites.add(new Site(process, qubits)));
    }
}
