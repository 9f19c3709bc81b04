package io.ketlane.engine.internal.format.qasm.syntax;

import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Role;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.TypeName;
import io.ketlane.engine.internal.format.qasm.values.Type;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.List;

/** Parses what introduces a name: variables, registers, aliases, and the heads of gates and subroutines. */
record DeclarationParser(Lexer lexer, ExpressionParser expressions, Overview overview) {
    /** A variable or register of this type, from its name on. */
    Syntax.Declaration variable(Role role, TypeName type) {
        Token name = name();
        boolean assigned = role == Role.CONSTANT
                || (role == Role.VARIABLE
                        && type.kind() != Type.Kind.QUBIT
                        && lexer.peek().is("="));
        if (role != Role.VARIABLE && type.kind() == Type.Kind.QUBIT) {
            throw type.at().error("a qubit cannot be a constant or an input");
        } else if (assigned) {
            lexer.expect("=");
        }
        return new Syntax.Declaration(name, role, type, assigned ? expressions.value() : null);
    }

    /** What follows qreg or creg. */
    Syntax.Declaration register(Token word) {
        Token name = ownName();
        return new Syntax.Declaration(name, Role.VARIABLE, registerType(word), null);
    }

    Syntax.Alias alias() {
        Token name = name();
        lexer.expect("=");
        List<Expression> parts = new ArrayList<>();
        // Qiskit writes a register of loose members as a set.
        boolean set = lexer.accept("{");
        do {
            parts.add(expressions.operand());
        } while (lexer.accept(set ? "," : "++"));
        if (set) {
            lexer.expect("}");
        }
        return new Syntax.Alias(name, parts, set);
    }

    /** A gate's name, parameters and qubits. */
    Syntax.Definition gateHead() {
        Token name = ownName();
        List<Token> parameters = List.of();
        if (lexer.accept("(")) {
            parameters = lexer.peek().is(")") ? parameters : names();
            lexer.expect(")");
        }
        return new Syntax.Definition(name, parameters, names(), null);
    }

    /** A subroutine's name, parameters and result. */
    Syntax.Subroutine subroutineHead() {
        overview.seeVersion3();
        Token name = name();
        List<Syntax.Parameter> parameters = new ArrayList<>();
        lexer.expect("(");
        while (!lexer.peek().is(")")) {
            parameters.add(parameter());
            if (!lexer.accept(",")) {
                break;
            }
        }
        lexer.expect(")");
        return new Syntax.Subroutine(
                name, parameters, lexer.accept("->") ? expressions.type(lexer.take()) : null, List.of());
    }

    Token name() {
        return lexer.expect(Token.Category.NAME, "a name");
    }

    private Syntax.Parameter parameter() {
        Token word = lexer.take();
        if (word.is("qreg") || word.is("creg")) {
            return new Syntax.Parameter(name(), registerType(word), false);
        }
        boolean readOnly = word.is("readonly") || word.is("const");
        TypeName type = expressions.type(readOnly || word.is("mutable") ? lexer.take() : word);
        return new Syntax.Parameter(name(), type, readOnly);
    }

    private TypeName registerType(Token word) {
        return new TypeName(word, word.is("qreg") ? Type.Kind.QUBIT : Type.Kind.BIT, expressions.designator(), null);
    }

    private Token ownName() {
        Token name = name();
        if (!overview.version3) {
            overview.ownNames.add(name.text());
        }
        return name;
    }

    private List<Token> names() {
        List<Token> names = new ArrayList<>();
        do {
            names.add(name());
        } while (lexer.accept(",") && lexer.peek().type() == Token.Category.NAME);
        return names;
    }
}
