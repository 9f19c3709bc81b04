package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.values.Casts;
import io.ketlane.engine.internal.format.qasm.values.Operators;
import io.ketlane.engine.internal.format.qasm.values.Place;
import io.ketlane.engine.internal.format.qasm.values.Undecided;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.StepBudget;
import io.ketlane.engine.internal.format.source.Token;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Turns a condition into nested branches, each of which compares some counted bits with one value. */
record Conditions(Recorder recorder, Scope scope, Evaluator evaluator, StepBudget budget) {
    /** Operations, with their number once every branch inside is written out. */
    record Block(List<Operation> operations, long size) {}

    sealed interface Test {}

    record Known(boolean holds) implements Test {}

    private record Equal(Token at, List<Integer> bits, BigInteger value) implements Test {}

    private record Not(Test inner) implements Test {}

    private record Both(Token at, Test left, Test right) implements Test {}

    Test read(Expression condition) {
        Token at = condition.at();
        evaluator.enter(at);
        Test test = switch (condition) {
            case Syntax.Unary(Token _, Expression inner) when at.is("!") -> not(read(inner));
            case Syntax.Binary(Token _, Expression left, Expression right)
            when at.is("&&") -> both(at, read(left), () -> read(right));
            case Syntax.Binary(Token _, Expression left, Expression right)
            when at.is("||") -> not(both(at, not(read(left)), () -> not(read(right))));
            case Syntax.Binary(Token _, Expression left, Expression right)
            when (at.is("==") || at.is("!=")) && (isBits(left) || isBits(right)) -> {
                Test equal = isBits(left)
                        ? equality(left, () -> evaluator.value(right, scope))
                        : equality(right, () -> evaluator.value(left, scope));
                yield at.is("==") ? equal : not(equal);
            }
            default ->
                isBits(condition)
                        ? not(equality(condition, () -> Value.of(0)))
                        : new Known(evaluator.truth(condition, scope));
        };
        evaluator.leave();
        return test;
    }

    Block branch(Test test, Block then, Block otherwise) {
        return switch (test) {
            case Known(boolean holds) -> holds ? then : otherwise;
            case Not(Test inner) -> branch(inner, otherwise, then);
            case Both(Token at, Test left, Test right) -> {
                // The second side is written out twice.
                budget.spend(otherwise.size, at);
                yield branch(left, branch(right, then, otherwise), otherwise);
            }
            case Equal(Token at, List<Integer> bits, BigInteger value) -> {
                long own = 1L + bits.size() / 64;
                budget.spend(own, at);
                Operation branch =
                        at.locate(() -> new Operation.If(bits, value, then.operations, otherwise.operations));
                yield new Block(List.of(branch), own + then.size + otherwise.size);
            }
        };
    }

    private static Test not(Test test) {
        return test instanceof Known(boolean holds) ? new Known(!holds) : new Not(test);
    }

    private Test both(Token at, Test left, Supplier<Test> right) {
        if (left instanceof Known(boolean holds)) {
            return holds ? right.get() : left;
        }
        // The right side may call a subroutine, which must not run unless the left side holds.
        List<Test> read = new ArrayList<>(1);
        if (!recorder.aside(() -> read.add(right.get())).operations.isEmpty()) {
            throw new Undecided();
        }
        return new Both(at, left, read.getFirst());
    }

    private boolean isBits(Expression expression) {
        Scope.Binding binding = expression instanceof Syntax.Name || expression instanceof Syntax.Index
                ? scope.find(expression.at())
                : null;
        return binding != null && binding.place() instanceof Place.BitRegister;
    }

    private Test equality(Expression reference, Supplier<Value> other) {
        Token at = reference.at();
        Place.BitRegister bits = (Place.BitRegister) evaluator.place(reference, scope);
        budget.compute(bits.cost(), at);
        List<Recorder.RecordedBit> cells = bits.members().stream()
                .filter(Recorder.RecordedBit.class::isInstance)
                .map(Recorder.RecordedBit.class::cast)
                .filter(cell -> cell.output >= 0)
                .toList();
        // Bits that are only assigned are a constant, such as the secret of an oracle.
        boolean constant = cells.size() < bits.size()
                || (cells.stream().noneMatch(cell -> cell.measured)
                        && cells.stream().anyMatch(cell -> cell.assigned));
        Value own = constant ? bits.get() : null;
        Value value = other.get();
        if (own != null) {
            return new Known(at.locate(() -> Casts.truth(Operators.binary("==", own, value))));
        }

        return new Equal(at, recorder.numbers(cells, at), at.locate(() -> Casts.exact(value)));
    }
}
