package io.ketlane.files;

import io.ketlane.internal.support.TextInput;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers what a file's numbers show about its decimal mark, and refuses to guess where they leave it open. */
final class DecimalMark {
    private static final class Tally {
        final long line;
        final String text;
        long count;

        Tally(long line, String text) {
            this.line = line;
            this.text = text;
        }
    }

    private final Map<Cell, Tally> tallies = new EnumMap<>(Cell.class);

    void add(Cell kind, long line, String text) {
        Tally tally = tallies.get(kind);
        if (tally == null) {
            tally = new Tally(line, text);
            tallies.put(kind, tally);
        }
        tally.count++;
    }

    void addAll(DecimalMark other) {
        other.tallies.forEach((kind, tally) ->
                tallies.computeIfAbsent(kind, _ -> new Tally(tally.line, tally.text)).count += tally.count);
    }

    /** Whether the mark is a comma. {@code told} is the user's word on that, and {@code remedy} says how to give it. */
    boolean isComma(Source source, @Nullable Boolean told, String remedy) {
        boolean comma = told != null
                ? told
                : count(Cell.COMMA) + count(Cell.GROUPED_COMMA) > count(Cell.POINT) + count(Cell.GROUPED_POINT);
        String mark = comma ? "comma" : "point";
        for (Cell contrary :
                comma ? new Cell[] {Cell.POINT, Cell.GROUPED_POINT} : new Cell[] {Cell.COMMA, Cell.GROUPED_COMMA}) {
            Tally tally = tallies.get(contrary);
            if (tally != null) {
                throw source.error(
                        tally.line,
                        TextInput.quote(tally.text) + " does not fit the decimal " + mark
                                + (told == null ? " of the other numbers" : " that was asked for"));
            }
        }
        Tally open = tallies.get(comma ? Cell.POINT_OR_THOUSANDS : Cell.COMMA_OR_THOUSANDS);
        if (open != null && told == null && count(comma ? Cell.GROUPED_COMMA : Cell.GROUPED_POINT) == 0) {
            throw source.error(
                    open.line,
                    TextInput.quote(open.text) + " is ambiguous: its " + (comma ? "point" : "comma")
                            + " may mark decimals or thousands; " + remedy);
        }
        return comma;
    }

    private long count(Cell kind) {
        Tally tally = tallies.get(kind);
        return tally == null ? 0 : tally.count;
    }
}
