package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.devices.gates.InterruptPoll;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Writes steps in a finite set. All are read before any is written, since the budget is shared among the rotations. */
final class CliffordTWriter {
    /** A run of one-qubit gates may be a word of hundreds, which takes up to a millisecond to write. */
    private static final int RUNS_BETWEEN_POLLS = 1 << 9;

    private final ErrorBound errors;
    private final FiniteSetWords words;
    private final List<List<AxisFactor>> segments = new ArrayList<>();

    private interface Writer {
        void write(Approximations approximations, OperationBuffer out);
    }

    private CliffordTWriter(AllowedGates gates, ErrorBound errors) {
        this.errors = errors;
        words = new FiniteSetWords(gates);
    }

    static OperationBuffer write(List<DeviceStep> steps, AllowedGates gates, double epsilon, ErrorBound errors) {
        CliffordTWriter writer = new CliffordTWriter(gates, errors);
        List<Writer> writers = writer.read(steps);
        writer.segments.forEach(segment -> segment.removeIf(piece -> piece.merged));
        long shares =
                writer.segments.stream().mapToLong(Approximations::sharesOf).sum();
        // A thousandth is kept back for the distance between gates that share a word.
        double budget = 0.999 * Math.max(epsilon / 2, epsilon - errors.total());
        return run(writers, new Approximations(budget, shares, errors));
    }

    /** Fewer two-qubit gates must not cost T gates, as a decomposition's arbitrary angles easily would. */
    static boolean prefers(List<DeviceStep> rewritten, List<DeviceStep> kept, PairCircuit before) {
        int fewer = PairCircuit.joints(kept) - PairCircuit.joints(rewritten);
        long apart = kept.stream()
                .mapToLong(step -> step instanceof DeviceStep.OneQubit local ? AxisFactors.cost(local.turn()) : 0)
                .sum();
        if (fewer < 0 || (fewer == 0 && apart < AxisFactors.INEXACT)) {
            return false;
        }
        PairCircuit alone = new PairCircuit(before.qubit(0), before.qubit(1));
        long saved =
                Math.min(apart, alone.costOf(kept, AxisFactors::cost)) - alone.costOf(rewritten, AxisFactors::cost);
        return saved > 0 || (saved == 0 && fewer > 0);
    }

    private static OperationBuffer run(List<Writer> writers, Approximations approximations) {
        OperationBuffer out = new OperationBuffer();
        InterruptPoll poll = new InterruptPoll(RUNS_BETWEEN_POLLS);
        for (Writer writer : writers) {
            poll.tick();
            writer.write(approximations, out);
        }
        return out;
    }

    private List<Writer> read(List<DeviceStep> steps) {
        List<Writer> writers = new ArrayList<>();
        Int2ObjectHashMap<RotationMerger> strands = new Int2ObjectHashMap<>();
        InterruptPoll poll = new InterruptPoll();
        for (DeviceStep step : steps) {
            poll.tick();
            switch (step) {
                case DeviceStep.OneQubit local ->
                    strands.computeIfAbsent(local.qubit(), _ -> new RotationMerger(errors))
                            .add(local.turn(), local.gate());
                case DeviceStep.Parametric spin -> throw Translator.needsRotation(spin.angle());
                case DeviceStep.TwoQubit joint -> pass(joint, strands, writers);
                case DeviceStep.Wall wall -> {
                    wall.qubits().forEach(qubit -> cut(qubit, strands.remove((int) qubit), writers));
                    List<List<Writer>> sides =
                            wall.sides().stream().map(this::read).toList();
                    writers.add((approximations, out) -> out.add(
                            wall,
                            sides.stream()
                                    .map(side -> run(side, approximations))
                                    .toList()));
                }
            }
        }
        strands.keySet().stream().sorted().forEach(qubit -> cut(qubit, strands.get((int) qubit), writers));
        return writers;
    }

    private void pass(DeviceStep.TwoQubit joint, Int2ObjectHashMap<RotationMerger> strands, List<Writer> writers) {
        Entangler kind = joint.kind();
        @Nullable RotationMerger[] sides = {strands.remove(joint.qubit(0)), strands.remove(joint.qubit(1))};
        for (int side = 0; side < 2; side++) {
            RotationMerger strand = sides[side];
            cut(joint.qubit(side), strand, writers);
            if (strand != null && kind.hasCore() && kind.before(side).isClifford()) {
                strand.pass(kind.before(side), kind.after(side));
                strands.put(joint.qubit(kind.crosses() ? 1 - side : side), strand);
            }
        }
        writers.add((_, out) -> out.operations.add(joint.gate()));
    }

    private void cut(int qubit, @Nullable RotationMerger strand, List<Writer> writers) {
        List<AxisFactor> pieces = strand == null ? List.of() : strand.cut();
        if (!pieces.isEmpty()) {
            segments.add(pieces);
            writers.add((approximations, out) -> out.add(words.write(approximations.replace(pieces)), qubit));
        }
    }
}
