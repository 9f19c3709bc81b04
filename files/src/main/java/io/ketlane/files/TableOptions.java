package io.ketlane.files;

import io.ketlane.engine.InvalidInputException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a user can say about a table that the file itself leaves open. */
public final class TableOptions {
    /** Everything is detected, and warnings go to the {@code io.ketlane} system logger. */
    public static final TableOptions DEFAULT = new TableOptions(new Draft());

    final @Nullable Boolean header;
    final @Nullable Boolean decimalComma;
    final @Nullable Boolean dayFirst;
    final @Nullable Integer skip;
    final @Nullable String sheet;
    final List<String> categorical;
    final List<String> missing;
    final Consumer<String> warnings;

    /** The options while one of them changes. */
    private static final class Draft {
        @Nullable
        Boolean header;

        @Nullable
        Boolean decimalComma;

        @Nullable
        Boolean dayFirst;

        @Nullable
        Integer skip;

        @Nullable
        String sheet;

        List<String> categorical = List.of();
        List<String> missing = List.of();
        Consumer<String> warnings = message -> System.getLogger("io.ketlane").log(System.Logger.Level.WARNING, message);
    }

    private TableOptions(Draft draft) {
        header = draft.header;
        decimalComma = draft.decimalComma;
        dayFirst = draft.dayFirst;
        skip = draft.skip;
        sheet = draft.sheet;
        categorical = draft.categorical;
        missing = draft.missing;
        warnings = draft.warnings;
    }

    private TableOptions with(Consumer<Draft> change) {
        Draft draft = new Draft();
        draft.header = header;
        draft.decimalComma = decimalComma;
        draft.dayFirst = dayFirst;
        draft.skip = skip;
        draft.sheet = sheet;
        draft.categorical = categorical;
        draft.missing = missing;
        draft.warnings = warnings;
        change.accept(draft);
        return new TableOptions(draft);
    }

    /** With the first row known to be names, or known to be data. */
    public TableOptions withHeader(boolean present) {
        return with(draft -> draft.header = present);
    }

    /** With the decimal mark known to be a comma, or known to be a point. The other mark then groups thousands. */
    public TableOptions withDecimalComma(boolean comma) {
        return with(draft -> draft.decimalComma = comma);
    }

    /** With a date such as 1/2/2024 known to be in February, or known to be in January. */
    public TableOptions withDayFirst(boolean first) {
        return with(draft -> draft.dayFirst = first);
    }

    /**
     * With this many lines, or rows of a sheet, left unread; blank ones count. Together with {@link #withHeader}, the
     * table starts at the very next row.
     */
    public TableOptions withSkip(int lines) {
        if (lines < 0) {
            throw new InvalidInputException("the number of lines to skip must be 0 or more, not " + lines);
        }
        return with(draft -> draft.skip = lines);
    }

    /** With a workbook's sheet chosen by its name, or else by its number from 1, hidden sheets included. */
    public TableOptions withSheet(String nameOrNumber) {
        return with(draft -> draft.sheet = nameOrNumber);
    }

    /** With these columns read as categories even if they hold numbers. */
    public TableOptions withCategorical(List<String> columns) {
        return with(draft -> draft.categorical = List.copyOf(columns));
    }

    /** With these cells read as missing, besides the usual marks. A number stands for all its spellings. */
    public TableOptions withMissing(List<String> marks) {
        return with(draft -> draft.missing = List.copyOf(marks));
    }

    /** With warnings, such as of what is skipped and how a column is read, going here. */
    public TableOptions withWarnings(Consumer<String> listener) {
        return with(draft -> draft.warnings = listener);
    }

    int skipped() {
        return skip == null ? 0 : skip;
    }
}
