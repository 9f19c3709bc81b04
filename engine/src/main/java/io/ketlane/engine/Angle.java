package io.ketlane.engine;

import io.ketlane.engine.internal.symbolic.AngleTree;
import io.ketlane.engine.internal.symbolic.AngleTree.Binary;
import io.ketlane.engine.internal.symbolic.AngleTree.Call;
import io.ketlane.engine.internal.symbolic.AngleTree.Constant;
import io.ketlane.engine.internal.symbolic.AngleTree.Parameter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** An angle in radians: a number, or an expression in named parameters that are given values when a circuit runs. */
public final class Angle {
    /** Bounds the time and the stack depth of every walk over an expression. */
    private static final int MAX_TERMS = 1_000;

    /** The functions that an expression may use. */
    public enum Function {
        /** Sine. */
        SIN,
        /** Cosine. */
        COS,
        /** Tangent. */
        TAN,
        /** Inverse sine. */
        ARCSIN,
        /** Inverse cosine. */
        ARCCOS,
        /** Inverse tangent. */
        ARCTAN,
        /** The exponential. */
        EXP,
        /** The natural logarithm. */
        LOG,
        /** The square root. */
        SQRT
    }

    final AngleTree root;
    private final int terms;

    private Angle(AngleTree root, int terms) {
        if (terms > MAX_TERMS) {
            throw new InvalidInputException("an angle's expression has more than " + MAX_TERMS + " terms");
        }
        this.root = root;
        this.terms = terms;
    }

    /** A fixed angle. */
    public static Angle of(double radians) {
        if (!Double.isFinite(radians)) {
            throw new InvalidInputException("an angle must be finite, not " + radians);
        }
        return new Angle(new Constant(radians), 1);
    }

    /** The parameter with this name. It may appear in any number of gates. */
    public static Angle parameter(String name) {
        return new Angle(new Parameter(name), 1);
    }

    /** The sum. */
    public Angle plus(Angle other) {
        return combine('+', other);
    }

    /** The difference. */
    public Angle minus(Angle other) {
        return combine('-', other);
    }

    /** The product. */
    public Angle times(Angle other) {
        return combine('*', other);
    }

    /** The product with a number. */
    public Angle times(double factor) {
        return factor == 1 ? this : times(of(factor));
    }

    /** The quotient. */
    public Angle dividedBy(Angle other) {
        return combine('/', other);
    }

    /** This raised to a power. */
    public Angle pow(Angle exponent) {
        return combine('^', exponent);
    }

    /** A function of this angle. */
    public Angle apply(Function function) {
        return isConstant() ? of(Call.apply(function, value())) : new Angle(new Call(function, root), terms + 1);
    }

    /** Whether the angle has no parameter. */
    public boolean isConstant() {
        return root instanceof Constant;
    }

    /** The value of an angle that has no parameter. */
    public double value() {
        if (root instanceof Constant(double value)) {
            return value;
        }
        throw new InvalidInputException("the parameter " + parameters().getFirst() + " has no value");
    }

    /** The value when each parameter has the value that {@code binding} gives for its name. */
    public double value(ToDoubleFunction<String> binding) {
        double value = root.value(binding);
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("the angle " + this + " is " + value + " at these parameter values");
        }
        return value;
    }

    /** The names of the parameters, in order of first appearance. */
    public List<String> parameters() {
        Set<String> names = new LinkedHashSet<>();
        root.addParameters(names);
        return List.copyOf(names);
    }

    private Angle combine(char operator, Angle other) {
        return isConstant() && other.isConstant()
                ? of(Binary.apply(operator, value(), other.value()))
                : new Angle(new Binary(operator, root, other.root), terms + other.terms + 1);
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
