package io.ketlane.engine.internal.format.qasm.values;

/** Ends an attempt to list a program's operations: what comes next depends on a measurement, or on an input's value. */
public final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Undecided() {
        super(null, null, false, false);
    }
}
