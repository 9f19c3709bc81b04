package io.ketlane.engine.internal.plan;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.plan.lowering.Lowerer;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.plan.scheduling.Geometry;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.scheduling.Schedule;
import io.ketlane.engine.internal.plan.scheduling.Stage;
import io.ketlane.engine.internal.plan.tables.Probe;
import io.ketlane.engine.internal.plan.tables.Slots;
import io.ketlane.internal.support.ByteSizes;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A circuit as sweeps over memory, valid at every binding of its parameters.
 *
 * @param tableBytes the size of all stages' tables together
 * @param fromZero whether it starts from |0…0⟩, of which it needs only the first block written
 */
public record Plan(
        Geometry geometry,
        int gates,
        List<Stage> stages,
        Slots slots,
        List<Probe> probes,
        long tableBytes,
        boolean fromZero) {
    public static Plan of(List<Unitary> gates, int qubits, Geometry geometry, Purpose purpose) {
        List<Primitive> primitives = Lowerer.lower(gates, qubits, geometry.limits(), purpose);
        Schedule schedule = Schedule.of(primitives, qubits, geometry, purpose);
        long tableBytes = 0;
        for (Stage stage : schedule.stages()) {
            tableBytes += stage instanceof Stage.Blocked blocked ? blocked.tableBytes() : 0;
        }
        return new Plan(
                geometry,
                gates.size(),
                schedule.stages(),
                schedule.slots(),
                schedule.probes(),
                tableBytes,
                purpose.isFromZero());
    }

    /** The stages, for a person to read. */
    public String explain() {
        StringBuilder lines = new StringBuilder();
        double sweeps = 0;
        int passes = 0;
        for (int i = 0; i < stages.size(); i++) {
            lines.append("stage ").append(i + 1).append(": ");
            if (stages.get(i) instanceof Stage.Blocked stage) {
                int blocks = Long.bitCount(stage.visited());
                sweeps += Math.scalb(1.0, blocks + geometry.blockQubits() - geometry.qubits());
                passes += stage.passes().size();
                lines.append(String.format(
                        Locale.ROOT,
                        "qubits %s, %d of %d blocks, %s: %s\n",
                        ranges(stage.qubits()),
                        1L << blocks,
                        1L << (geometry.qubits() - geometry.blockQubits()),
                        stage.inPlace() ? "in place" : "gathered",
                        tally(stage.passes())));
            } else if (stages.get(i) instanceof Stage.Wide(Primitive primitive)) {
                sweeps++;
                lines.append("one wide gate on qubits ")
                        .append(ranges(primitive.targets()))
                        .append('\n');
            } else {
                lines.append("zeros for the blocks that no stage has written\n");
            }
        }
        return String.format(
                Locale.ROOT,
                "%d gates in %d stages: %.2f memory passes, and %d passes in cache blocks of %s\n%s",
                gates,
                stages.size(),
                sweeps,
                passes,
                ByteSizes.describe((double) geometry.offset(1L << geometry.blockQubits())),
                lines);
    }

    private static String tally(List<Pass> passes) {
        Map<Kernel, Integer> counts = new EnumMap<>(Kernel.class);
        passes.forEach(pass -> counts.merge(pass.kernel(), 1, Integer::sum));
        return counts.isEmpty()
                ? "a permutation only"
                : counts.entrySet().stream()
                        .map(entry -> entry.getValue() + " "
                                + entry.getKey().name().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .collect(Collectors.joining(", "));
    }

    private static String ranges(long qubits) {
        int[] starts = Bits.list(qubits & ~(qubits << 1));
        return Arrays.stream(starts)
                .mapToObj(start -> {
                    int last = start + Long.numberOfTrailingZeros(~qubits >>> start) - 1;
                    return last == start ? "" + start : start + "-" + last;
                })
                .collect(Collectors.joining(","));
    }
}
