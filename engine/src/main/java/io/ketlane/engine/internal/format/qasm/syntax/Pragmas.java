package io.ketlane.engine.internal.format.qasm.syntax;

import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Statement;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Pragmas change nothing, except Braket's that gives a gate by its matrix. Its others that ask for something get a warning. */
final class Pragmas {
    private static final Pattern BRAKET = Pattern.compile("\\s*+braket\\s++(unitary|noise|result)\\b");

    private Pragmas() {}

    /** Takes the word "pragma" and the rest of its line. */
    static void read(Token word, String line, Overview overview, Consumer<Statement> out) {
        Matcher braket = BRAKET.matcher(line);
        if (!braket.lookingAt()) {
            return;
        }
        switch (braket.group(1)) {
            case "noise" ->
                overview.warnings.add("noise", word, "noise pragmas are not applied; give a noise model with `noise`");
            case "result" ->
                overview.warnings.add(
                        "result",
                        word,
                        "result pragmas are passed over; ask with `observable`, `amplitudes` or `shots`");
            default -> {
                int column = word.column() + word.text().length() + braket.end();
                out.accept(matrix(
                        word, new Lexer(line.substring(braket.end()), word.source(), word.line(), column), overview));
            }
        }
    }

    private static Statement matrix(Token word, Lexer lexer, Overview overview) {
        ExpressionParser expressions = new ExpressionParser(lexer, overview);
        List<List<Expression>> rows = new ArrayList<>();
        lexer.expect("(");
        lexer.expect("[");
        do {
            lexer.expect("[");
            rows.add(expressions.listUntil("]"));
        } while (lexer.accept(",") && !lexer.peek().is("]"));
        lexer.expect("]");
        lexer.expect(")");
        List<Expression> operands = new ArrayList<>();
        do {
            operands.add(expressions.operand());
        } while (lexer.accept(","));
        lexer.accept(";");
        lexer.expect(Token.Category.END, "the end of the line");
        return new Syntax.Matrix(word, rows, operands);
    }
}
