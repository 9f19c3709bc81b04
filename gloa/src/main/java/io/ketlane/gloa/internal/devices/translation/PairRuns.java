package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;

/** Gathers each run of steps on one pair of qubits, and hands it to {@link PairRewriting} once something else needs either. */
final class PairRuns {
    private record Run(int first, int second, List<DeviceStep> steps) {}

    private final PairRewriting rewriting;
    private final List<DeviceStep> out = new ArrayList<>();
    private final Int2ObjectHashMap<Run> open = new Int2ObjectHashMap<>();

    /** For each qubit, the product of the one-qubit gates that end it so far, with which a run's first would merge. */
    private final Int2ObjectHashMap<Quaternion> ends = new Int2ObjectHashMap<>();

    PairRuns(PairRewriting rewriting) {
        this.rewriting = rewriting;
    }

    void add(DeviceStep step) {
        switch (step) {
            case DeviceStep.OneQubit local -> addOn(local.qubit(), step);
            case DeviceStep.Parametric spin -> addOn(spin.qubit(), step);
            case DeviceStep.TwoQubit joint ->
                runOn(joint.qubit(0), joint.qubit(1)).steps.add(joint);
            case DeviceStep.Wall wall -> {
                wall.qubits().forEach(this::close);
                emit(wall);
            }
        }
    }

    List<DeviceStep> finish() {
        open.keySet().stream().sorted().toList().forEach(this::close);
        return out;
    }

    private void addOn(int qubit, DeviceStep step) {
        Run run = open.get(qubit);
        if (run == null) {
            emit(step);
        } else {
            run.steps.add(step);
        }
    }

    private Run runOn(int first, int second) {
        Run run = open.get(first);
        if (run == null || (run.first != second && run.second != second)) {
            close(first);
            close(second);
            run = new Run(first, second, new ArrayList<>());
            open.put(first, run);
            open.put(second, run);
        }
        return run;
    }

    private void close(int qubit) {
        Run run = open.get(qubit);
        if (run != null) {
            open.remove(run.first);
            open.remove(run.second);
            rewriting
                    .rewrite(
                            run.steps,
                            ends.getOrDefault(run.first, Quaternion.IDENTITY),
                            ends.getOrDefault(run.second, Quaternion.IDENTITY))
                    .forEach(this::emit);
        }
    }

    private void emit(DeviceStep step) {
        out.add(step);
        switch (step) {
            case DeviceStep.OneQubit local ->
                ends.put(
                        local.qubit(),
                        local.turn()
                                .times(ends.getOrDefault(local.qubit(), Quaternion.IDENTITY))
                                .normalised());
            case DeviceStep.Parametric spin -> ends.remove(spin.qubit());
            case DeviceStep.TwoQubit joint -> {
                ends.remove(joint.qubit(0));
                ends.remove(joint.qubit(1));
            }
            case DeviceStep.Wall wall -> wall.qubits().forEach(ends::remove);
        }
    }
}
