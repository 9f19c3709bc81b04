package io.ketlane.engine.internal.format.qasm.syntax;

import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Role;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Selection;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Statement;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.TypeName;
import io.ketlane.engine.internal.format.qasm.values.Type;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Parses statements. One grammar covers OpenQASM 2 and 3, since files often mix them or lack a version line. */
public final class StatementParser {
    private static final int MAX_NESTING = 50;
    private static final Set<String> MODIFIERS = Set.of("ctrl", "negctrl", "inv", "pow");
    private static final Set<String> ASSIGNMENTS =
            Set.of("=", "+=", "-=", "*=", "/=", "%=", "**=", "&=", "|=", "^=", "<<=", ">>=");

    private final Lexer lexer;
    private final Overview overview;
    private final ExpressionParser expressions;
    private final DeclarationParser declarations;
    private int nesting;
    private int loops;
    private int jumps;
    private boolean inSubroutine;

    public StatementParser(String text, String source, Overview overview) {
        this.overview = overview;
        lexer = new Lexer(text, source);
        expressions = new ExpressionParser(lexer, overview);
        declarations = new DeclarationParser(lexer, expressions, overview);
    }

    /** Hands over each top-level statement as soon as it is read, so that a long file need not be held as a tree. */
    public void parse(Consumer<Statement> out) {
        boolean includerIsVersion3 = overview.version3;
        boolean included = overview.versionStated;
        if (lexer.accept("OPENQASM")) {
            Token version = lexer.expect(Token.Category.NUMBER, "a version");
            if (!version.text().matches("[23](\\.\\d+)?")) {
                throw version.error("OpenQASM version " + version.quoted() + " is not supported");
            }
            overview.stateVersion(version.text().startsWith("3"));
            lexer.expect(";");
        }
        while (lexer.peek().type() != Token.Category.END) {
            statement(out);
        }
        if (included) {
            overview.stateVersion(includerIsVersion3);
        }
    }

    private void statement(Consumer<Statement> out) {
        while (lexer.peek().is("@")) {
            var _ = lexer.takeLine();
        }
        Token word = lexer.peek();
        String keyword =
                word.type() == Token.Category.STRING || overview.ownNames.contains(word.text()) ? "" : word.text();
        switch (keyword) {
            case ";" -> lexer.take();
            case "{" -> out.accept(new Syntax.Block(word, block()));
            case "#", "pragma" -> pragma(out);
            case "gate" -> out.accept(gate());
            case "def" -> out.accept(subroutine());
            case "if" ->
                out.accept(
                        new Syntax.If(lexer.take(), condition(), block(), lexer.accept("else") ? block() : List.of()));
            case "while" -> out.accept(new Syntax.While(lexer.take(), condition(), loopBody()));
            case "for" -> out.accept(forLoop());
            case "switch" -> out.accept(choice());
            case "box" -> {
                out.accept(new Syntax.Idle(lexer.take(), expressions.designator(), List.of()));
                out.accept(new Syntax.Block(word, braces()));
            }
            case "defcal", "defcalgrammar", "cal" ->
                throw word.error(
                        word.quoted() + " is not supported: it describes pulses, and only gates are simulated");
            case "extern" ->
                throw word.error("'extern' is not supported: its code is not in the file; write it as a 'def'");
            case "OPENQASM" -> throw word.error("the OPENQASM line must come first");
            default -> {
                Statement statement =
                        word.type() == Token.Category.NAME ? simple(lexer.take(), keyword) : evaluation(word);
                lexer.expect(";");
                out.accept(checkLevel(statement));
            }
        }
    }

    private Statement evaluation(Token start) {
        if (start.type() == Token.Category.END
                || (start.type() == Token.Category.SYMBOL && !"(-!~".contains(start.text()))) {
            throw start.error("expected a statement, found " + start.quoted());
        }
        return new Syntax.Evaluation(start, expressions.expression());
    }

    private Statement simple(Token word, String keyword) {
        return switch (keyword) {
            case "include" -> {
                Token name = lexer.expect(Token.Category.STRING, "a file name in quotes");
                if (name.text().equals("stdgates.inc")) {
                    overview.seeVersion3();
                }
                yield new Syntax.Include(name);
            }
            case "qreg", "creg" -> declarations.register(word);
            case "input" -> declarations.variable(Role.INPUT, expressions.type(lexer.take()));
            case "const" -> declarations.variable(Role.CONSTANT, expressions.type(lexer.take()));
            case "output" -> declarations.variable(Role.VARIABLE, expressions.type(lexer.take()));
            case "let" -> declarations.alias();
            case "opaque" -> declarations.gateHead();
            case "barrier", "nop" -> new Syntax.Idle(word, null, operands(expressions::idleOperand));
            case "delay" ->
                lexer.peek().is("[")
                        ? new Syntax.Idle(word, expressions.designator(), operands(expressions::idleOperand))
                        : call(word);
            case "reset" -> new Syntax.Reset(word, expressions.idleOperand());
            case "measure" -> measurement(word);
            case "break", "continue", "return", "end" -> jump(word);
            default -> !keyword.isEmpty() && ExpressionParser.isType(word) ? declarationOrCast(word) : call(word);
        };
    }

    private Statement declarationOrCast(Token word) {
        TypeName type = expressions.type(word);
        return lexer.peek().is("(")
                ? new Syntax.Evaluation(word, expressions.continued(expressions.cast(type)))
                : declarations.variable(Role.VARIABLE, type);
    }

    private Statement checkLevel(Statement statement) {
        boolean global = statement instanceof Syntax.Include
                || statement instanceof Syntax.Definition
                || statement instanceof Syntax.Subroutine
                || (statement instanceof Syntax.Declaration declaration
                        && (declaration.role() == Role.INPUT
                                || declaration.type().kind() == Type.Kind.QUBIT));
        if (global && nesting > 0) {
            throw statement.at().error(statement.at().quoted() + " can be declared only at the top level");
        }
        return statement;
    }

    private void pragma(Consumer<Statement> out) {
        Token start = lexer.peek();
        if (lexer.accept("#") && !lexer.peek().is("pragma")) {
            throw start.error("'#' starts only a pragma; a comment starts with //");
        }
        Pragmas.read(lexer.peek(), lexer.takeLine(), overview, out);
    }

    private Statement measurement(Token word) {
        Expression measurement = new Syntax.MeasureExpression(word, expressions.idleOperand());
        if (!lexer.accept("->")) {
            return new Syntax.Evaluation(word, measurement);
        }
        overview.keepsMeasurement = true;
        return new Syntax.Assignment(word, expressions.idleOperand(), "", measurement);
    }

    private Statement jump(Token word) {
        if (word.is("return") ? !inSubroutine : !word.is("end") && loops == 0) {
            throw word.error(word.quoted() + " is outside any " + (word.is("return") ? "subroutine" : "loop"));
        }
        jumps++;
        return new Syntax.Jump(word, word.is("return") && !lexer.peek().is(";") ? expressions.value() : null);
    }

    /** A gate's call, an assignment or an expression, which all start with a name. */
    private Statement call(Token word) {
        List<Syntax.Modifier> modifiers = new ArrayList<>();
        Token name = word;
        boolean invoked = lexer.peek().is("(");
        List<Expression> arguments = arguments(name);
        while (MODIFIERS.contains(name.text()) && lexer.accept("@")) {
            if (modifiers.size() == MAX_NESTING) {
                throw name.error("a gate has more than the limit of " + MAX_NESTING + " modifiers");
            }
            modifiers.add(modifier(name, arguments));
            name = declarations.name();
            arguments = arguments(name);
        }
        if (lexer.peek().type() == Token.Category.SYMBOL && !lexer.peek().is(";")) {
            Expression start =
                    expressions.indexed(invoked ? new Syntax.Invocation(name, arguments) : new Syntax.Name(name));
            // Brackets before a gate's operands give its duration.
            if (modifiers.isEmpty() && lexer.peek().type() != Token.Category.NAME) {
                return assignmentOrEvaluation(start);
            }
        }
        Syntax.Call call = new Syntax.Call(name, modifiers, arguments, operands(expressions::operand));
        overview.call(call);
        return call;
    }

    private List<Expression> arguments(Token name) {
        return name.is("pow") && lexer.accept("(") ? expressions.listUntil(")") : expressions.arguments();
    }

    private Syntax.Modifier modifier(Token name, List<Expression> arguments) {
        int most = name.is("inv") ? 0 : 1;
        if (arguments.size() > most || (name.is("pow") && arguments.isEmpty())) {
            throw name.error(name.quoted() + " takes " + (most == 0 ? "no argument" : "one argument"));
        }
        Expression argument = arguments.isEmpty() ? null : arguments.getFirst();
        if (name.is("pow")
                && argument instanceof Syntax.Binary(Token at, Expression left, Expression right)
                && Warnings.isFraction(argument)) {
            overview.warnings.add(
                    "root",
                    at,
                    "a fraction in 'pow' is taken as real, though the specification would divide the integers; write it as in pow(0.5)");
            argument = new Syntax.Binary(at, left, new Syntax.Literal(right.at(), Literals.number(right.at(), true)));
        }
        return new Syntax.Modifier(name, argument);
    }

    private Statement assignmentOrEvaluation(Expression start) {
        if (lexer.peek().type() != Token.Category.SYMBOL
                || !ASSIGNMENTS.contains(lexer.peek().text())) {
            return new Syntax.Evaluation(start.at(), expressions.continued(start));
        }
        Token sign = lexer.take();
        String operator = sign.text().substring(0, sign.text().length() - 1);
        Expression value = expressions.value();
        return new Syntax.Assignment(
                value instanceof Syntax.MeasureExpression ? value.at() : sign, start, operator, value);
    }

    private Statement gate() {
        lexer.take();
        Syntax.Definition head = declarations.gateHead();
        checkLevel(head);
        overview.warnings.define(head.at());
        overview.gate = head.at();
        List<Statement> body = braces();
        overview.gate = null;
        return new Syntax.Definition(head.at(), head.parameters(), head.qubits(), body);
    }

    private Statement subroutine() {
        lexer.take();
        Syntax.Subroutine head = declarations.subroutineHead();
        checkLevel(head);
        inSubroutine = true;
        List<Statement> body = braces();
        inSubroutine = false;
        return new Syntax.Subroutine(head.at(), head.parameters(), head.result(), body);
    }

    private Expression condition() {
        lexer.expect("(");
        Expression condition = expressions.expression();
        lexer.expect(")");
        return condition;
    }

    private Statement forLoop() {
        lexer.take();
        TypeName type = ExpressionParser.isType(lexer.peek()) ? expressions.type(lexer.take()) : null;
        Token variable = declarations.name();
        lexer.expect("in");
        Selection values;
        if (lexer.accept("[")) {
            values = expressions.selection();
            lexer.expect("]");
        } else {
            values = lexer.peek().is("{") ? expressions.selection() : new Syntax.Single(expressions.expression());
        }
        int before = jumps;
        List<Statement> body = loopBody();
        return new Syntax.For(variable, type, values, body, jumps > before);
    }

    private List<Statement> loopBody() {
        loops++;
        List<Statement> body = block();
        loops--;
        return body;
    }

    private Statement choice() {
        Token word = lexer.take();
        Expression subject = condition();
        lexer.expect("{");
        List<Syntax.Case> cases = new ArrayList<>();
        List<Statement> otherwise = null;
        List<Expression> labels = new ArrayList<>();
        while (!labels.isEmpty() || !lexer.accept("}")) {
            if (otherwise == null && labels.isEmpty() && lexer.accept("default")) {
                otherwise = caseBody(lexer.accept(":"));
                continue;
            }
            lexer.expect("case");
            do {
                labels.add(expressions.expression());
            } while (lexer.accept(",") && !lexer.peek().is("{"));
            boolean colon = lexer.accept(":");
            if (!colon || !lexer.peek().is("case")) {
                cases.add(new Syntax.Case(List.copyOf(labels), caseBody(colon)));
                labels.clear();
            }
        }
        return new Syntax.Switch(word, subject, cases, otherwise == null ? List.of() : otherwise);
    }

    /** Qiskit's older form is C's, with a colon, and a break after each body. */
    private List<Statement> caseBody(boolean colon) {
        List<Statement> body = braces();
        if (colon) {
            lexer.expect("break");
            lexer.expect(";");
        }
        return body;
    }

    private List<Statement> braces() {
        if (!lexer.peek().is("{")) {
            lexer.expect("{");
        }
        return block();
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

    private List<Expression> operands(Supplier<Expression> operand) {
        List<Expression> operands = new ArrayList<>(2);
        while (!lexer.peek().is(";")) {
            operands.add(operand.get());
            if (!lexer.accept(",")) {
                break;
            }
        }
        return operands;
    }
}
