package io.ketlane.hhl.internal.compiling;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Counts CX and one-qubit gates as they pass. Counts of pieces can be joined, so a repeated piece is visited once. */
public final class GateCount implements Consumer<Unitary> {
    private static final long UNLINKED = Long.MIN_VALUE / 4;

    /** Entry [to][from] is the longest chain of gates from one qubit's start to another's end, or is negative. */
    private long[][] chains;

    private long gates;
    private long twoQubitGates;

    public GateCount(int qubits) {
        chains = new long[qubits][qubits];
        for (int to = 0; to < qubits; to++) {
            Arrays.fill(chains[to], UNLINKED);
            chains[to][to] = 0;
        }
    }

    public static GateCount of(int qubits, List<Unitary> gates) {
        GateCount count = new GateCount(qubits);
        gates.forEach(count);
        return count;
    }

    @Override
    public void accept(Unitary gate) {
        Interrupts.check();
        long[] target = chains[gate.targets().getFirst()];
        long[] control = gate.controls().isEmpty()
                ? target
                : chains[gate.controls().getFirst().qubit()];
        for (int from = 0; from < target.length; from++) {
            target[from] = 1 + Math.max(target[from], control[from]);
            control[from] = target[from];
        }
        gates++;
        twoQubitGates += gate.controls().size();
    }

    /** Adds a piece, repeated, by squaring. */
    public GateCount append(GateCount piece, long times) {
        gates += times * piece.gates;
        twoQubitGates += times * piece.twoQubitGates;
        long[][] power = piece.chains;
        for (long rest = times; rest > 0; rest /= 2) {
            chains = rest % 2 == 1 ? join(chains, power) : chains;
            power = rest > 1 ? join(power, power) : power;
        }
        return this;
    }

    /** The count of the same gates in the opposite order. */
    public GateCount reversed() {
        GateCount reversed = new GateCount(chains.length).append(this, 1);
        for (int to = 0; to < chains.length; to++) {
            for (int from = 0; from < chains.length; from++) {
                reversed.chains[to][from] = chains[from][to];
            }
        }
        return reversed;
    }

    private static long[][] join(long[][] earlier, long[][] later) {
        long[][] joined = new long[earlier.length][earlier.length];
        for (int to = 0; to < joined.length; to++) {
            Arrays.fill(joined[to], UNLINKED);
            for (int via = 0; via < joined.length; via++) {
                for (int from = 0; from < joined.length; from++) {
                    joined[to][from] = Math.max(joined[to][from], earlier[via][from] + later[to][via]);
                }
            }
        }
        return joined;
    }

    public long gates() {
        return gates;
    }

    public long twoQubitGates() {
        return twoQubitGates;
    }

    public long depth() {
        return Arrays.stream(chains).flatMapToLong(Arrays::stream).max().orElseThrow();
    }
}
