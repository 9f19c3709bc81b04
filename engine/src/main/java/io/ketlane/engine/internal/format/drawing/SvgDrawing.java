package io.ketlane.engine.internal.format.drawing;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.format.drawing.Diagram.Symbol;
import io.ketlane.internal.support.Markup;
import java.util.List;

/** Draws a circuit as an SVG image. */
public final class SvgDrawing {
    private static final int ROW = 40;
    private static final int CHARACTER = 7;
    private static final int MARGIN = 40;

    private SvgDrawing() {}

    public static String of(Circuit circuit) {
        Diagram diagram = Diagram.of(circuit);
        StringBuilder gates = new StringBuilder();
        int left = MARGIN;
        for (List<Symbol> column : diagram.columns()) {
            int width = boxWidth(Diagram.width(column)) + 8;
            for (Symbol symbol : column) {
                int x = left + width / 2;
                gates.append(path("M" + x + " " + y(symbol.labels().firstKey()) + "V"
                        + y(symbol.labels().lastKey())));
                symbol.labels().forEach((qubit, label) -> gates.append(mark(label, x, y(qubit))));
            }
            left += width;
        }
        int width = Math.max(left + 12, diagram.omitted() > 0 ? 260 : 0);
        int height = ROW * diagram.qubits() + (diagram.omitted() > 0 ? 24 : 0);
        StringBuilder svg = new StringBuilder(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"Circuit\" width=\"" + width
                        + "\" height=\"" + height
                        + "\" style=\"color-scheme:light dark;color:CanvasText;background:Canvas;font:11px monospace\">");
        for (int qubit = 0; qubit < diagram.qubits(); qubit++) {
            svg.append(label("q" + qubit, 18, y(qubit)))
                    .append(path("M" + (MARGIN - 6) + " " + y(qubit) + "H" + (left + 8)));
        }
        svg.append(gates)
                .append(
                        diagram.omitted() > 0
                                ? label("… and " + diagram.omitted() + " more operations", 130, height - 14)
                                : "");
        return svg + "</svg>\n";
    }

    private static String mark(String label, int x, int y) {
        return switch (label) {
            case Diagram.CONTROL -> circle(x, y, 4, "currentColor");
            case Diagram.OPEN_CONTROL -> circle(x, y, 4, "Canvas");
            case Diagram.FLIP -> circle(x, y, 9, "Canvas") + path("M" + (x - 9) + " " + y + "h18m-9 -9v18");
            case Diagram.CROSS -> path("M" + (x - 5) + " " + (y - 5) + "l10 10m0 -10l-10 10");
            default -> {
                int width = boxWidth(label.length());
                yield "<rect x=\"" + (x - width / 2) + "\" y=\"" + (y - 12) + "\" width=\"" + width
                        + "\" height=\"24\" rx=\"3\" fill=\"Canvas\" stroke=\"currentColor\"/>" + label(label, x, y);
            }
        };
    }

    private static String circle(int x, int y, int radius, String fill) {
        return "<circle cx=\"" + x + "\" cy=\"" + y + "\" r=\"" + radius + "\" fill=\"" + fill
                + "\" stroke=\"currentColor\"/>";
    }

    private static String path(String moves) {
        return "<path d=\"" + moves + "\" stroke=\"currentColor\"/>";
    }

    private static String label(String text, int x, int y) {
        return "<text x=\"" + x + "\" y=\"" + (y + 4) + "\" text-anchor=\"middle\" fill=\"currentColor\">"
                + Markup.escape(text) + "</text>";
    }

    private static int boxWidth(int characters) {
        return CHARACTER * characters + 14;
    }

    private static int y(int qubit) {
        return ROW * qubit + ROW / 2;
    }
}
