package io.ketlane.files;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a user can say about a table that the file itself leaves open. */
public final class TableOptions {
    /** Everything is detected, and warnings go to the {@code io.ketlane} system logger. */
    public static final TableOptions DEFAULT = new TableOptions(
            null, null, List.of(), message -> System.getLogger("io.ketlane").log(System.Logger.Level.WARNING, message));

    final @Nullable Boolean header;
    final @Nullable Boolean decimalComma;
    final List<String> categorical;
    final Consumer<String> warnings;

    private TableOptions(
            @Nullable Boolean header,
            @Nullable Boolean decimalComma,
            List<String> categorical,
            Consumer<String> warnings) {
        this.header = header;
        this.decimalComma = decimalComma;
        this.categorical = categorical;
        this.warnings = warnings;
    }

    /** With the first row known to be names, or known to be data. */
    public TableOptions withHeader(boolean present) {
        return new TableOptions(present, decimalComma, categorical, warnings);
    }

    /** With the decimal mark known to be a comma, or known to be a point. The other mark then groups thousands. */
    public TableOptions withDecimalComma(boolean comma) {
        return new TableOptions(header, comma, categorical, warnings);
    }

    /** With these columns read as categories even if they hold numbers. */
    public TableOptions withCategorical(List<String> columns) {
        return new TableOptions(header, decimalComma, List.copyOf(columns), warnings);
    }

    /** With warnings, such as of a column that is left out, going here. */
    public TableOptions withWarnings(Consumer<String> listener) {
        return new TableOptions(header, decimalComma, categorical, listener);
    }
}
