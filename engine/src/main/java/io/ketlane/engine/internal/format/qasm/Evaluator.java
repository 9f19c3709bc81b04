package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Angle;
import io.ketlane.engine.internal.format.qasm.syntax.Overview;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Selection;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.TypeName;
import io.ketlane.engine.internal.format.qasm.values.Casts;
import io.ketlane.engine.internal.format.qasm.values.Functions;
import io.ketlane.engine.internal.format.qasm.values.Operators;
import io.ketlane.engine.internal.format.qasm.values.Place;
import io.ketlane.engine.internal.format.qasm.values.Type;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.StepBudget;
import io.ketlane.engine.internal.format.source.Token;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out expressions, and the places that they name. */
final class Evaluator {
    /** Statements, expressions and calls inside one another. It keeps well within a thread's stack. */
    private static final int MAX_DEPTH = 400;

    /** The expressions that do something. */
    interface Effects {
        Value measure(Syntax.MeasureExpression measurement, Scope scope);

        /** Null if there is no such subroutine. */
        @Nullable
        Value call(Syntax.Invocation call, Scope scope);
    }

    final StepBudget budget;

    private final Registers registers;
    private final Overview overview;
    private final Effects effects;
    private int depth;

    Evaluator(Registers registers, Overview overview, StepBudget budget, Effects effects) {
        this.registers = registers;
        this.overview = overview;
        this.budget = budget;
        this.effects = effects;
    }

    /** An error may come before its {@link #leave}, since nothing runs after one. */
    void enter(Token at) {
        budget.compute(1, at);
        if (++depth > MAX_DEPTH) {
            throw at.error("calls, blocks and expressions nest deeper than the limit of " + MAX_DEPTH);
        }
    }

    void leave() {
        depth--;
    }

    void leaveAll() {
        depth = 0;
    }

    Value value(Expression expression, Scope scope) {
        Token at = expression.at();
        enter(at);
        Value value = switch (expression) {
            case Syntax.Literal literal -> literal.value();
            case Syntax.Name _, Syntax.Index _ -> read(place(expression, scope), at);
            case Syntax.Unary(Token _, Expression inner) -> {
                Value operand = operand(inner, scope);
                yield at.locate(() -> Operators.unary(at.text(), operand));
            }
            case Syntax.Binary binary -> chain(binary, scope);
            case Syntax.Cast(Token _, TypeName type, Expression inner) -> convert(type, value(inner, scope), scope);
            case Syntax.Invocation call -> call(call, scope);
            case Syntax.MeasureExpression measurement -> effects.measure(measurement, scope);
            case Syntax.Elements(Token _, List<Expression> elements) -> new Value.Row(values(elements, scope));
        };
        leave();
        return value;
    }

    List<Value> values(List<Expression> expressions, Scope scope) {
        List<Value> values = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            values.add(value(expression, scope));
        }
        return values;
    }

    Value read(Place place, Token at) {
        budget.compute(place.cost(), at);
        return at.locate(place::get);
    }

    void write(Place place, Value value, Token at) {
        budget.compute(place.cost(), at);
        at.locate(() -> {
            place.set(value);
            return place;
        });
    }

    Angle angle(Expression expression, Scope scope) {
        return as(Casts::real, expression, scope);
    }

    boolean truth(Expression expression, Scope scope) {
        return as(Casts::truth, expression, scope);
    }

    long integer(Expression expression, Scope scope) {
        return as(Casts::integer, expression, scope);
    }

    <T> T as(Function<Value, T> conversion, Expression expression, Scope scope) {
        Value value = value(expression, scope);
        return expression.at().locate(() -> conversion.apply(value));
    }

    Value convert(TypeName name, Value value, Scope scope) {
        if (name.dimensions() != null) {
            throw name.at().error("an array cannot be cast to or returned");
        }
        Type type = type(name, scope);
        budget.compute(type.bits() / Long.SIZE, name.at());
        return name.at().locate(() -> Casts.to(type, value));
    }

    /** The scope of one round of a loop, which holds its variable. */
    Scope roundOf(Syntax.For loop, Value value, Scope outer) {
        Scope scope = outer.inner();
        scope.declare(
                loop.at(), Place.holding(loop.type() == null ? value : convert(loop.type(), value, outer)), false);
        return scope;
    }

    /** The type, or that of an array's elements. */
    Type type(TypeName name, Scope scope) {
        long width = name.width() == null ? 0 : integer(name.width(), scope);
        int most = name.kind() == Type.Kind.BIT ? Registers.MAX_SIZE : Type.MAX_BITS / 2;
        if (name.width() != null && (width < 1 || width > most)) {
            throw name.at().error("a width of " + width + " is outside the limits of 1 and " + most);
        }
        return new Type(name.kind(), (int) width);
    }

    Place place(Expression expression, Scope scope) {
        Token at = expression.at();
        if (expression instanceof Syntax.Index(Token _, Expression base, List<Selection> selections)) {
            enter(at);
            Place chosen = new Selections(this, scope).select(place(base, scope), selections, at);
            leave();
            return chosen;
        } else if (!(expression instanceof Syntax.Name)) {
            return Place.holding(value(expression, scope));
        }
        Scope.Binding binding = scope.find(at);
        if (binding != null) {
            return binding.place();
        }
        int physical = Overview.physicalQubit(at);
        if (physical < 0) {
            throw at.error(at.quoted() + " is not declared");
        }
        return registers.physical(physical, at);
    }

    /** A place that may be assigned. */
    Place variable(Expression expression, Scope scope) {
        Token at = expression.at();
        Expression root = expression;
        while (root instanceof Syntax.Index index) {
            root = index.base();
        }
        Scope.Binding binding = scope.find(at);
        if (!(root instanceof Syntax.Name) || (binding != null && binding.constant())) {
            throw at.error(at.quoted() + " is not a variable, so it cannot be assigned");
        }
        return place(expression, scope);
    }

    Place.Qubits qubits(Expression expression, Scope scope) {
        Token at = expression.at();
        if (at.type() == Token.Category.NAME && scope.find(at) == null && Overview.physicalQubit(at) < 0) {
            throw at.error("the quantum register " + at.quoted() + " is not declared");
        } else if (place(expression, scope) instanceof Place.Qubits qubits) {
            return qubits;
        }
        throw at.error(at.quoted() + " is not a quantum register");
    }

    Value apply(String operator, Value left, Value right, Token at) {
        Value result = at.locate(() -> Operators.binary(operator, left, right));
        if (result instanceof Value.Row(List<Value> elements)) {
            budget.compute(elements.size(), at);
        } else if (left instanceof Value.Whole a && right instanceof Value.Whole b && result instanceof Value.Whole c) {
            int bits = Math.max(
                    Math.max(a.number().bitLength(), b.number().bitLength()),
                    Math.max(c.number().bitLength(), c.type().width()));
            budget.compute(bits / Byte.SIZE, at);
        }
        return result;
    }

    /** A long sum leans to the left, and is worked from there without recursion. */
    private Value chain(Syntax.Binary last, Scope scope) {
        Deque<Syntax.Binary> steps = new ArrayDeque<>(2);
        Expression first = last;
        while (first instanceof Syntax.Binary binary) {
            steps.push(binary);
            first = binary.left();
        }
        Value value = operand(first, scope);
        for (Syntax.Binary step : steps) {
            Token at = step.at();
            Value left = value;
            if (at.is("&&") || at.is("||")) {
                boolean holds = at.locate(() -> Casts.truth(left));
                value = Value.of(holds == at.is("&&") ? truth(step.right(), scope) : holds);
            } else {
                value = apply(at.text(), left, operand(step.right(), scope), at);
                // Nobody writes 1/n to get 0.
                if (at.is("/") && step.left().at().is("1") && value.equals(Value.of(0))) {
                    overview.warnings().integerDivision(at);
                }
            }
        }
        return value;
    }

    /** In pytket's OpenQASM 2, a register in arithmetic or an assignment is a machine's integer, whatever its size. */
    Value operand(Expression expression, Scope scope) {
        Value value = value(expression, scope);
        return !overview.isVersion3()
                        && value instanceof Value.Whole(Type type, BigInteger number)
                        && type.kind() == Type.Kind.BIT
                        && type.width() > 0
                ? new Value.Whole(Type.INT, number)
                : value;
    }

    private Value call(Syntax.Invocation call, Scope scope) {
        Value result = effects.call(call, scope);
        if (result != null) {
            return result;
        } else if (call.at().is("sizeof")) {
            return sizeOf(call, scope);
        }
        List<Value> arguments = values(call.arguments(), scope);
        if (!arguments.isEmpty() && arguments.getFirst() instanceof Value.Whole whole) {
            budget.compute(Math.max(whole.type().width(), whole.number().bitLength()) / Byte.SIZE, call.at());
        }
        return call.at().locate(() -> Functions.call(call.at().text(), arguments));
    }

    private Value sizeOf(Syntax.Invocation call, Scope scope) {
        List<Expression> arguments = call.arguments();
        if (arguments.isEmpty() || arguments.size() > 2) {
            throw call.at().error("'sizeof' takes an array, and perhaps a dimension");
        }
        Place place = place(arguments.getFirst(), scope);
        long dimension = arguments.size() == 1 ? 0 : integer(arguments.getLast(), scope);
        for (; dimension > 0 && place instanceof Place.Array(List<Place> rows) && !rows.isEmpty(); dimension--) {
            place = rows.getFirst();
        }
        if (dimension != 0 || place instanceof Place.Scalar) {
            throw call.at().error(arguments.getFirst().at().quoted() + " has no such dimension");
        }
        return Value.of(place.size());
    }
}
