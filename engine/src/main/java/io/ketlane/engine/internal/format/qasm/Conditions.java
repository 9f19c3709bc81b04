package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.format.qasm.Syntax.Expression;
import io.ketlane.engine.internal.format.source.StepBudget;
import io.ketlane.engine.internal.format.source.Token;
import java.math.BigInteger;
import java.util.List;

/** Turns a condition into nested branches, each of which compares some bits with one value. */
record Conditions(Registers registers, Values values, StepBudget budget) {
    /** Operations, with their number once every branch inside is written out. */
    record Block(List<Operation> operations, long size) {}

    Block branch(Expression condition, Block then, Block otherwise) {
        Token at = condition.at();
        return switch (condition) {
            case Syntax.Unary(Token _, Expression inner) when at.is("!") -> branch(inner, otherwise, then);
            case Syntax.Binary(Token _, Expression left, Expression right)
            when at.is("&&") -> branch(left, branch(right, then, otherwise), again(otherwise, at));
            case Syntax.Binary(Token _, Expression left, Expression right)
            when at.is("||") -> branch(left, again(then, at), branch(right, then, otherwise));
            case Syntax.Binary(Token _, Expression left, Expression right)
            when at.is("==") -> equality(left, right, then, otherwise);
            case Syntax.Binary(Token _, Expression left, Expression right)
            when at.is("!=") -> equality(left, right, otherwise, then);
            case Syntax.Reference bits
            when isRegister(bits) -> compare(bits, BigInteger.ZERO, /* then= */ otherwise, /* otherwise= */ then);
            case Syntax.Reference _, Syntax.Literal _ -> values.constant(condition) != 0 ? then : otherwise;
            default -> throw at.error(at.quoted() + " is not supported in a condition; use ==, !=, !, && and ||");
        };
    }

    private Block equality(Expression left, Expression right, Block then, Block otherwise) {
        if (left instanceof Syntax.Reference bits && isRegister(bits)) {
            return compare(bits, values.bigInteger(right), then, otherwise);
        } else if (right instanceof Syntax.Reference bits && isRegister(bits)) {
            return compare(bits, values.bigInteger(left), then, otherwise);
        }
        return values.constant(left) == values.constant(right) ? then : otherwise;
    }

    /** Both && and || write one side out twice. */
    private Block again(Block side, Token at) {
        budget.spend(side.size, at);
        return side;
    }

    private boolean isRegister(Syntax.Reference reference) {
        return registers.has(reference.at().text());
    }

    private Block compare(Syntax.Reference reference, BigInteger value, Block then, Block otherwise) {
        List<Integer> bits = registers.resolve(reference, false, values).members();
        long own = 1L + bits.size() / 64;
        budget.spend(own, reference.at());
        Operation.If branch =
                reference.at().locate(() -> new Operation.If(bits, value, then.operations, otherwise.operations));
        return new Block(List.of(branch), own + then.size + otherwise.size);
    }
}
