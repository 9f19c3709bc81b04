package io.ketlane.files;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time or both, in days. A week, a month or a quarter is its first day.
 *
 * @param dayFirst the value if 1/2/2024 is in February; NaN if this cell cannot be read so
 * @param monthFirst the value if it is in January; the same as the other where the spelling leaves no doubt
 * @param dated false for a time alone
 */
record DateText(double dayFirst, double monthFirst, boolean dated) {
    /** Spreadsheets count from here, so a table gives one fit as text and as a workbook. */
    static final LocalDate EPOCH = LocalDate.of(1899, 12, 30);

    private static final int MAX_LENGTH = 60;
    private static final double DAY_SECONDS = 86_400;
    private static final Pattern TIME = Pattern.compile("""
            (?:^|(?<=\\d)T|,?\\h+(?:AT\\h)?|(?<=\\d{4}):)
            (?<h>\\d{1,3})(?::(?<m>[0-5]\\d)(?::(?<s>(?:[0-5]\\d|60)(?:[.,]\\d+)?))?|(?=\\h?[AP]M))
            \\h?(?:(?<half>[AP])\\.?M\\.?)?\\h?(?<name>Z|UTC|GMT|[ECMP][SD]T|CES?T)?(?<zone>[-+]\\d\\d(?::?\\d\\d)?)?$""", Pattern.COMMENTS);
    private static final Map<String, Integer> ZONE_HOURS = Map.of(
            "EST", -5, "EDT", -4, "CST", -6, "CDT", -5, "MST", -7, "MDT", -6, "PST", -8, "PDT", -7, "CET", 1, "CEST",
            2);
    /** C's ctime, and the date command, put the time before the year. */
    private static final Pattern YEAR_LAST =
            Pattern.compile("^(.*\\d)( \\d\\d:\\d\\d:\\d\\d(?: [A-Z]{3,4})?)( \\d{4})$");

    private static final Pattern WEEK = Pattern.compile("([12]\\d{3})-?W(0[1-9]|[1-4]\\d|5[0-3])");
    private static final Pattern WEEKDAY = Pattern.compile("^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*\\.?,?\\h+");
    private static final Pattern EITHER_ORDER =
            Pattern.compile("(\\d\\d?)[-/](\\d\\d?)(?:/|-(?=\\d{4})|(?<=\\d\\d-\\d\\d)-)(\\d{4}|\\d\\d)");
    private static final String YEAR = "(?<y>[12]\\d{3})";
    private static final String ANY_YEAR = "(?<y>\\d{4}|\\d\\d)";
    private static final String NAME = "(?<m>\\p{L}{3,10})\\.?";
    private static final String DAY = "(?<d>\\d\\d?)(?:ST|ND|RD|TH|\\.)?";
    private static final List<Pattern> FORMS = List.of(
            Pattern.compile("(?<y>\\d{4})([-/.])(?<m>\\d\\d?|[A-Z]{3})\\2(?<d>\\d\\d?)"),
            Pattern.compile(YEAR + "年(?<m>\\d\\d?)月(?<d>\\d\\d?)日"),
            Pattern.compile("(?<d>\\d\\d?)\\.\\h?(?<m>\\d\\d?)\\.\\h?" + YEAR),
            Pattern.compile("(?<d>\\d\\d)\\.(?<m>\\d\\d)\\.(?<y>\\d\\d)"),
            Pattern.compile(DAY + "[-/\\h]?" + NAME + ",?[-/\\h]?" + ANY_YEAR),
            Pattern.compile(NAME + "[-/\\h]" + DAY + "(?:,\\h?|[-/\\h])" + ANY_YEAR),
            Pattern.compile(YEAR + "(?:[-/]|-?M)(?<m>\\d\\d)"),
            Pattern.compile(YEAR + "[-\\h]" + NAME),
            Pattern.compile("(?<m>\\d\\d)/" + YEAR),
            Pattern.compile(NAME + ",?[-/\\h]" + YEAR),
            Pattern.compile("(?<m>[A-Z]{3})-(?<y>\\d\\d)"),
            Pattern.compile(YEAR + "[-\\h]?Q(?<q>[1-4])"),
            Pattern.compile("Q(?<q>[1-4])[-/\\h]" + YEAR));

    /** Null unless the cell is a date or a time that exists. */
    static @Nullable DateText parse(String cell) {
        if (cell.length() > MAX_LENGTH) {
            return null;
        }
        String text = YEAR_LAST
                .matcher(cell.toUpperCase(Locale.ROOT))
                .replaceFirst("$1$3$2")
                .replace("  ", " ")
                .replace(" DE ", " ");
        Matcher time = TIME.matcher(text);
        double fraction = 0;
        if ((text.contains(":") || text.endsWith("M")) && time.find()) {
            text = text.substring(0, time.start());
            fraction = seconds(time, !text.isEmpty()) / DAY_SECONDS;
            if (text.isEmpty()) {
                return of(fraction, fraction, false);
            }
        }
        return onDate(WEEKDAY.matcher(text).replaceFirst(""), fraction);
    }

    private static @Nullable DateText onDate(String text, double fraction) {
        for (Pattern form : FORMS) {
            Matcher date = form.matcher(text);
            if (date.matches()) {
                double days = days(date) + fraction;
                return of(days, days, true);
            }
        }
        Matcher week = WEEK.matcher(text);
        if (week.matches()) {
            // The first week is the one with 4 January.
            LocalDate monday = LocalDate.of(Integer.parseInt(week.group(1)), 1, 4)
                    .with(DayOfWeek.MONDAY)
                    .plusWeeks(Integer.parseInt(week.group(2)) - 1L);
            double days = (double) ChronoUnit.DAYS.between(EPOCH, monday) + fraction;
            return of(days, days, true);
        }
        Matcher date = EITHER_ORDER.matcher(text);
        if (!date.matches()) {
            return null;
        }
        int first = Integer.parseInt(date.group(1));
        int second = Integer.parseInt(date.group(2));
        return of(days(date.group(3), second, first) + fraction, days(date.group(3), first, second) + fraction, true);
    }

    private static @Nullable DateText of(double dayFirst, double monthFirst, boolean dated) {
        return Double.isNaN(dayFirst) && Double.isNaN(monthFirst) ? null : new DateText(dayFirst, monthFirst, dated);
    }

    /** NaN for a time that no clock shows. Without a date it may be a duration, with any number of hours. */
    private static double seconds(Matcher time, boolean dated) {
        int hours = Integer.parseInt(time.group("h"));
        String half = time.group("half");
        if (half != null ? hours > 12 : dated && hours > 24) {
            return Double.NaN;
        } else if (half != null) {
            hours = hours % 12 + (half.equals("P") ? 12 : 0);
        }
        double seconds = 3600 * hours + 60 * part(time.group("m")) + part(time.group("s"));
        try {
            String zone = time.group("zone");
            String name = time.group("name");
            if (zone == null) {
                return name == null ? seconds : seconds - 3600 * ZONE_HOURS.getOrDefault(name, 0);
            }
            return seconds - ZoneOffset.of(zone).getTotalSeconds();
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static double part(@Nullable String digits) {
        return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
    }

    private static double days(Matcher date) {
        boolean quarter = date.namedGroups().containsKey("q");
        int month = quarter ? 3 * Integer.parseInt(date.group("q")) - 2 : month(date.group("m"));
        return days(
                date.group("y"), month, date.namedGroups().containsKey("d") ? Integer.parseInt(date.group("d")) : 1);
    }

    private static int month(String text) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(text)) {
                return month.getValue();
            }
        }
        return Character.isDigit(text.charAt(0)) ? Integer.parseInt(text) : OtherLanguages.MONTHS.getOrDefault(text, 0);
    }

    /** Loaded only for a name that is not English, since that takes a while. */
    private static final class OtherLanguages {
        static final Map<String, Integer> MONTHS = new HashMap<>();

        static {
            for (String language : List.of("de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                        String name = month.getDisplayName(style, Locale.of(language));
                        MONTHS.put(name.toUpperCase(Locale.ROOT).replace(".", ""), month.getValue());
                    }
                }
            }
        }
    }

    /** Two digits stand for 1969 to 2068, as in POSIX. */
    private static double days(String yearText, int month, int day) {
        int year = Integer.parseInt(yearText);
        if (yearText.length() == 2) {
            year += year < 69 ? 2000 : 1900;
        }
        return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
                ? (double) ChronoUnit.DAYS.between(EPOCH, LocalDate.of(year, month, day))
                : Double.NaN;
    }
}
