package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.values.Bit;
import org.jspecify.annotations.Nullable;

/** What a program's quantum statements act on. It also supplies the bits, since it knows what measurements do to them. */
interface Target extends GateSink {
    /** Takes its number among the bits that are counted, or -1. */
    Bit newBit(int output);

    /** The outcome goes into the bit, if there is one. */
    void measure(int qubit, @Nullable Bit bit);

    void reset(int qubit);

    /** Comes before an assignment or a jump. */
    void allowClassicalEffect();

    /** Runs an if statement, given its two sides. */
    void branch(Expression condition, Scope scope, Evaluator evaluator, Runnable then, Runnable otherwise);

    /** How many outcomes have been drawn. */
    long outcomes();
}
