package io.ketlane.engine.internal.format.qasm.values;

/** One classical bit. Reading one that a measurement has set may make the outcome be drawn. */
public interface Bit {
    boolean get();

    void set(boolean value);
}
