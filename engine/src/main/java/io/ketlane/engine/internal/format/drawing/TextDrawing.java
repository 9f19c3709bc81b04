package io.ketlane.engine.internal.format.drawing;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.format.drawing.Diagram.Symbol;
import java.util.List;

/** Draws a circuit in box-drawing characters. */
public final class TextDrawing {
    private TextDrawing() {}

    public static String of(Circuit circuit, int width) {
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
}
