package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.internal.format.qasm.syntax.Syntax;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.TypeName;
import io.ketlane.engine.internal.format.qasm.values.Place;
import io.ketlane.engine.internal.format.qasm.values.Type;
import io.ketlane.engine.internal.format.source.Token;
import java.util.List;

/** Gives a subroutine its arguments: qubits and arrays by reference, and everything else by value. */
record Parameters(Evaluator evaluator, Declarations declarations, Scope globals, Scope caller) {
    Scope bind(Syntax.Subroutine subroutine, List<Expression> arguments, Token at) {
        if (arguments.size() != subroutine.parameters().size()) {
            throw at.error(
                    at.quoted() + " takes " + subroutine.parameters().size() + " arguments, not " + arguments.size());
        }
        Scope scope = globals.inner();
        for (int i = 0; i < arguments.size(); i++) {
            Syntax.Parameter parameter = subroutine.parameters().get(i);
            scope.declare(parameter.at(), place(parameter, arguments.get(i)), parameter.readOnly());
        }
        return scope;
    }

    private Place place(Syntax.Parameter parameter, Expression argument) {
        TypeName type = parameter.type();
        List<Expression> dimensions = type.dimensions();
        if (type.kind() == Type.Kind.QUBIT) {
            Place.Qubits qubits = evaluator.qubits(argument, caller);
            requireSize(parameter, declarations.size(type, globals), qubits, argument);
            return new Place.Qubits(qubits.members(), type.width() == null);
        } else if (dimensions != null) {
            Place array =
                    parameter.readOnly() ? evaluator.place(argument, caller) : evaluator.variable(argument, caller);
            if (!(array instanceof Place.Array)) {
                throw argument.at().error(parameter.at().quoted() + " takes an array");
            } else if (!dimensions.isEmpty()) {
                requireSize(parameter, evaluator.integer(dimensions.getFirst(), globals), array, argument);
            }
            return array;
        }
        Place copy = declarations.variable(parameter.at(), type, globals, false);
        evaluator.write(copy, evaluator.value(argument, caller), argument.at());
        return copy;
    }

    private static void requireSize(Syntax.Parameter parameter, long size, Place given, Expression argument) {
        if (given.size() != size) {
            throw argument.at().error(parameter.at().quoted() + " has size " + size + ", but is given " + given.size());
        }
    }
}
