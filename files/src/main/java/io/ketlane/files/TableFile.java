package io.ketlane.files;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.files.RowSource.Row;
import io.ketlane.files.TableObservations.Column;
import io.ketlane.hhl.Observations;
import io.ketlane.hhl.Variable;
import io.ketlane.internal.support.TextInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table in delimited text or .xlsx, perhaps gzipped. Its rows are read from the file each time that they are needed.
 * Anything wrong or ambiguous throws {@link InvalidInputException} with its line. Rows that are skipped, and columns
 * that are not read as written, get a warning.
 */
public final class TableFile implements AutoCloseable {
    private final InputFile source;
    private final TableOptions options;
    private final TableLayout grid;
    private final ColumnNames names;

    private record Profiles(List<ColumnProfile> columns) implements Consumer<Row> {
        @Override
        public void accept(Row row) {
            for (ColumnProfile column : columns) {
                column.add(row.cell(column.index), row.line());
            }
        }
    }

    private TableFile(InputFile source, TableOptions options) {
        this.source = source;
        this.options = options;
        grid = new TableLayout(source, RowSource.of(source, options, false), options, false);
        names = ColumnNames.of(grid);
    }

    /** Opens a file, or standard input for "-". */
    public static TableFile open(Path file, TableOptions options) {
        InputFile source = InputFile.of(file, options.warnings);
        try {
            return new TableFile(source, options);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** The columns' names, without an unnamed index. A column with no name is V1, V2 and so on, by its place. */
    public List<String> columns() {
        return names.list();
    }

    /** A column's name as the file has it, found whatever its letter case, or by its number from 1. */
    public String column(String name) {
        return columns().get(names.find(name));
    }

    /** One column as the response, and every other as a feature, but for empty and ID-like ones, which get a warning. */
    public Observations observations(String target) {
        int response = names.find(target);
        List<Integer> others = IntStream.range(0, columns().size())
                .filter(i -> i != response)
                .boxed()
                .toList();
        others.forEach(column -> names.find(columns().get(column)));
        return observations(response, others, false);
    }

    /** One column as the response, and these as the features. */
    public Observations observations(String target, List<String> features) {
        int response = names.find(target);
        List<Integer> columns = features.stream().map(names::find).toList();
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i) == response || columns.indexOf(columns.get(i)) < i) {
                throw source.error("the column " + TextInput.quote(columns().get(columns.get(i)))
                        + " is named twice among the target and the features");
            }
        }
        return observations(response, columns, true);
    }

    /** The rows as new cases for a model with these features. The responses are NaN. */
    public Observations predictors(List<Variable> features) {
        List<ColumnProfile> profiles = profile(
                features.stream().map(feature -> names.find(feature.name())).toList());
        return read(features, profiles, null, "");
    }

    private Observations observations(int response, List<Integer> columns, boolean named) {
        List<Integer> categorical =
                options.categorical.stream().map(names::find).toList();
        List<Integer> all = new ArrayList<>(columns);
        all.add(response);
        List<ColumnProfile> profiles = new ArrayList<>(profile(all));
        ColumnProfile target = profiles.removeLast();
        if (target.isEmpty()) {
            throw source.error("the column " + TextInput.quote(target.name) + " is empty, so it cannot be the target");
        }
        target.requireNumbers(target.isNumeric() ? "" : "; the target must be numeric", grid);
        Predicate<ColumnProfile> isNumeric = profile -> profile.isNumeric()
                && !categorical.contains(profile.index - grid.firstColumn)
                && (named || !profile.isOneMarkedValue());
        profiles.removeIf(profile -> isUnusable(profile, isNumeric.test(profile), named));
        List<Variable> features = profiles.stream()
                .map(profile -> new Variable(profile.name, isNumeric.test(profile) ? List.of() : profile.levels.list()))
                .toList();
        return read(features, profiles, target, ", or name the column in `withCategorical`");
    }

    private boolean isUnusable(ColumnProfile profile, boolean numeric, boolean named) {
        String column = "the column " + TextInput.quote(profile.name);
        if (profile.isEmpty() || (!numeric && profile.levels.isIdLike())) {
            String problem =
                    column + (profile.isEmpty() ? " is empty" : " looks like an ID, with " + profile.levels.describe());
            if (named) {
                throw source.error(problem + ", so it cannot be a feature");
            }
            source.warn(problem + ", and is left out");
            return true;
        } else if (!numeric && profile.levels.hasLookalikes()) {
            source.warn(
                    column
                            + " has values that differ only in letter case, width or a final stop, and they count as different");
        } else if (!profile.isNumeric() && profile.hasLabels()) {
            source.warn(
                    column
                            + " has ranges or words among its values, so it is read as categories; if such a word means no value, name it in `withMissing`");
        }
        if (profile.levels.looksGarbled(profile.name)) {
            source.warn(
                    column
                            + " has text that looks garbled; only Unicode and Windows-1252 are read, so save the file as UTF-8");
        }
        return false;
    }

    /** Checks the numeric columns, and settles how each is read. {@code categories} ends a refusal, with advice. */
    private Observations read(
            List<Variable> features, List<ColumnProfile> profiles, @Nullable ColumnProfile target, String categories) {
        List<ColumnProfile> numeric = new ArrayList<>(IntStream.range(0, features.size())
                .filter(i -> features.get(i).levels().isEmpty())
                .mapToObj(profiles::get)
                .toList());
        numeric.forEach(profile -> profile.requireNumbers(categories, grid));
        if (target != null) {
            numeric.add(target);
        }
        DecimalMark marks = new DecimalMark();
        numeric.forEach(profile -> marks.addAll(profile.marks));
        boolean comma = marks.isComma(
                source, options.decimalComma, "say which mark is the decimal one with `withDecimalComma`");
        List<Column> columns = profiles.stream()
                .map(profile -> numeric.contains(profile) ? numbers(profile, comma) : new Column(profile.index, null))
                .toList();
        return new TableObservations(grid, features, columns, target == null ? null : numbers(target, comma));
    }

    private Column numbers(ColumnProfile profile, boolean decimalComma) {
        return new Column(profile.index, profile.reading(source, decimalComma, options.dayFirst));
    }

    private List<ColumnProfile> profile(List<Integer> columns) {
        return grid.survey(() -> new Profiles(columns.stream()
                        .map(column -> new ColumnProfile(columns().get(column), column + grid.firstColumn))
                        .toList()))
                .columns;
    }

    @Override
    public void close() {
        source.close();
    }
}
