package io.ketlane.engine;

/** The floating-point type of a state's amplitudes. */
public enum Precision {
    /** Single precision: 8 bytes an amplitude. */
    F32,
    /** Double precision: 16 bytes an amplitude. */
    F64
}
