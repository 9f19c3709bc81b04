package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.Composites;
import io.ketlane.engine.internal.circuit.Script;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.values.Bit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program on a machine. An outcome is drawn only once its bit is read or its qubit is used again, so that final
 * measurements stay final, and one state serves all their shots.
 */
final class LiveRun implements Target {
    private final Script.Machine machine;
    private final List<LiveBit> outputs = new ArrayList<>();

    /** By qubit, the measurement whose outcome has not been drawn. */
    private final Map<Integer, Waiting> waiting = new HashMap<>();

    /** The parts so far of one call, which no collapse may come between. */
    private final List<Unitary> parts = new ArrayList<>();

    private long outcomes;

    LiveRun(Script.Machine machine) {
        this.machine = machine;
    }

    private static final class Waiting {
        final int qubit;

        @Nullable
        LiveBit into;

        Waiting(int qubit) {
            this.qubit = qubit;
        }
    }

    private final class LiveBit implements Bit {
        boolean value;

        @Nullable
        Waiting source;

        @Override
        public boolean get() {
            if (source != null) {
                draw(source.qubit);
            }
            return value;
        }

        @Override
        public void set(boolean one) {
            if (source != null) {
                source.into = null;
                source = null;
            }
            value = one;
        }
    }

    @Override
    public Bit newBit(int output) {
        LiveBit cell = new LiveBit();
        if (output >= 0) {
            outputs.add(cell);
        }
        return cell;
    }

    @Override
    public void apply(Unitary gate) {
        parts.add(gate);
        for (int qubit : gate.qubits()) {
            draw(qubit);
        }
        if (!Composites.continues(gate)) {
            parts.forEach(machine::apply);
            parts.clear();
        }
    }

    @Override
    public void measure(int qubit, @Nullable Bit bit) {
        draw(qubit);
        Waiting measurement = new Waiting(qubit);
        LiveBit cell = bit instanceof LiveBit own ? own : new LiveBit();
        cell.set(false);
        cell.source = measurement;
        measurement.into = cell;
        waiting.put(qubit, measurement);
        if (bit != null && !(bit instanceof LiveBit)) {
            bit.set(cell.get());
        }
    }

    @Override
    public void reset(int qubit) {
        draw(qubit);
        machine.reset(qubit);
    }

    @Override
    public void allowClassicalEffect() {}

    @Override
    public void branch(Expression condition, Scope scope, Evaluator evaluator, Runnable then, Runnable otherwise) {
        (evaluator.truth(condition, scope) ? then : otherwise).run();
    }

    @Override
    public long outcomes() {
        return outcomes;
    }

    /** The counted bits as the program left them. */
    Script.Ending ending() {
        BitSet bits = new BitSet();
        List<Operation.Measure> last = new ArrayList<>();
        for (int bit = 0; bit < outputs.size(); bit++) {
            LiveBit cell = outputs.get(bit);
            bits.set(bit, cell.value);
            if (cell.source != null) {
                last.add(new Operation.Measure(cell.source.qubit, bit));
            }
        }
        return new Script.Ending(bits, last, false);
    }

    private void draw(int qubit) {
        Waiting measurement = waiting.remove(qubit);
        if (measurement != null) {
            outcomes++;
            boolean one = machine.measure(qubit);
            if (measurement.into != null) {
                measurement.into.set(one);
            }
        }
    }
}
