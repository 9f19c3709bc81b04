package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.internal.format.qasm.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.Syntax.Reference;
import io.ketlane.engine.internal.format.qasm.Syntax.Statement;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Parses statements. One grammar covers OpenQASM 2 and 3, since files often mix them or lack a version line. */
final class StatementParser {
    private static final int MAX_NESTING = 50;
    private static final Set<String> MODIFIERS = Set.of("ctrl", "negctrl", "inv", "pow");
    private static final Set<String> NUMBER_TYPES = Set.of("float", "angle", "int", "uint");
    private static final Set<String> UNSUPPORTED = Set.of(
            "while",
            "switch",
            "def",
            "defcal",
            "defcalgrammar",
            "cal",
            "box",
            "delay",
            "extern",
            "break",
            "continue",
            "return",
            "end",
            "output",
            "array",
            "duration",
            "stretch",
            "complex",
            "bool",
            "pragma",
            "nop");

    private final Lexer lexer;
    private final ExpressionParser expressions;
    private int nesting;

    StatementParser(String text, String source) {
        lexer = new Lexer(text, source);
        expressions = new ExpressionParser(lexer);
    }

    /** Hands over each top-level statement as soon as it is read, so that a long file is never held as a tree. */
    void parse(Consumer<Statement> out) {
        if (lexer.accept("OPENQASM")) {
            Token version = lexer.expect(Token.Type.NUMBER, "a version");
            if (!version.text().matches("[23](\\.\\d+)?")) {
                throw version.error("OpenQASM version " + version.quoted() + " is not supported");
            }
            expressions.caretIsPower = version.text().startsWith("2");
            lexer.expect(";");
        }
        while (lexer.peek().type() != Token.Type.END) {
            statement(out);
        }
    }

    private void statement(Consumer<Statement> out) {
        if (lexer.accept(";")) {
            return;
        } else if (lexer.peek().is("#") || lexer.peek().is("@")) {
            throw lexer.peek()
                    .error((lexer.peek().is("#") ? "a pragma or '#' comment" : "an annotation") + " is not supported");
        }
        Token word = lexer.expect(Token.Type.NAME, "a statement");
        switch (word.text()) {
            case "gate" -> out.accept(definition(true));
            case "if" -> out.accept(branch(word));
            case "for" -> out.accept(loop());
            default -> {
                simple(word, out);
                lexer.expect(";");
            }
        }
    }

    private void simple(Token word, Consumer<Statement> out) {
        switch (word.text()) {
            case "include" -> out.accept(new Syntax.Include(lexer.expect(Token.Type.STRING, "a file name in quotes")));
            case "qreg", "creg" -> out.accept(new Syntax.Declaration(name(), word.is("qreg"), size()));
            case "qubit", "bit" -> declaration(word, out);
            case "input" -> {
                numberType();
                out.accept(new Syntax.Input(name()));
            }
            case "const" -> {
                numberType();
                Token name = name();
                lexer.expect("=");
                out.accept(new Syntax.Constant(name, expressions.expression()));
            }
            case "let" -> {
                Token name = name();
                lexer.expect("=");
                out.accept(new Syntax.Alias(name, references("++")));
            }
            case "opaque" -> out.accept(definition(false));
            case "barrier" -> out.accept(new Syntax.Barrier(word, references(",")));
            case "reset" -> out.accept(new Syntax.Reset(word, expressions.reference()));
            case "measure" -> {
                Reference qubits = expressions.reference();
                lexer.expect("->");
                out.accept(new Syntax.Measure(word, qubits, expressions.reference()));
            }
            case "OPENQASM" -> throw word.error("the OPENQASM line must come first");
            default -> out.accept(callOrAssignment(word));
        }
    }

    private void declaration(Token word, Consumer<Statement> out) {
        Expression size = size();
        Token name = name();
        out.accept(new Syntax.Declaration(name, word.is("qubit"), size));
        if (word.is("bit") && lexer.peek().is("=")) {
            out.accept(assignment(new Reference(name, null)));
        }
    }

    private Statement callOrAssignment(Token word) {
        if (UNSUPPORTED.contains(word.text()) || NUMBER_TYPES.contains(word.text())) {
            throw word.error(
                    word.quoted() + (NUMBER_TYPES.contains(word.text()) ? " variables are" : " is") + " not supported");
        } else if (lexer.peek().is("[") || lexer.peek().is("=")) {
            return assignment(expressions.reference(word));
        }
        List<Syntax.Modifier> modifiers = new ArrayList<>();
        Token name = word;
        List<Expression> arguments = lexer.accept("(") ? expressions.listUntil(")") : List.of();
        while (MODIFIERS.contains(name.text()) && lexer.accept("@")) {
            int most = name.is("inv") ? 0 : 1;
            if (arguments.size() > most || (name.is("pow") && arguments.isEmpty())) {
                throw name.error(name.quoted() + " takes " + (most == 0 ? "no argument" : "one argument"));
            } else if (modifiers.size() == MAX_NESTING) {
                throw name.error("a gate has more than the limit of " + MAX_NESTING + " modifiers");
            }
            modifiers.add(new Syntax.Modifier(name, arguments.isEmpty() ? null : arguments.getFirst()));
            name = name();
            arguments = lexer.accept("(") ? expressions.listUntil(")") : List.of();
        }
        return new Syntax.Call(name, modifiers, arguments, references(","));
    }

    private Statement assignment(Reference bits) {
        lexer.expect("=");
        Token word = lexer.take();
        if (!word.is("measure")) {
            throw word.error("classical assignment is not supported; only 'measure' may set a bit");
        }
        return new Syntax.Measure(word, expressions.reference(), bits);
    }

    private Statement definition(boolean hasBody) {
        Token name = name();
        List<Token> parameters = List.of();
        if (lexer.accept("(")) {
            parameters = lexer.peek().is(")") ? parameters : names();
            lexer.expect(")");
        }
        List<Token> qubits = names();
        if (hasBody && !lexer.peek().is("{")) {
            lexer.expect("{");
        }
        return new Syntax.Definition(name, parameters, qubits, hasBody ? block() : null);
    }

    private Statement branch(Token word) {
        lexer.expect("(");
        Expression condition = expressions.expression();
        lexer.expect(")");
        List<Statement> then = block();
        return new Syntax.If(word, condition, then, lexer.accept("else") ? block() : List.of());
    }

    private Statement loop() {
        if (NUMBER_TYPES.contains(lexer.peek().text())) {
            numberType();
        }
        Token variable = name();
        lexer.expect("in");
        if (lexer.accept("{")) {
            return new Syntax.For(variable, new Syntax.Listed(expressions.listUntil("}")), block());
        }
        lexer.expect("[");
        return new Syntax.For(variable, expressions.selection(), block());
    }

    private List<Statement> block() {
        if (++nesting > MAX_NESTING) {
            throw lexer.peek().error("blocks nest deeper than the limit of " + MAX_NESTING);
        }
        List<Statement> body = new ArrayList<>();
        if (lexer.accept("{")) {
            while (!lexer.accept("}")) {
                statement(body::add);
            }
        } else {
            statement(body::add);
        }
        nesting--;
        return body;
    }

    private void numberType() {
        Token type = lexer.expect(Token.Type.NAME, "a type");
        if (!NUMBER_TYPES.contains(type.text())) {
            throw type.error("the type " + type.quoted() + " is not supported");
        }
        size();
    }

    private @Nullable Expression size() {
        if (!lexer.accept("[")) {
            return null;
        }
        Expression size = expressions.expression();
        lexer.expect("]");
        return size;
    }

    private List<Reference> references(String separator) {
        List<Reference> references = new ArrayList<>(2);
        if (!lexer.peek().is(";")) {
            do {
                references.add(expressions.reference());
            } while (lexer.accept(separator));
        }
        return references;
    }

    private List<Token> names() {
        List<Token> names = new ArrayList<>();
        do {
            names.add(name());
        } while (lexer.accept(","));
        return names;
    }

    private Token name() {
        return lexer.expect(Token.Type.NAME, "a name");
    }
}
