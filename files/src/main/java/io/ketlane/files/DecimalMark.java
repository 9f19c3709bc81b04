package io.ketlane.files;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers what a file's numbers show about its decimal mark, and refuses to guess where they leave it open. */
final class DecimalMark {
    private final Map<CellKind, CellCount> tallies = new EnumMap<>(CellKind.class);
    /** Such as 1.200 €, where a point groups thousands as often as not. */
    private final CellCount doubtfulMoney = new CellCount();
    /** Whether there is a sum such as $1,200, in a currency whose users group by commas. */
    private boolean groupedMoney;

    void add(CellKind kind, long line, String text) {
        of(kind).add(line, text);
    }

    void add(Amount amount, long line, String text) {
        CellKind kind = CellKind.classify(amount.digits());
        add(kind, line, text);
        if (amount.kind() == Amount.Kind.CURRENCY
                && (kind == CellKind.COMMA_OR_THOUSANDS || kind == CellKind.POINT_OR_THOUSANDS)) {
            boolean english = amount.unit().matches("(?:(?:US|AU?|CA?|NZ|HK|S)?\\$|[£¥₹]|USD|GBP|JPY|INR)(?: .*)?");
            if (kind == CellKind.COMMA_OR_THOUSANDS) {
                groupedMoney |= english || text.matches("\\W*€.*");
            } else if (!english) {
                doubtfulMoney.add(line, text);
            }
        }
    }

    void addAll(DecimalMark other) {
        other.tallies.forEach((kind, tally) -> of(kind).addAll(tally));
        doubtfulMoney.addAll(other.doubtfulMoney);
        groupedMoney |= other.groupedMoney;
    }

    /** Whether the mark is a comma. {@code told} is the user's answer, if any, and {@code remedy} says how to give one. */
    boolean isComma(InputFile source, @Nullable Boolean told, String remedy) {
        CellCount points = sum(CellKind.POINT, CellKind.GROUPED_POINT);
        CellCount commas = sum(CellKind.COMMA, CellKind.GROUPED_COMMA);
        boolean comma = told != null ? told : commas.count > points.count;
        CellCount contrary = comma ? points : commas;
        if (contrary.any()) {
            throw source.error(
                    contrary.line,
                    contrary.quoted() + " does not fit the decimal " + (comma ? "comma" : "point")
                            + (told == null
                                    ? " of the other numbers; write them all with one mark"
                                    : " that was asked for"));
        }
        CellCount open = of(comma ? CellKind.POINT_OR_THOUSANDS : CellKind.COMMA_OR_THOUSANDS);
        boolean shown = comma
                ? of(CellKind.GROUPED_COMMA).any()
                : of(CellKind.GROUPED_POINT).any() || groupedMoney;
        if (told == null && open.any() && !shown) {
            throw source.error(open.line, ambiguity(open, comma ? "point" : "comma", remedy));
        } else if (told == null && doubtfulMoney.any() && !comma && !points.any()) {
            throw source.error(doubtfulMoney.line, ambiguity(doubtfulMoney, "point", remedy));
        }
        return comma;
    }

    private static String ambiguity(CellCount cells, String mark, String remedy) {
        return cells.quoted() + " is ambiguous: its " + mark + " may mark decimals or thousands; " + remedy;
    }

    private CellCount of(CellKind kind) {
        return tallies.computeIfAbsent(kind, _ -> new CellCount());
    }

    private CellCount sum(CellKind one, CellKind other) {
        CellCount sum = new CellCount();
        sum.addAll(of(one));
        sum.addAll(of(other));
        return sum;
    }
}
