package io.ketlane.files;

import io.ketlane.internal.support.TextInput;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Gathers what a column's dates show about the order of day and month, and refuses to guess where they leave it open. */
final class ColumnDates {
    final CellCount all = new CellCount();
    private final CellCount timesAlone = new CellCount();
    private final CellCount onlyDayFirst = new CellCount();
    private final CellCount onlyMonthFirst = new CellCount();
    private final CellCount open = new CellCount();

    void add(DateText date, long line, String cell) {
        all.add(line, cell);
        if (!date.dated()) {
            timesAlone.add(line, cell);
        } else if (Double.isNaN(date.monthFirst())) {
            onlyDayFirst.add(line, cell);
        } else if (Double.isNaN(date.dayFirst())) {
            onlyMonthFirst.add(line, cell);
        } else if (date.dayFirst() != date.monthFirst()) {
            open.add(line, cell);
        }
    }

    /** Warns of how the column is read. {@code told} is whether the day is first, if the user has said. */
    ToDoubleFunction<String> reading(InputFile source, String name, @Nullable Boolean told) {
        String column = "column " + TextInput.quote(name);
        boolean dayFirst = told != null ? told : onlyDayFirst.count > onlyMonthFirst.count;
        String order = "the " + (dayFirst ? "day" : "month") + " first";
        CellCount contrary = dayFirst ? onlyMonthFirst : onlyDayFirst;
        boolean shown = onlyDayFirst.any() || onlyMonthFirst.any();
        if (timesAlone.any() && timesAlone.count < all.count) {
            throw source.error(
                    timesAlone.line,
                    timesAlone.quoted() + " in " + column + " is a time among dates; give it its date");
        } else if (contrary.any()) {
            throw source.error(
                    contrary.line,
                    contrary.quoted() + " in " + column + " cannot have " + order
                            + (told == null ? ", as other dates there do; correct it" : "; check `withDayFirst`"));
        } else if (open.any() && told == null && !shown) {
            throw source.error(
                    open.line,
                    open.quoted() + " in " + column + " is ambiguous: the day or the month may be first;"
                            + " say which with `withDayFirst`");
        }
        ToDoubleFunction<String> days = cell -> {
            DateText date = DateText.parse(cell);
            if (date == null) {
                return Double.NaN;
            }
            return dayFirst ? date.dayFirst() : date.monthFirst();
        };
        String day = DateText.EPOCH
                .plusDays((long) Math.floor(days.applyAsDouble(all.text)))
                .toString();
        source.warn("the " + column
                + (timesAlone.any()
                        ? " holds times with the hours first, which are read as days"
                        : " holds dates, which are read as days since " + DateText.EPOCH)
                + (open.any() || shown ? ", with " + order : "") + ": " + ColumnProfile.example(all, days)
                + (timesAlone.any() || all.text.startsWith(day) ? "" : ", or " + day));
        return days;
    }
}
