package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Call;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.values.Bit;
import io.ketlane.engine.internal.format.qasm.values.Casts;
import io.ketlane.engine.internal.format.qasm.values.Place;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gate calls, measurements and resets, each repeated along its registers. */
final class QuantumStatements {
    final GateExpander gates;

    private final Evaluator evaluator;
    private final Target target;

    /** The outcomes of Braket's measure_ff, by the key that cc_prx reads them with. */
    private final Map<Long, Bit> feedback = new HashMap<>();

    QuantumStatements(Evaluator evaluator, Target target, GateExpander gates) {
        this.evaluator = evaluator;
        this.target = target;
        this.gates = gates;
    }

    void call(Call call, Scope scope) {
        Token at = call.at();
        if ((at.is("measure_ff") || at.is("cc_prx")) && !gates.isDefined(at)) {
            feedForward(call, scope);
            return;
        }
        List<Place.Qubits> operands = operands(call.operands(), scope);
        GateExpander.Application gate = gates.prepare(call, scope);
        broadcast(at, operands, qubits -> gate.expand(qubits, target));
    }

    void apply(Syntax.Matrix statement, Scope scope) {
        Token at = statement.at();
        List<Integer> qubits = operands(statement.operands(), scope).stream()
                .flatMap(operand -> operand.members().stream())
                .toList();
        int size = statement.rows().size();
        if (statement.rows().stream().anyMatch(row -> row.size() != size)) {
            throw at.error("a gate's matrix must be square");
        }
        evaluator.budget.spend((long) size * size, at);
        evaluator.budget.compute((long) size * size * size, at);
        List<Complex> entries = statement.rows().stream()
                .flatMap(List::stream)
                .map(entry -> evaluator.as(Casts::complex, entry, scope))
                .toList();
        target.apply(at.locate(() -> new Unitary(
                Gate.unitary(ComplexMatrix.of(size, size, (row, column) -> entries.get(row * size + column))),
                qubits.reversed(),
                List.of())));
    }

    /** With no place, the outcomes are dropped. */
    void measure(Token at, Place.Qubits qubits, Place.@Nullable BitRegister bits) {
        if (bits != null && qubits.size() != bits.size()) {
            throw at.error(qubits.size() + " qubits cannot be measured into " + bits.size() + " bits");
        }
        evaluator.budget.spend(qubits.size(), at);
        for (int i = 0; i < qubits.size(); i++) {
            target.measure(
                    qubits.members().get(i),
                    bits == null ? null : bits.members().get(i));
        }
    }

    /** A measurement whose outcomes are needed at once. */
    Value outcomes(Token at, Place.Qubits qubits) {
        Place.BitRegister bits = new Place.BitRegister(
                qubits.members().stream().map(_ -> target.newBit(-1)).toList(), qubits.single());
        measure(at, qubits, bits);
        return bits.get();
    }

    void reset(Syntax.Reset reset, Scope scope) {
        Place.Qubits qubits = evaluator.qubits(reset.qubits(), scope);
        evaluator.budget.spend(qubits.size(), reset.at());
        qubits.members().forEach(target::reset);
    }

    void idle(Syntax.Idle idle, Scope scope) {
        Expression duration = idle.duration();
        if (duration != null && !(evaluator.value(duration, scope) instanceof Value.Time)) {
            throw duration.at().error("expected a duration, such as 100ns or 160dt");
        }
        evaluator.budget.spend(idle.operands().size(), idle.at());
        List<List<Integer>> spanned = new ArrayList<>(idle.operands().size());
        for (Expression operand : idle.operands()) {
            // pytket's barriers take bits too.
            if (evaluator.place(operand, scope) instanceof Place.Qubits qubits && qubits.size() > 0) {
                spanned.add(qubits.members());
            }
        }
        if (idle.at().is("barrier") && (idle.operands().isEmpty() || !spanned.isEmpty())) {
            target.barrier(spanned);
        }
    }

    private void feedForward(Call call, Scope scope) {
        Token at = call.at();
        int wanted = at.is("cc_prx") ? 3 : 1;
        if (call.arguments().size() != wanted
                || call.operands().size() != 1
                || !call.modifiers().isEmpty()) {
            throw at.error(at.quoted() + " takes " + wanted + " parameters, one qubit and no modifier");
        }
        long key = evaluator.integer(call.arguments().getLast(), scope);
        if (wanted == 1) {
            Bit bit = feedback.computeIfAbsent(key, _ -> target.newBit(-1));
            measure(at, evaluator.qubits(call.operands().getFirst(), scope), new Place.BitRegister(List.of(bit), true));
            return;
        }
        Bit bit = feedback.get(key);
        if (bit == null) {
            throw at.error("no measure_ff has the key " + key);
        } else if (bit.get()) {
            call(
                    new Call(
                            new Token(Token.Category.NAME, "prx", at.source(), at.line(), at.column()),
                            List.of(),
                            call.arguments().subList(0, 2),
                            call.operands()),
                    scope);
        }
    }

    private List<Place.Qubits> operands(List<Expression> references, Scope scope) {
        List<Place.Qubits> operands = new ArrayList<>(references.size());
        for (Expression reference : references) {
            operands.add(evaluator.qubits(reference, scope));
        }
        return operands;
    }

    /** Repeats a statement along its whole registers, which must be of one size. */
    private static void broadcast(Token at, List<Place.Qubits> operands, Consumer<List<Integer>> statement) {
        int size = -1;
        for (Place.Qubits operand : operands) {
            if (!operand.single() && size >= 0 && size != operand.size()) {
                throw at.error("registers of sizes " + size + " and " + operand.size() + " cannot be paired");
            }
            size = operand.single() ? size : operand.size();
        }
        for (int i = 0; i < (size < 0 ? 1 : size); i++) {
            List<Integer> members = new ArrayList<>(operands.size());
            for (Place.Qubits operand : operands) {
                members.add(operand.members().get(operand.single() ? 0 : i));
            }
            statement.accept(members);
        }
    }
}
