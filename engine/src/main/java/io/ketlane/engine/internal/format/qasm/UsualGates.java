package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.internal.format.qasm.syntax.Syntax;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.source.Token;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The definitions that the writer gives to built-in gates that the original qelib1.inc lacks. Each is exact, global phase
 * included, so the reader takes it for the built-in gate, and a written circuit comes back with the gates that it had.
 */
final class UsualGates {
    private static final Map<String, String> DEFINITIONS = BuiltInGates.byName("""
            sx qa { h qa; s qa; h qa; }
            sxdg qa { h qa; sdg qa; h qa; }
            p(theta) qa { u1(theta) qa; }
            u(theta,phi,lambda) qa { u1(lambda) qa; ry(theta) qa; u1(phi) qa; }
            r(theta,phi) qa { rz(-phi) qa; rx(theta) qa; rz(phi) qa; }
            swap qa,qb { cx qa,qb; cx qb,qa; cx qa,qb; }
            rxx(theta) qa,qb { cx qa,qb; rx(theta) qa; cx qa,qb; }
            ryy(theta) qa,qb { sdg qa; sdg qb; cx qa,qb; rx(theta) qa; cx qa,qb; s qa; s qb; }
            rzz(theta) qa,qb { cx qa,qb; rz(theta) qb; cx qa,qb; }
            ecr qa,qb { s qa; rx(pi/2) qb; cx qa,qb; x qa; }
            iswap qa,qb { s qa; s qb; h qa; cx qa,qb; cx qb,qa; h qb; }
            iswapdg qa,qb { h qb; cx qb,qa; cx qa,qb; h qa; sdg qb; sdg qa; }
            sqrt_iswap qa,qb { rx(pi/2) qa; rx(pi/2) qb; cx qa,qb; rx(-pi/4) qa; rz(-pi/4) qb; cx qa,qb; rx(-pi/2) qa; rx(-pi/2) qb; }
            sqrt_iswapdg qa,qb { rx(pi/2) qa; rx(pi/2) qb; cx qa,qb; rx(pi/4) qa; rz(pi/4) qb; cx qa,qb; rx(-pi/2) qa; rx(-pi/2) qb; }
            cp(theta) qa,qb { u1(theta/2) qa; crz(theta) qa,qb; }
            cs qa,qb { t qa; crz(pi/2) qa,qb; }
            csdg qa,qb { tdg qa; crz(-pi/2) qa,qb; }
            csx qa,qb { h qb; t qa; crz(pi/2) qa,qb; h qb; }
            crx(theta) qa,qb { h qb; crz(theta) qa,qb; h qb; }
            cry(theta) qa,qb { ry(theta/2) qb; cx qa,qb; ry(-theta/2) qb; cx qa,qb; }
            cswap qa,qb,qc { cx qc,qb; ccx qa,qb,qc; cx qc,qb; }
            ccz qa,qb,qc { h qc; ccx qa,qb,qc; h qc; }
            """);

    private UsualGates() {}

    static boolean has(String name) {
        return DEFINITIONS.containsKey(name);
    }

    /** The line that defines one of them. */
    static String definition(String name) {
        return "gate " + DEFINITIONS.get(name) + "\n";
    }

    /** Whether it is one of these, word for word, and calls no gate that the file has given a meaning of its own. */
    static boolean contains(Syntax.Definition definition, Predicate<Token> isRedefined) {
        String text = DEFINITIONS.get(definition.at().text());
        List<Syntax.Statement> body = definition.body();
        if (text == null || body == null) {
            return false;
        }
        StringBuilder words = new StringBuilder(head(
                        definition.at(),
                        definition.parameters().stream().map(Token::text),
                        definition.qubits().stream().map(Token::text))
                + " {");
        for (Syntax.Statement statement : body) {
            if (!(statement instanceof Syntax.Call call)
                    || !call.modifiers().isEmpty()
                    || isRedefined.test(call.at())
                    || words.length() > text.length()) {
                return false;
            }
            words.append(' ')
                    .append(head(
                            call.at(),
                            call.arguments().stream().map(UsualGates::words),
                            call.operands().stream().map(UsualGates::words)))
                    .append(';');
        }
        return text.equals(words + " }");
    }

    private static String head(Token name, Stream<String> arguments, Stream<String> operands) {
        String list = arguments.collect(Collectors.joining(","));
        return name.text() + (list.isEmpty() ? " " : "(" + list + ") ") + operands.collect(Collectors.joining(","));
    }

    /** Brackets are lost, but they cannot change the value of any expression above. */
    private static String words(Expression expression) {
        return switch (expression) {
            case Syntax.Name _, Syntax.Literal _ -> expression.at().text();
            case Syntax.Unary(Token sign, Expression operand) -> sign.text() + words(operand);
            case Syntax.Binary(Token operator, Expression left, Expression right) ->
                words(left) + operator.text() + words(right);
            default -> "?";
        };
    }
}
