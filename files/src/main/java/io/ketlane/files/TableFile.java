package io.ketlane.files;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.hhl.Observations;
import io.ketlane.hhl.Variable;
import io.ketlane.internal.support.TextInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * A table in delimited text or .xlsx, perhaps gzipped. Its rows are read from the file each time that they are needed.
 * Anything wrong or ambiguous throws {@link InvalidInputException} with its line.
 */
public final class TableFile implements AutoCloseable {
    private final Source source;
    private final TableOptions options;
    private final Grid grid;
    private final List<String> names;

    private TableFile(Source source, TableOptions options) {
        this.source = source;
        this.options = options;
        grid = Grid.of(source, Rows.of(source, false), options.header, "say which with --header or --no-header");
        names = IntStream.range(grid.firstColumn(), grid.width())
                .mapToObj(i -> i < grid.header().size() && !grid.header().get(i).isEmpty()
                        ? grid.header().get(i)
                        : "V" + (i - grid.firstColumn() + 1))
                .toList();
    }

    /** Opens a file, or standard input for "-". */
    public static TableFile open(Path file, TableOptions options) {
        Source source = Source.of(file);
        try {
            return new TableFile(source, options);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** The columns' names, without an unnamed index. A column with no name is V1, V2 and so on, by its place. */
    public List<String> columns() {
        return names;
    }

    /** A column's name as the file has it, found whatever its letter case, or by its number from 1. */
    public String column(String name) {
        return names.get(find(name));
    }

    /** One column as the response, and every other as a feature, but for empty and ID-like ones, which get a warning. */
    public Observations observations(String target) {
        int response = find(target);
        List<Integer> others = IntStream.range(0, names.size())
                .filter(i -> i != response)
                .boxed()
                .toList();
        others.forEach(column -> find(names.get(column)));
        return observations(response, others, false);
    }

    /** One column as the response, and these as the features. */
    public Observations observations(String target, List<String> features) {
        int response = find(target);
        List<Integer> columns = features.stream().map(this::find).toList();
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i) == response || columns.indexOf(columns.get(i)) < i) {
                throw source.error("the column " + TextInput.quote(names.get(columns.get(i)))
                        + " is named twice among the target and the features");
            }
        }
        return observations(response, columns, true);
    }

    /** The rows as new cases for a model with these features. The responses are NaN. */
    public Observations predictors(List<Variable> features) {
        List<ColumnProfile> profiles =
                profile(features.stream().map(feature -> find(feature.name())).toList());
        List<ColumnProfile> numeric = IntStream.range(0, features.size())
                .filter(i -> features.get(i).levels().isEmpty())
                .mapToObj(profiles::get)
                .toList();
        return new TableObservations(grid, features, indices(profiles), -1, decimalComma(numeric, ""));
    }

    private Observations observations(int response, List<Integer> columns, boolean named) {
        List<Integer> categorical = options.categorical.stream().map(this::find).toList();
        List<Integer> all = new ArrayList<>(columns);
        all.add(response);
        List<ColumnProfile> profiles = new ArrayList<>(profile(all));
        ColumnProfile target = profiles.removeLast();
        target.requireNumbers(source, "; the target must be numeric");
        Predicate<ColumnProfile> isNumeric =
                profile -> profile.isNumeric() && !categorical.contains(profile.index - grid.firstColumn());
        profiles.removeIf(profile -> isUnusable(profile, isNumeric.test(profile), named));
        List<ColumnProfile> numeric =
                new ArrayList<>(profiles.stream().filter(isNumeric).toList());
        numeric.add(target);
        List<Variable> features = profiles.stream()
                .map(profile -> new Variable(profile.name, isNumeric.test(profile) ? List.of() : profile.levels()))
                .toList();
        return new TableObservations(
                grid,
                features,
                indices(profiles),
                target.index,
                decimalComma(numeric, "; correct it, or name the column in --categorical"));
    }

    private boolean isUnusable(ColumnProfile profile, boolean numeric, boolean named) {
        String column = "the column " + TextInput.quote(profile.name);
        if (profile.isEmpty() || (!numeric && profile.isIdLike())) {
            String problem =
                    column + (profile.isEmpty() ? " is empty" : " looks like an ID, with " + profile.describeLevels());
            if (named) {
                throw source.error(problem + ", so it cannot be a feature");
            }
            options.warnings.accept(source.name() + ": " + problem + ", and is left out");
            return true;
        } else if (!numeric && profile.hasLookalikeLevels()) {
            options.warnings.accept(
                    source.name() + ": " + column
                            + " has values that differ only in letter case, width or a final stop, and they count as different");
        }
        if (profile.looksGarbled()) {
            options.warnings.accept(
                    source.name() + ": " + column
                            + " has text that looks garbled; only Unicode and Windows-1252 are read, so save the file as UTF-8");
        }
        return false;
    }

    private boolean decimalComma(List<ColumnProfile> numeric, String remedy) {
        DecimalMark marks = new DecimalMark();
        for (ColumnProfile profile : numeric) {
            profile.requireNumbers(source, remedy);
            marks.addAll(profile.marks);
        }
        return marks.isComma(
                source,
                options.decimalComma,
                "say which mark is the decimal one with --decimal point or --decimal comma");
    }

    private List<ColumnProfile> profile(List<Integer> columns) {
        List<ColumnProfile> profiles = columns.stream()
                .map(column -> new ColumnProfile(names.get(column), column + grid.firstColumn()))
                .toList();
        long[] count = {0};
        grid.forEach(row -> {
            count[0]++;
            for (ColumnProfile profile : profiles) {
                profile.add(row.cell(profile.index), row.line(), count[0]);
            }
        });
        return profiles;
    }

    private static int[] indices(List<ColumnProfile> profiles) {
        return profiles.stream().mapToInt(profile -> profile.index).toArray();
    }

    private int find(String given) {
        String name = ColumnProfile.level(Rows.trim(given));
        for (Predicate<String> same :
                List.<Predicate<String>>of(name::equals, other -> loose(other).equals(loose(name)))) {
            int[] matches = IntStream.range(0, names.size())
                    .filter(i -> same.test(names.get(i)))
                    .toArray();
            if (matches.length > 1) {
                throw source.error("columns " + (matches[0] + 1) + " and " + (matches[1] + 1) + " are both named "
                        + TextInput.quote(name));
            } else if (matches.length == 1) {
                return matches[0];
            }
        }
        if (name.matches("[1-9][0-9]{0,4}") && Integer.parseInt(name) <= names.size()) {
            return Integer.parseInt(name) - 1;
        } else if (grid.header().isEmpty()) {
            throw source.error("there is no column " + TextInput.quote(name)
                    + ": the file has no header, so its columns are V1 to V" + names.size());
        }
        String nearest = names.stream()
                .min(Comparator.comparing(
                        other -> LevenshteinDistance.getDefaultInstance().apply(loose(other), loose(name))))
                .orElseThrow();
        throw source.error(
                "there is no column " + TextInput.quote(name) + "; did you mean " + TextInput.quote(nearest) + "?");
    }

    private static String loose(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\h_]+", " ");
    }

    @Override
    public void close() {
        source.close();
    }
}
