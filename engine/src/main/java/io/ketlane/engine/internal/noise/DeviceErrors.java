package io.ketlane.engine.internal.noise;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The part of a noise model that goes by gate and by qubit. In each map, the most particular entry holds.
 *
 * @param durations by name and operands, where no operands stand for any, and {@link #ANY_GATE} for any name
 */
public record DeviceErrors(
        List<GateRule> rules,
        Map<Integer, Relaxation> relaxations,
        Map<GateCall, Double> durations,
        Map<Integer, ReadoutError> readouts) {
    public static final DeviceErrors NONE = new DeviceErrors(List.of(), Map.of(), Map.of(), Map.of());
    public static final int ANY_QUBIT = -1;
    public static final String ANY_GATE = "";

    public record Relaxation(double t1, double t2, double excitedPopulation) {
        ErrorChannel over(double time) {
            return ErrorChannel.thermalRelaxation(t1, t2, time, excitedPopulation);
        }
    }

    public record ReadoutError(double zeroAsOne, double oneAsZero) {}

    @Nullable
    Relaxation relaxation(int qubit) {
        return relaxations.getOrDefault(qubit, relaxations.get(ANY_QUBIT));
    }

    @Nullable
    Double duration(GateCall call) {
        Double time = durations.getOrDefault(call, durations.get(new GateCall(call.name(), List.of())));
        return time != null || call.isMarker() ? time : durations.get(new GateCall(ANY_GATE, List.of()));
    }

    double readoutError(int qubit, boolean one) {
        ReadoutError readout = readouts.getOrDefault(qubit, readouts.get(ANY_QUBIT));
        if (readout == null) {
            return 0;
        }
        return one ? readout.oneAsZero : readout.zeroAsOne;
    }

    boolean affectsGates() {
        return rules.stream().anyMatch(GateRule::acts)
                || (!relaxations.isEmpty() && durations.values().stream().anyMatch(time -> time > 0));
    }

    boolean misreads() {
        return readouts.values().stream().anyMatch(readout -> readout.zeroAsOne + readout.oneAsZero > 0);
    }

    /** The gates that some rule or duration names. */
    Set<String> names() {
        Set<String> names = new HashSet<>();
        rules.forEach(rule -> names.addAll(rule.gates()));
        durations.keySet().forEach(call -> names.add(call.name()));
        names.remove(ANY_GATE);
        return names;
    }

    @Override
    public String toString() {
        return "rules=" + rules.size() + ",relaxations=" + relaxations.size() + ",durations=" + durations.size()
                + ",readouts=" + readouts.size();
    }
}
