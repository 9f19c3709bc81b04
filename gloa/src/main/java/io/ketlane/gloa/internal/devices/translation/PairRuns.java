package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;

/**
 * Gathers each run of steps on one pair of qubits. The run ends when a step joins either qubit to a third, or at a
 * fence, and is then handed to {@link PairRewriting}.
 */
final class PairRuns {
    private record Run(int first, int second, List<DeviceStep> steps) {}

    private final PairRewriting rewriting;
    private final List<DeviceStep> out = new ArrayList<>();
    private final Int2ObjectHashMap<Run> open = new Int2ObjectHashMap<>();

    /**
     * For each qubit, the product of the one-qubit gates at the end of what has been written. A run's first gates merge
     * with it.
     */
    private final Int2ObjectHashMap<Quaternion> ends = new Int2ObjectHashMap<>();

    PairRuns(PairRewriting rewriting) {
        this.rewriting = rewriting;
    }

    void add(DeviceStep step) {
        switch (step) {
            case DeviceStep.OneQubit oneQubit -> addOn(oneQubit.qubit(), step);
            case DeviceStep.Parametric parametric -> addOn(parametric.qubit(), step);
            case DeviceStep.TwoQubit entangling ->
                runOn(entangling.qubit(0), entangling.qubit(1)).steps.add(entangling);
            case DeviceStep.Fence fence -> {
                fence.qubits().forEach(this::close);
                emit(fence);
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
            case DeviceStep.OneQubit oneQubit ->
                ends.put(
                        oneQubit.qubit(),
                        oneQubit.quaternion()
                                .times(ends.getOrDefault(oneQubit.qubit(), Quaternion.IDENTITY))
                                .normalised());
            case DeviceStep.Parametric parametric -> ends.remove(parametric.qubit());
            case DeviceStep.TwoQubit entangling -> {
                ends.remove(entangling.qubit(0));
                ends.remove(entangling.qubit(1));
            }
            case DeviceStep.Fence fence -> fence.qubits().forEach(ends::remove);
        }
    }
}
