package io.ketlane.engine.format;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.format.drawing.SvgDrawing;
import io.ketlane.engine.internal.format.drawing.TextDrawing;

/** Draws circuits. A drawing stops at 150 columns and 64 qubits, and says how much it left out. */
public final class CircuitDrawing {
    private CircuitDrawing() {}

    /** For a terminal of this many columns, with qubit 0 at the top. A long circuit continues below. */
    public static String text(Circuit circuit, int width) {
        return TextDrawing.of(circuit, width);
    }

    /** As an SVG image, which follows the reader's light or dark scheme. */
    public static String svg(Circuit circuit) {
        return SvgDrawing.of(circuit);
    }
}
