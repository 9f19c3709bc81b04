package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.internal.machine.Interrupts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts primitives into runs on a few qubits each, in an order in which the runs can be applied. */
final class Runs {
    static final class Run {
        final List<Primitive> members = new ArrayList<>(4);

        /** None for a primitive that can join no run, which stands alone. */
        long qubits;

        double cost;

        private void add(Primitive primitive) {
            Interrupts.check();
            members.add(primitive);
            cost += primitive.cost();
        }
    }

    private final int width;
    private final @Nullable Run[] open = new Run[Long.SIZE];
    private final List<Run> closed = new ArrayList<>();

    private Runs(int width) {
        this.width = width;
    }

    static List<Run> of(List<Primitive> primitives, int width) {
        Runs runs = new Runs(width);
        for (Primitive primitive : primitives) {
            runs.add(primitive);
        }
        runs.closeAll(-1L);
        return runs.closed;
    }

    private void add(Primitive primitive) {
        Interrupts.check();
        long qubits = primitive.qubitMask();
        if (qubits == 0 || Long.bitCount(qubits) > width || !PrimitiveProduct.accepts(primitive)) {
            closeAll(qubits);
            closed.add(new Run());
            closed.getLast().add(primitive);
            return;
        }
        Run merged = null;
        long span = qubits;
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            Run run = open[Long.numberOfTrailingZeros(rest)];
            if (run == null || run == merged) {
                continue;
            }
            if (Long.bitCount(span | run.qubits) > width) {
                close(run);
            } else {
                span |= run.qubits;
                merged = merged == null ? run : absorb(merged, run);
            }
        }
        Run run = merged == null ? new Run() : merged;
        run.add(primitive);
        run.qubits = span;
        assign(span, run);
    }

    private Run absorb(Run into, Run other) {
        into.members.addAll(other.members);
        into.cost += other.cost;
        assign(other.qubits, into);
        return into;
    }

    private void assign(long qubits, @Nullable Run run) {
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            open[Long.numberOfTrailingZeros(rest)] = run;
        }
    }

    private void closeAll(long qubits) {
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            Run run = open[Long.numberOfTrailingZeros(rest)];
            if (run != null) {
                close(run);
            }
        }
    }

    private void close(Run run) {
        assign(run.qubits, null);
        closed.add(run);
    }
}
