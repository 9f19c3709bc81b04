package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.internal.format.qasm.syntax.Overview;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Call;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Role;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Statement;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.TypeName;
import io.ketlane.engine.internal.format.qasm.values.Casts;
import io.ketlane.engine.internal.format.qasm.values.Place;
import io.ketlane.engine.internal.format.qasm.values.Undecided;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.StepBudget;
import io.ketlane.engine.internal.format.source.Token;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a program's statements on a {@link Target}. */
final class Interpreter implements Evaluator.Effects {
    /** The rounds, in one shot, of loops that go on until measurements say otherwise. */
    private static final int MAX_MEASURED_ROUNDS = 100_000;

    final Registers registers = new Registers();
    final Declarations declarations;

    private final Scope globals = Scope.BUILT_IN.inner();
    private final Map<String, Syntax.Subroutine> subroutines = new HashMap<>();
    private final Target target;
    private final StepBudget budget;
    private final Evaluator evaluator;
    private final QuantumStatements quantum;

    /** The jump that is under way, if any. Statements are skipped until something takes it. */
    private @Nullable Token jump;

    private @Nullable Value returned;
    private boolean ended;
    private int measuredRounds;

    /** How often the loops around it are sure to run the current statement, so that too many are refused at once. */
    private double repeats = 1;

    /** Unwinds expressions as well as statements, which an {@code end} in a subroutine needs. */
    private static final class End extends RuntimeException {
        private static final long serialVersionUID = 1;

        End() {
            super(null, null, false, false);
        }
    }

    Interpreter(Target target, Overview overview, StepBudget budget, Map<String, Double> inputs) {
        this.target = target;
        this.budget = budget;
        evaluator = new Evaluator(registers, overview, budget, this);
        declarations = new Declarations(evaluator, registers, target, inputs);
        quantum = new QuantumStatements(evaluator, target, new GateExpander(evaluator, globals, overview));
    }

    /** Runs a top-level statement. After an {@code end}, it only declares. */
    void run(Statement statement) {
        if (ended) {
            declare(statement);
            return;
        }
        try {
            execute(statement, globals);
        } catch (End end) {
            ended = true;
            evaluator.leaveAll();
        }
    }

    /** Takes only what a top-level statement declares. Its variables' values are not known. */
    void declare(Statement statement) {
        try {
            if (statement instanceof Syntax.Declaration declaration && declaration.role() == Role.VARIABLE) {
                Place place = declarations.create(declaration, globals, true);
                globals.declare(
                        declaration.at(),
                        place instanceof Place.Qubits ? place : Place.holding(Declarations.unknown(place)),
                        false);
            } else if (statement instanceof Syntax.Declaration
                    || statement instanceof Syntax.Definition
                    || statement instanceof Syntax.Subroutine) {
                execute(statement, globals);
            }
        } catch (Undecided | End unknown) {
            throw statement
                    .at()
                    .error("the size or value of " + statement.at().quoted()
                            + " must be made of constants, not of inputs or variables");
        }
    }

    @Override
    public Value measure(Syntax.MeasureExpression measurement, Scope scope) {
        return quantum.outcomes(measurement.at(), evaluator.qubits(measurement.qubits(), scope));
    }

    @Override
    public @Nullable Value call(Syntax.Invocation call, Scope scope) {
        Syntax.Subroutine subroutine = subroutines.get(call.at().text());
        if (subroutine != null && subroutine.result() == null) {
            throw call.at().error(call.at().quoted() + " returns no value");
        }
        return subroutine == null ? null : invoke(subroutine, call.arguments(), call.at(), scope);
    }

    private void execute(Statement statement, Scope scope) {
        evaluator.enter(statement.at());
        switch (statement) {
            case Call call -> call(call, scope);
            case Syntax.Assignment assignment -> assign(assignment, scope);
            case Syntax.Declaration declaration -> declare(declaration, scope);
            case Syntax.Evaluation(Token at, Syntax.MeasureExpression(Token _, Expression qubits)) ->
                quantum.measure(at, evaluator.qubits(qubits, scope), null);
            case Syntax.Evaluation evaluation -> evaluator.value(evaluation.value(), scope);
            case Syntax.Reset reset -> quantum.reset(reset, scope);
            case Syntax.Idle idle -> quantum.idle(idle, scope);
            case Syntax.Matrix matrix -> quantum.apply(matrix, scope);
            case Syntax.Alias alias -> declarations.alias(alias, scope);
            case Syntax.Definition definition -> quantum.gates.define(definition);
            case Syntax.Subroutine subroutine -> define(subroutine);
            case Syntax.Block block -> execute(block.body(), scope.inner(), repeats);
            case Syntax.If(Token _, Expression condition, List<Statement> then, List<Statement> otherwise) ->
                target.branch(
                        condition,
                        scope,
                        evaluator,
                        () -> execute(then, scope.inner(), 1),
                        () -> execute(otherwise, scope.inner(), 1));
            case Syntax.Switch choice -> choose(choice, scope);
            case Syntax.For loop -> loop(loop, scope);
            case Syntax.While loop -> loop(loop, scope);
            case Syntax.Jump start -> jump(start, scope);
            case Syntax.Include _ -> throw new IllegalStateException("includes are resolved as they are parsed");
        }
        evaluator.leave();
    }

    private void execute(List<Statement> statements, Scope scope, double times) {
        double outer = repeats;
        long held = declarations.held();
        repeats = times;
        for (int i = 0; i < statements.size() && jump == null; i++) {
            execute(statements.get(i), scope);
        }
        repeats = outer;
        declarations.release(held);
    }

    @SuppressWarnings("ReferenceEquality")
    private void declare(Syntax.Declaration declaration, Scope scope) {
        Place place = declarations.create(declaration, scope, scope == globals);
        if (declaration.value() != null) {
            store(place, declaration.value(), declaration.at(), scope);
        }
        scope.declare(declaration.at(), place, declaration.role() == Role.CONSTANT);
    }

    private void assign(Syntax.Assignment assignment, Scope scope) {
        Token at = assignment.at();
        Place place = evaluator.variable(assignment.target(), scope);
        if (!(assignment.value() instanceof Syntax.MeasureExpression)) {
            target.allowClassicalEffect();
        }
        if (assignment.operator().isEmpty()) {
            store(place, assignment.value(), at, scope);
        } else {
            Value old = evaluator.read(place, at);
            evaluator.write(
                    place,
                    evaluator.apply(assignment.operator(), old, evaluator.value(assignment.value(), scope), at),
                    at);
        }
    }

    private void store(Place place, Expression value, Token at, Scope scope) {
        if (value instanceof Syntax.MeasureExpression(Token word, Expression qubits)
                && place instanceof Place.BitRegister bits) {
            quantum.measure(word, evaluator.qubits(qubits, scope), bits);
        } else {
            evaluator.write(place, evaluator.operand(value, scope), at);
        }
    }

    private void choose(Syntax.Switch choice, Scope scope) {
        BigInteger subject = evaluator.as(Casts::exact, choice.subject(), scope);
        List<Statement> chosen = choice.otherwise();
        Set<BigInteger> labels = new HashSet<>();
        for (Syntax.Case option : choice.cases()) {
            for (Expression label : option.labels()) {
                BigInteger value = evaluator.as(Casts::exact, label, scope);
                if (!labels.add(value)) {
                    throw label.at().error("the switch has the case " + value + " twice");
                }
                chosen = value.equals(subject) ? option.body() : chosen;
            }
        }
        execute(chosen, scope.inner(), 1);
    }

    private void loop(Syntax.For loop, Scope scope) {
        Selections.Sequence values = new Selections(evaluator, scope).loop(loop.values());
        double times = loop.mayLeave() ? 1 : repeats * (double) values.size();
        new StepBudget().require(times, loop.at());
        for (long i = 0; i < values.size(); i++) {
            Scope own = evaluator.roundOf(loop, values.at().apply(i), scope);
            if (!round(loop.body(), own.inner(), times, loop.at())) {
                break;
            }
        }
    }

    private void loop(Syntax.While loop, Scope scope) {
        for (long drawn = target.outcomes(); evaluator.truth(loop.condition(), scope); ) {
            if (target.outcomes() > drawn && ++measuredRounds > MAX_MEASURED_ROUNDS) {
                throw loop.at()
                        .error("loops that depend on measurements pass the limit of " + MAX_MEASURED_ROUNDS
                                + " rounds in one shot");
            }
            drawn = target.outcomes();
            if (!round(loop.body(), scope.inner(), 1, loop.at())) {
                break;
            }
        }
    }

    /** Tells whether the loop goes on. */
    private boolean round(List<Statement> body, Scope scope, double times, Token at) {
        budget.spend(1, at);
        execute(body, scope, times);
        Token taken = jump;
        if (taken != null && !taken.is("return")) {
            jump = null;
        }
        return taken == null || taken.is("continue");
    }

    private void jump(Syntax.Jump start, Scope scope) {
        target.allowClassicalEffect();
        if (start.at().is("end")) {
            throw new End();
        }
        returned = start.value() == null ? null : evaluator.value(start.value(), scope);
        jump = start.at();
    }

    private void define(Syntax.Subroutine subroutine) {
        Token name = subroutine.at();
        if (quantum.gates.isDefined(name) || subroutines.putIfAbsent(name.text(), subroutine) != null) {
            throw name.error(name.quoted() + " is already defined");
        }
    }

    /** Early programs give a subroutine its qubits as they would a gate. */
    private void call(Call call, Scope scope) {
        Token name = call.at();
        Syntax.Subroutine subroutine = subroutines.get(name.text());
        if (subroutine == null) {
            if (!call.operands().isEmpty() || !call.arguments().isEmpty() || scope.find(name) == null) {
                quantum.call(call, scope);
            }
        } else if (call.modifiers().isEmpty()) {
            invoke(
                    subroutine,
                    Stream.concat(call.arguments().stream(), call.operands().stream())
                            .toList(),
                    name,
                    scope);
        } else {
            throw name.error(name.quoted() + " is a subroutine, and only a gate takes modifiers");
        }
    }

    private @Nullable Value invoke(Syntax.Subroutine subroutine, List<Expression> arguments, Token at, Scope caller) {
        budget.spend(1, at);
        long held = declarations.held();
        Scope scope = new Parameters(evaluator, declarations, globals, caller).bind(subroutine, arguments, at);
        execute(subroutine.body(), scope, 1);
        declarations.release(held);
        Value value = jump == null ? null : returned;
        jump = null;
        TypeName type = subroutine.result();
        if ((type == null) != (value == null)) {
            throw at.error(at.quoted()
                    + (type == null ? " returns a value, but declares none" : " ended without returning its value"));
        }
        return type == null || value == null ? null : evaluator.convert(type, value, globals);
    }
}
