package io.ketlane.internal.jobs.options;

import io.ketlane.files.TableFile;
import io.ketlane.files.TableOptions;
import io.ketlane.hhl.Observations;
import io.ketlane.internal.jobs.RegressRequest;
import io.ketlane.internal.jobs.SolverSettings;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a regression, on the command line and in studies. */
public final class RegressOptions {
    enum Mark {
        POINT,
        COMMA
    }

    enum DateOrder {
        DMY,
        MDY
    }

    @Option(
            names = "--target",
            paramLabel = "COL",
            required = true,
            description = "The column to explain, by name or number.")
    public String target = "";

    @Option(
            names = "--features",
            paramLabel = "COL",
            split = ",",
            description = "The columns to explain it by (default: the rest).")
    private @Nullable List<String> features;

    @Option(names = "--no-intercept", description = "Fit no constant term.")
    private boolean noIntercept;

    @Option(names = "--degree", paramLabel = "D", description = "Use the powers 1 to D of each numeric feature.")
    private @Nullable Integer degree;

    @Option(
            names = "--ridge",
            paramLabel = "L",
            description = "Add L times the sum of the squared coefficients, but the intercept.")
    private @Nullable Double ridge;

    @Option(names = "--drop-collinear", description = "Leave out each column that earlier ones span.")
    private boolean dropCollinear;

    @Option(
            names = "--categorical",
            paramLabel = "COL",
            split = ",",
            description = "Columns of numbers to treat as categories.")
    private @Nullable List<String> categorical;

    @Option(names = "--header", negatable = true, description = "Whether the first row is names (default: detected).")
    private @Nullable Boolean header;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark (default: detected).")
    private @Nullable Mark decimal;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "Whether the day or the month is first in 1/2/2024 (default: detected).")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--missing",
            paramLabel = "MARK",
            split = ",",
            description = "More marks for a missing value, such as -999.")
    private @Nullable List<String> missing;

    @Option(
            names = "--sheet",
            paramLabel = "NAME|N",
            description = "The workbook's sheet (default: the first visible one with numbers).")
    private @Nullable String sheet;

    @Option(names = "--skip", paramLabel = "N", description = "Leave the first N lines unread.")
    private @Nullable Integer skip;

    /** For the table to fit. */
    public TableOptions table(Consumer<String> warnings) {
        TableOptions options = otherTable(warnings);
        options = sheet == null ? options : options.withSheet(sheet);
        return skip == null ? options : options.withSkip(skip);
    }

    /** For a table in another file, which is written the same way but need not lie in the same place. */
    public TableOptions otherTable(Consumer<String> warnings) {
        TableOptions options = TableOptions.DEFAULT
                .withWarnings(warnings)
                .withCategorical(categorical == null ? List.of() : categorical)
                .withMissing(missing == null ? List.of() : missing);
        options = header == null ? options : options.withHeader(header);
        options = dateOrder == null ? options : options.withDayFirst(dateOrder == DateOrder.DMY);
        return decimal == null ? options : options.withDecimalComma(decimal == Mark.COMMA);
    }

    /** The table's target and features. They can be read only while the table is open. */
    public Observations observations(TableFile table) {
        return features == null
                ? table.observations(target)
                : table.observations(
                        target,
                        features.stream().filter(name -> !name.isBlank()).toList());
    }

    public RegressRequest request(Observations data, SolverSettings solver) {
        return RegressRequest.builder(data)
                .intercept(!noIntercept)
                .degree(degree)
                .ridge(ridge)
                .dropCollinear(dropCollinear)
                .solver(solver)
                .build();
    }
}
