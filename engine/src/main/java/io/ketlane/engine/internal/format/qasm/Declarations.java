package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Angle;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Role;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.TypeName;
import io.ketlane.engine.internal.format.qasm.values.Casts;
import io.ketlane.engine.internal.format.qasm.values.Place;
import io.ketlane.engine.internal.format.qasm.values.Type;
import io.ketlane.engine.internal.format.qasm.values.Undecided;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the places for variables, registers, inputs and aliases. */
final class Declarations {
    private static final int MAX_ELEMENTS = 1 << 20;

    /** The inputs that have no values yet. */
    final List<String> parameters = new ArrayList<>();

    private final Evaluator evaluator;
    private final Registers registers;
    private final Target target;
    private final Map<String, Double> inputs;
    private long elements;

    Declarations(Evaluator evaluator, Registers registers, Target target, Map<String, Double> inputs) {
        this.evaluator = evaluator;
        this.registers = registers;
        this.target = target;
        this.inputs = inputs;
    }

    /** The place is not yet in scope, so that its first value may use a name that it will hide. */
    Place create(Syntax.Declaration declaration, Scope scope, boolean global) {
        Token name = declaration.at();
        TypeName type = declaration.type();
        if (declaration.role() == Role.INPUT) {
            return input(name, type, scope);
        } else if (type.kind() == Type.Kind.QUBIT) {
            return registers.declareQubits(name, size(type, scope), type.width() == null);
        }
        return variable(name, type, scope, global && declaration.role() == Role.VARIABLE);
    }

    /** Bits that are {@code counted} make up a shot's outcome. */
    Place variable(Token name, TypeName type, Scope scope, boolean counted) {
        List<Expression> dimensions = type.dimensions();
        if (dimensions != null) {
            return array(
                    name,
                    evaluator.type(type, scope),
                    dimensions.stream()
                            .mapToLong(size -> evaluator.integer(size, scope))
                            .toArray());
        } else if (type.kind() != Type.Kind.BIT) {
            return scalar(evaluator.type(type, scope), name);
        }
        long size = size(type, scope);
        Registers.checkRoom(name, size, 0);
        int first = counted ? registers.declareBits(name, size) : -1;
        keep(counted ? 0 : size, name);
        return new Place.BitRegister(
                IntStream.range(0, (int) size)
                        .mapToObj(i -> target.newBit(counted ? first + i : -1))
                        .toList(),
                type.width() == null);
    }

    long size(TypeName register, Scope scope) {
        return register.width() == null ? 1 : evaluator.integer(register.width(), scope);
    }

    void alias(Syntax.Alias alias, Scope scope) {
        Place joined = null;
        boolean constant = false;
        for (Expression part : alias.parts()) {
            Place next = evaluator.place(part, scope);
            Scope.Binding binding = scope.find(part.at());
            constant |= binding != null && binding.constant();
            joined = joined == null && !alias.register()
                    ? next
                    : join(joined == null ? next.select(new int[0], false) : joined, next, part.at());
            evaluator.budget.spend(joined.cost(), alias.at());
        }
        scope.declare(alias.at(), Objects.requireNonNull(joined), constant);
    }

    /** How many elements of arrays and bits of local registers there are. A block gives its own back by {@link #release}. */
    long held() {
        return elements;
    }

    void release(long before) {
        elements = before;
    }

    /** A place's shape alone, which {@code sizeof} may ask for. Any use of the value is {@link Undecided}. */
    static Value unknown(Place place) {
        if (place instanceof Place.Array(List<Place> members)) {
            return new Value.Row(members.stream().map(Declarations::unknown).toList());
        }
        Value value = new Value.Real(Angle.parameter("unknown"), true);
        return place instanceof Place.BitRegister bits ? new Value.Row(Collections.nCopies(bits.size(), value)) : value;
    }

    private static Place join(Place first, Place second, Token at) {
        Registers.checkRoom(at, first.cost() + second.cost(), 0);
        if (first instanceof Place.Qubits a && second instanceof Place.Qubits b) {
            return new Place.Qubits(
                    Stream.concat(a.members().stream(), b.members().stream()).toList(), false);
        } else if (first instanceof Place.BitRegister a && second instanceof Place.BitRegister b) {
            return new Place.BitRegister(
                    Stream.concat(a.members().stream(), b.members().stream()).toList(), false);
        }
        throw at.error("an alias joins registers of qubits, or of bits");
    }

    private Place array(Token name, Type element, long[] sizes) {
        if (sizes.length == 0) {
            throw name.error("only a parameter may leave its sizes open");
        }
        double count = 1 + element.bits() / Long.SIZE / 4;
        for (long size : sizes) {
            if (size < 0) {
                throw name.error("an array cannot have a size of " + size);
            }
            count *= (double) Math.max(1, size);
        }
        keep((long) Math.min(count, MAX_ELEMENTS + 1), name);
        return rows(element, sizes, 0, name);
    }

    private Place rows(Type element, long[] sizes, int dimension, Token name) {
        return dimension == sizes.length
                ? scalar(element, name)
                : new Place.Array(Stream.generate(() -> rows(element, sizes, dimension + 1, name))
                        .limit(sizes[dimension])
                        .toList());
    }

    private Place scalar(Type type, Token name) {
        evaluator.budget.compute(16, name);
        return new Place.Scalar(type, name.locate(() -> Casts.zero(type)));
    }

    private void keep(long count, Token name) {
        elements += count;
        if (elements > MAX_ELEMENTS) {
            throw name.error("arrays and local registers pass the limit of " + MAX_ELEMENTS + " elements in all");
        }
        evaluator.budget.compute(4 * count, name);
    }

    /** A real input is taken as it is given, as Qiskit takes it, so that sweeps and gradients see a smooth function. */
    private Place input(Token name, TypeName declared, Scope scope) {
        if (declared.dimensions() != null) {
            throw name.error("an input cannot be an array; declare one input for each element");
        }
        Type type = evaluator.type(declared, scope);
        if (type.kind() == Type.Kind.DURATION) {
            return scalar(type, name);
        }
        boolean whole =
                type.kind() != Type.Kind.FLOAT && type.kind() != Type.Kind.ANGLE && type.kind() != Type.Kind.COMPLEX;
        Double given = inputs.get(name.text());
        if (given == null) {
            parameters.add(name.text());
            return new Place.Scalar(type, new Value.Real(Angle.parameter(name.text()), whole));
        }
        Value value = name.locate(
                () -> whole ? Casts.to(type, Value.of(given.doubleValue())) : Value.of(given.doubleValue()));
        if (Casts.constant(value) != given) {
            throw name.error("the input " + name.quoted() + " is " + type + ", which cannot be " + given);
        }
        return new Place.Scalar(type, value);
    }
}
