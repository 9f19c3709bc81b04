package io.ketlane.engine.format;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.format.Diagram.Symbol;
import io.ketlane.engine.internal.Markup;
import java.util.List;

/** Draws circuits. A drawing stops at 150 columns and 64 qubits, and says how much it left out. */
public final class CircuitDrawing {
    private static final int ROW = 40;
    private static final int CHARACTER = 7;
    private static final int MARGIN = 40;

    private CircuitDrawing() {}

    /** For a terminal of this many columns, with qubit 0 at the top. A long circuit continues below. */
    public static String text(Circuit circuit, int width) {
        Diagram diagram = Diagram.of(circuit);
        StringBuilder text = new StringBuilder();
        List<List<Symbol>> columns = diagram.columns();
        int first = 0;
        do {
            int end = first;
            for (int used = 5;
                    end < columns.size() && (end == first || used + Diagram.width(columns.get(end)) + 2 <= width); ) {
                used += Diagram.width(columns.get(end++)) + 2;
            }
            text.append(first > 0 ? "\n" : "");
            for (int line = 0; line < 2 * diagram.qubits() - 1; line++) {
                text.append(line(columns.subList(first, end), line).stripTrailing())
                        .append('\n');
            }
            first = end;
        } while (first < columns.size());
        return text + (diagram.omitted() > 0 ? "… and " + diagram.omitted() + " more operations\n" : "");
    }

    /** Even lines are wires, and odd ones the gaps between them. */
    private static String line(List<List<Symbol>> columns, int line) {
        String fill = line % 2 == 0 ? "─" : " ";
        StringBuilder text = new StringBuilder((line % 2 == 0 ? "q" + line / 2 + "   " : "    ").substring(0, 4));
        for (List<Symbol> column : columns) {
            String label = "";
            for (Symbol symbol : column) {
                if (line >= 2 * symbol.labels().firstKey()
                        && line <= 2 * symbol.labels().lastKey()) {
                    label = line % 2 == 0 ? symbol.labels().getOrDefault(line / 2, "┼") : "│";
                }
            }
            int spare = Diagram.width(column) + 2 - label.length();
            text.append(fill.repeat(spare / 2)).append(label).append(fill.repeat(spare - spare / 2));
        }
        return text + fill;
    }

    /** As an SVG image, which follows the reader's light or dark scheme. */
    public static String svg(Circuit circuit) {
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
