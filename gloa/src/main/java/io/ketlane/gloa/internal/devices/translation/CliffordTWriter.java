package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.devices.gates.InterruptPoll;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes steps in a finite set. The error budget is shared equally among the rotations that need approximating, so all
 * the steps are read, and their rotations merged and counted, before any is written.
 */
final class CliffordTWriter {
    /** A run of one-qubit gates may be a word of hundreds, which takes up to a millisecond to write. */
    private static final int RUNS_BETWEEN_POLLS = 1 << 9;

    private final ErrorBound errors;
    private final FiniteSetWords words;
    private final List<List<AxisFactor>> runs = new ArrayList<>();

    /** Writes one operation or one run of one-qubit gates, once the budget is known. */
    private interface Deferred {
        void write(Approximations approximations, OperationBuffer out);
    }

    private CliffordTWriter(AllowedGates gates, ErrorBound errors) {
        this.errors = errors;
        words = new FiniteSetWords(gates);
    }

    static OperationBuffer write(List<DeviceStep> steps, AllowedGates gates, double epsilon, ErrorBound errors) {
        CliffordTWriter writer = new CliffordTWriter(gates, errors);
        List<Deferred> deferred = writer.read(steps);
        writer.runs.forEach(run -> run.removeIf(factor -> factor.merged));
        long shares = writer.runs.stream().mapToLong(Approximations::sharesOf).sum();
        // A thousandth is kept back for the distance between gates that share a word.
        double budget = 0.999 * Math.max(epsilon / 2, epsilon - errors.total());
        return run(deferred, new Approximations(budget, shares, errors));
    }

    /**
     * Whether a rewritten run on two qubits is better than the one that was given. Fewer two-qubit gates must not cost
     * more T gates, as the arbitrary angles of a decomposition easily would.
     */
    static boolean prefers(List<DeviceStep> rewritten, List<DeviceStep> kept, PairCircuit before) {
        int fewer = PairCircuit.twoQubitCount(kept) - PairCircuit.twoQubitCount(rewritten);
        long keptCost = kept.stream()
                .mapToLong(step ->
                        step instanceof DeviceStep.OneQubit oneQubit ? AxisFactors.cost(oneQubit.quaternion()) : 0)
                .sum();
        if (fewer < 0 || (fewer == 0 && keptCost < AxisFactors.INEXACT)) {
            return false;
        }
        PairCircuit alone = new PairCircuit(before.qubit(0), before.qubit(1));
        long saved =
                Math.min(keptCost, alone.costOf(kept, AxisFactors::cost)) - alone.costOf(rewritten, AxisFactors::cost);
        return saved > 0 || (saved == 0 && fewer > 0);
    }

    private static OperationBuffer run(List<Deferred> deferred, Approximations approximations) {
        OperationBuffer out = new OperationBuffer();
        InterruptPoll poll = new InterruptPoll(RUNS_BETWEEN_POLLS);
        for (Deferred writer : deferred) {
            poll.tick();
            writer.write(approximations, out);
        }
        return out;
    }

    private List<Deferred> read(List<DeviceStep> steps) {
        List<Deferred> deferred = new ArrayList<>();
        Int2ObjectHashMap<RotationMerger> mergers = new Int2ObjectHashMap<>();
        InterruptPoll poll = new InterruptPoll();
        for (DeviceStep step : steps) {
            poll.tick();
            switch (step) {
                case DeviceStep.OneQubit oneQubit ->
                    mergers.computeIfAbsent(oneQubit.qubit(), _ -> new RotationMerger(errors))
                            .add(oneQubit.quaternion(), oneQubit.gate());
                case DeviceStep.Parametric parametric -> throw Translator.needsRotation(parametric.angle());
                case DeviceStep.TwoQubit entangling -> addEntangling(entangling, mergers, deferred);
                case DeviceStep.Fence fence -> {
                    fence.qubits().forEach(qubit -> endRun(qubit, mergers.remove((int) qubit), deferred));
                    List<List<Deferred>> sides =
                            fence.sides().stream().map(this::read).toList();
                    deferred.add((approximations, out) -> out.add(
                            fence,
                            sides.stream()
                                    .map(side -> run(side, approximations))
                                    .toList()));
                }
            }
        }
        mergers.keySet().stream().sorted().forEach(qubit -> endRun(qubit, mergers.get((int) qubit), deferred));
        return deferred;
    }

    /**
     * Ends the runs on a two-qubit gate's qubits. Where its basis is a Clifford, rotations may still merge across it.
     */
    private void addEntangling(
            DeviceStep.TwoQubit entangling, Int2ObjectHashMap<RotationMerger> mergers, List<Deferred> deferred) {
        Entangler kind = entangling.kind();
        @Nullable RotationMerger[] sides = {mergers.remove(entangling.qubit(0)), mergers.remove(entangling.qubit(1))};
        for (int side = 0; side < 2; side++) {
            RotationMerger merger = sides[side];
            endRun(entangling.qubit(side), merger, deferred);
            if (merger != null && kind.hasCore() && kind.before(side).isClifford()) {
                merger.passCore(kind.before(side), kind.after(side));
                mergers.put(entangling.qubit(kind.swaps() ? 1 - side : side), merger);
            }
        }
        deferred.add((_, out) -> out.operations.add(entangling.gate()));
    }

    private void endRun(int qubit, @Nullable RotationMerger merger, List<Deferred> deferred) {
        List<AxisFactor> factors = merger == null ? List.of() : merger.cut();
        if (!factors.isEmpty()) {
            runs.add(factors);
            deferred.add((approximations, out) -> out.add(words.write(approximations.replace(factors)), qubit));
        }
    }
}
