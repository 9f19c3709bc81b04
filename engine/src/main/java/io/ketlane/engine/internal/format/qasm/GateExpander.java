package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation.Control;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.Composites;
import io.ketlane.engine.internal.definition.GateNames;
import io.ketlane.engine.internal.format.qasm.syntax.Overview;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Call;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Modifier;
import io.ketlane.engine.internal.format.qasm.values.Casts;
import io.ketlane.engine.internal.format.qasm.values.Place;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.StepBudget;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Expands a gate's call, with its modifiers, into the engine's gates. */
final class GateExpander {
    /** A larger gate of a file's own is a subroutine, which no device has. These bound the memory that marks take. */
    private static final int MAX_MARKED_SIZE = 1_000;

    private static final int MAX_MARKED_DEPTH = 6;

    private final GateTable table = new GateTable();
    private final Evaluator evaluator;
    private final StepBudget budget;
    private final Scope globals;
    private final Overview overview;

    GateExpander(Evaluator evaluator, Scope globals, Overview overview) {
        this.evaluator = evaluator;
        this.globals = globals;
        this.overview = overview;
        budget = evaluator.budget;
    }

    /** A call whose arguments have been worked out, once for all the qubits that it is repeated along. */
    final class Application {
        private final Call call;
        private final GateTable.Known gate;
        private final List<Angle> angles;

        /** For each modifier, its number of controls or its power. */
        private final double[] amounts;

        private Application(Call call, GateTable.Known gate, Scope scope) {
            this.call = call;
            this.gate = gate;
            if (call.arguments().size() != gate.parameters()) {
                throw call.at()
                        .error(call.at().quoted() + " takes " + gate.parameters() + " parameters, not "
                                + call.arguments().size());
            }

            amounts = new double[call.modifiers().size()];
            for (int i = 0; i < amounts.length; i++) {
                amounts[i] = amount(call.modifiers().get(i), scope);
            }

            angles = new ArrayList<>(gate.parameters());
            for (Expression argument : call.arguments()) {
                angles.add(evaluator.angle(argument, scope));
            }
        }

        void expand(List<Integer> operands, GateSink out) {
            Token at = call.at();
            budget.require(gate.size(), at);
            if (operands.size() > GateTable.MAX_OPERANDS) {
                throw at.error("a gate has more than the limit of " + GateTable.MAX_OPERANDS + " qubits");
            } else if (operands.size() > 1 && new HashSet<>(operands).size() < operands.size()) {
                throw at.error(at.quoted() + " is given the same qubit twice");
            }
            List<Control> controls = controls(operands);
            List<Integer> targets = operands.subList(controls.size(), operands.size());
            if (call.modifiers().isEmpty() && !isNamed()) {
                apply(targets, out);
                return;
            }
            HeldParts held = new HeldParts();
            apply(targets, held);
            for (int i = amounts.length - 1; i >= 0; i--) {
                Modifier modifier = call.modifiers().get(i);
                if (!isControl(modifier)) {
                    raise(held, amounts[i], targets, modifier.at());
                }
            }
            List<Unitary> parts = new ArrayList<>(held.gates.size());
            for (Unitary inner : held.gates) {
                budget.compute(controls.size() + inner.controls().size(), at);
                parts.add(
                        controls.isEmpty()
                                ? inner
                                : new Unitary(
                                        inner.gate(),
                                        inner.targets(),
                                        Stream.concat(controls.stream(), inner.controls().stream())
                                                .toList()));
            }
            if (isNamed() || (gate.builtIn() && !isToldByKind(parts))) {
                String name = "c".repeat(controls.size()) + GateNames.canonical(at.text());
                parts = Composites.join(parts, name, gate.builtIn(), operands);
            }
            held.gates = parts;
            budget.compute(8L * held.barriers.list().size(), at);
            held.sendTo(out);
        }

        /** Whether its parts must carry its name. Devices tell u2 from u3, though both are one U. */
        private boolean isNamed() {
            if (gate.builtIn()) {
                return gate.primitive() == null || call.at().is("u2");
            }
            return gate.size() <= MAX_MARKED_SIZE && gate.depth() <= MAX_MARKED_DEPTH;
        }

        private static boolean isToldByKind(List<Unitary> parts) {
            return parts.size() == 1 && parts.getFirst().gate().kind() != Gate.Kind.UNITARY;
        }

        /**
         * The specification's U is exp(iθ/2) times the one that tools write. A body that takes that factor off again was
         * written for the specification, and means the tools' gate.
         */
        private boolean undoesPhaseOf(Application before) {
            if (!overview.isVersion3() || !before.isPlain("U") || !isPlain("gphase")) {
                return false;
            }
            // Inputs have no values yet, so the two are compared at arbitrary ones.
            ToDoubleFunction<String> anywhere = name -> 0.5 + Math.floorMod(name.hashCode(), 997) / 2000.0;
            try {
                return Math.abs(angles.getFirst().value(anywhere)
                                + before.angles.getFirst().value(anywhere) / 2)
                        < 1e-12;
            } catch (InvalidInputException undefinedThere) {
                return false;
            }
        }

        private boolean isPlain(String name) {
            return call.at().is(name) && gate.builtIn() && call.modifiers().isEmpty();
        }

        private List<Control> controls(List<Integer> operands) {
            List<Control> controls = new ArrayList<>(0);
            long taken = 0;
            for (int i = 0; i < amounts.length; i++) {
                Modifier modifier = call.modifiers().get(i);
                taken += isControl(modifier) ? (long) amounts[i] : 0;
                while (controls.size() < Math.min(taken, operands.size())) {
                    controls.add(new Control(
                            operands.get(controls.size()), modifier.at().is("ctrl")));
                }
            }
            // A phase may name qubits, on which it has no effect of its own.
            long spare = operands.size() - taken - gate.qubits();
            if (spare < 0 || (spare > 0 && gate.qubits() > 0)) {
                throw call.at()
                        .error(call.at().quoted() + " takes " + (taken + gate.qubits()) + " qubits, not "
                                + operands.size());
            }
            return controls;
        }

        private void apply(List<Integer> qubits, GateSink out) {
            Token at = call.at();
            budget.spend(1, at);
            BuiltInGates.EngineGate primitive = gate.primitive();
            List<GateTable.Part> body = gate.body();
            if (primitive != null) {
                out.apply(primitive.on(angles, qubits));

            } else if (body == null) {
                throw at.error("the opaque gate " + at.quoted() + " has no definition to simulate");
            } else {
                Scope scope = (gate.builtIn() ? Scope.BUILT_IN : globals).inner();
                for (int i = 0; i < angles.size(); i++) {
                    scope.declare(gate.names().get(i), Place.holding(new Value.Real(angles.get(i), false)), true);
                }
                run(body, scope, qubits, out);
            }
        }

        private void run(List<GateTable.Part> body, Scope scope, List<Integer> qubits, GateSink out) {
            evaluator.enter(call.at());
            Application previous = null;
            for (GateTable.Part part : body) {
                Application before = previous;
                previous = null;
                if (part instanceof GateTable.Inner inner) {
                    previous = new Application(inner.call(), inner.gate(), scope);
                    if (before == null || !previous.undoesPhaseOf(before)) {
                        previous.expand(
                                inner.positions().stream().map(qubits::get).toList(), out);
                    }
                } else if (part instanceof GateTable.Fence(List<Integer> positions)) {
                    previous = before;
                    budget.compute(8L + positions.size(), call.at());
                    out.barrier(List.of(positions.stream().map(qubits::get).toList()));
                } else if (part instanceof GateTable.Loop(Syntax.For loop, List<GateTable.Part> repeated)) {
                    Selections.Sequence values = new Selections(evaluator, scope).loop(loop.values());
                    budget.spend(values.size(), loop.at());
                    for (long i = 0; i < values.size(); i++) {
                        run(repeated, evaluator.roundOf(loop, values.at().apply(i), scope), qubits, out);
                    }
                }
            }
            evaluator.leave();
        }
    }

    void define(Syntax.Definition definition) {
        table.define(definition);
    }

    /** Whether the file itself has defined it. */
    boolean isDefined(Token name) {
        return table.isDefined(name);
    }

    Application prepare(Call call, Scope scope) {
        return new Application(call, table.find(call.at()), scope);
    }

    private static boolean isControl(Modifier modifier) {
        return modifier.at().text().endsWith("ctrl");
    }

    private double amount(Modifier modifier, Scope scope) {
        Expression argument = modifier.argument();
        if (argument == null) {
            return isControl(modifier) ? 1 : -1;
        } else if (!isControl(modifier)) {
            return evaluator.as(Casts::constant, argument, scope);
        }
        long count = evaluator.integer(argument, scope);
        if (count < 1 || count > GateTable.MAX_OPERANDS) {
            throw modifier.at().error("the number of controls must be from 1 to " + GateTable.MAX_OPERANDS);
        }
        return (double) count;
    }

    private void raise(HeldParts held, double power, List<Integer> targets, Token at) {
        int size = held.gates.size();
        held.gates = power(held.gates, power, targets, at);
        budget.compute(8L * held.barriers.list().size() * (long) Math.min(Math.abs(power), Integer.MAX_VALUE), at);
        held.barriers = held.barriers.toPower(power, size);
    }

    private List<Unitary> power(List<Unitary> gates, double power, List<Integer> targets, Token at) {
        if (power != Math.rint(power)) {
            budget.spend(FractionalPower.STEPS, at);
            return List.of(at.locate(() -> new Unitary(FractionalPower.of(gates, targets, power), targets, List.of())));
        }
        budget.require(Math.abs(power) * Math.max(1, gates.size()), at);
        budget.spend(Math.max(0, (long) Math.abs(power) - 1) * Math.max(1, gates.size()), at);
        List<Unitary> once = power < 0 ? at.locate(() -> Composites.inverse(gates)) : gates;
        List<Unitary> repeated = new ArrayList<>();
        for (int i = 0; i < Math.abs(power); i++) {
            repeated.addAll(once);
        }
        return repeated;
    }
}
