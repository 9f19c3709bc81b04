package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.values.Bit;
import io.ketlane.engine.internal.format.qasm.values.Undecided;
import io.ketlane.engine.internal.format.source.StepBudget;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists a program's operations, and throws {@link Undecided} at whatever a list cannot say. */
final class Recorder implements Target {
    private final StepBudget budget;
    private final BitSet preset = new BitSet();

    /** Qubits whose outcome was dropped. That makes no difference so long as nothing more is done to them. */
    private final BitSet discarded = new BitSet();

    /** Many conditions compare the same register, and share one list of its bits. */
    private final Map<List<RecordedBit>, List<Integer>> compared = new HashMap<>();

    private List<Operation> operations = new ArrayList<>();
    private final Barriers barriers = new Barriers();

    /** The operations outside any branch. */
    private final List<Operation> outermost = operations;

    private int openBranches;

    Recorder(StepBudget budget) {
        this.budget = budget;
    }

    /** A counted bit can be assigned until an operation uses it, since that only changes what it starts as. */
    final class RecordedBit implements Bit {
        final int output;
        boolean assigned;
        boolean measured;
        private boolean compared;
        private boolean value;

        private RecordedBit(int output) {
            this.output = output;
        }

        @Override
        public boolean get() {
            if (measured) {
                throw new Undecided();
            }
            return value;
        }

        @Override
        public void set(boolean one) {
            if (measured || (compared && one != value)) {
                throw new Undecided();
            }
            assigned = true;
            value = one;
            if (output >= 0) {
                preset.set(output, one);
            }
        }
    }

    List<Operation> operations() {
        return operations;
    }

    Barriers barriers() {
        return barriers;
    }

    BitSet preset() {
        return preset;
    }

    @Override
    public Bit newBit(int output) {
        return new RecordedBit(output);
    }

    @Override
    public void apply(Unitary gate) {
        add(gate);
    }

    @Override
    public void barrier(List<List<Integer>> operands) {
        barriers.add(outermost.size(), operands);
    }

    @Override
    public void measure(int qubit, @Nullable Bit bit) {
        if (bit == null) {
            discarded.set(qubit);
        } else if (bit instanceof RecordedBit cell && cell.output >= 0) {
            cell.measured = true;
            operations.add(new Operation.Measure(qubit, cell.output));
        } else {
            throw new Undecided();
        }
    }

    @Override
    public void reset(int qubit) {
        add(new Operation.Reset(qubit));
    }

    @Override
    public void allowClassicalEffect() {
        if (openBranches > 0) {
            throw new Undecided();
        }
    }

    @Override
    public void branch(Expression condition, Scope scope, Evaluator evaluator, Runnable then, Runnable otherwise) {
        Conditions conditions = new Conditions(this, scope, evaluator, budget);
        Conditions.Test test = conditions.read(condition);
        if (test instanceof Conditions.Known(boolean holds)) {
            (holds ? then : otherwise).run();
        } else {
            Conditions.Block first = aside(then);
            operations.addAll(conditions.branch(test, first, aside(otherwise)).operations());
        }
    }

    @Override
    public long outcomes() {
        return 0;
    }

    /** The numbers of some counted bits, which an operation is about to compare. */
    List<Integer> numbers(List<RecordedBit> cells, Token at) {
        return compared.computeIfAbsent(cells, _ -> {
            budget.compute(32L * cells.size(), at);
            cells.forEach(cell -> cell.compared = true);
            return List.copyOf(cells.stream().map(cell -> cell.output).toList());
        });
    }

    /** The operations of something that may or may not come to run. */
    Conditions.Block aside(Runnable statements) {
        List<Operation> outer = operations;
        long before = budget.used();
        operations = new ArrayList<>();
        openBranches++;
        statements.run();
        openBranches--;
        Conditions.Block block = new Conditions.Block(List.copyOf(operations), budget.used() - before);
        operations = outer;
        return block;
    }

    private void add(Operation operation) {
        if (!discarded.isEmpty() && operation.qubits().stream().anyMatch(discarded::get)) {
            throw new Undecided();
        }
        operations.add(operation);
    }
}
