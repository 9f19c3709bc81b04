package io.ketlane.internal.jobs.options;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.TextInput;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Rewords a library's message for someone who gave flags. The libraries name an option by its Java method, in backticks.
 *
 * <p>Whole phrases are replaced, never single names, because messages also hold users' own text, and R writes a column's
 * name in backticks too.
 */
public final class FlagWording {
    /** A library's phrase, then the command line's. $1 and $2 stand for words that are kept. */
    static final String TABLE = """
            `gradient` needs an `observable`
            --gradient needs an --observable

            `estimateShots` needs an `observable`
            --estimate-shots needs an --observable

            `variance` needs an `observable`
            --variance needs an --observable

            ask for `probabilities`, or use `noiseMethod` trajectories
            ask for --probabilities, or use --noise-method trajectories

            `probabilities` takes from
            --probabilities takes from

            `probabilities` names qubit
            --probabilities names qubit

            the parameter $1 has no value; give it with `parameters`
            the parameter $1 has no value; give it with --param $1=VALUE

            `repeats` must be from
            --repeat must be from

            that of one run, chosen by `seed`
            that of one run, chosen by --seed

            `explain` shows the plan
            --explain shows the plan

            shorter than that from `initialState`
            shorter than that from --state-in

            `initialState` needs all
            --state-in needs all

            `finalState` has all $1 declared qubits, but memory holds $2; ask for `amplitudes` instead
            --state-out writes all $1 declared qubits, but memory holds $2; ask for --amplitudes instead

            ; a fused `simulation`
            ; --simulation fused

            give a noise model with `noise`
            give a noise model with --noise

            ask with `observable`, `amplitudes` or `shots`
            ask with --observable, --amplitudes or --shots

            `fidelity($1)` with `epsilon($2)` would allow for it
            --fidelity $1 with --epsilon $2 would allow for it

            `fidelity($1)` would allow for it
            --fidelity $1 would allow for it

            `epsilon($1)` would allow for it
            --epsilon $1 would allow for it

            raise `epsilon`, or choose a set
            raise --epsilon, or choose a set

            Use `dropCollinear` to leave them out, or `ridge`
            Use --drop-collinear to leave them out, or --ridge

            Use `dropCollinear` to leave them out, or a larger `ridge`
            Use --drop-collinear to leave them out, or a larger --ridge

            a larger `ridge` or fewer features
            a larger --ridge or fewer features

            `countGates` counts gates without
            --cost counts gates without

            `method(QSVT)` would need
            --method qsvt would need

            too full for `method(QSVT)`
            too full for --method qsvt

            the limit is $1 (`maxQubits`)
            the limit is $1 (--max-qubits)

            `clockQubits` has no effect with this `method`
            --clock-qubits has no effect with this --method

            `$1` has no effect with this `method`
            --$1 has no effect with this --method

            more `clockQubits`, `refinements` or `shots` may reach it
            more --clock-qubits, --refine or --shots may reach it

            a smaller `epsilon`, or more `refinements` or `shots` may reach it
            a smaller --epsilon, or more --refine or --shots may reach it

            if they are data, give `withHeader(false)`
            if they are data, give --no-header

            are the columns' names, give `withHeader(true)`
            are the columns' names, give --header

            say which with `withHeader(true)` or `withHeader(false)`
            say which with --header or --no-header

            is the header, give `withSkip($1)` and `withHeader(true)`
            is the header, give --skip $1 --header

            is the header, give `withSkip($1)`
            is the header, give --skip $1

            give a smaller `withSkip`
            give a smaller --skip

            `withSkip` passes over the lines
            --skip passes over the lines

            `withSheet` chooses another
            --sheet chooses another

            for a table, name it in `withSheet`
            for a table, name it in --sheet

            no sheets; leave out `withSheet`
            no sheets; leave out --sheet

            name the column in `withCategorical`
            name the column in --categorical

            no value, name it in `withMissing`
            no value, name it in --missing

            the decimal one with `withDecimalComma`
            the decimal one with --decimal point or --decimal comma

            first; check `withDayFirst`
            first; check --date-order

            say which with `withDayFirst`
            say which with --date-order dmy or --date-order mdy

            to stream the rows, give `run` a consumer
            without --out, rows go to standard output

            use `IfExists.RESUME` to continue it, or `IfExists.OVERWRITE` to replace it
            use --resume to continue it, or --overwrite to replace it

            `IfExists.RESUME` continues from
            --resume continues from
            """;

    private FlagWording() {}

    public static String of(String message) {
        return message.indexOf('`') < 0 ? message : Phrases.replaceAll(message);
    }

    /** The same refusal in terms of flags. */
    public static InvalidInputException of(InvalidInputException e) {
        String message = String.valueOf(e.getMessage());
        String reworded = of(message);
        return reworded.equals(message) ? e : new InvalidInputException(reworded, e);
    }

    /** A class of its own, so that its patterns are compiled only once a message needs them. */
    private static final class Phrases {
        /** What {@link TextInput#quote} makes of a user's text. */
        private static final Pattern QUOTED = Pattern.compile("(?<!\\w)'[^']{0,60}'(?!\\w)");

        private static final List<Phrase> ALL =
                Arrays.stream(TABLE.split("\n\n", -1)).map(Phrase::parse).toList();

        static String replaceAll(String message) {
            String text = message;
            for (Phrase phrase : ALL) {
                String before = text;
                text = phrase.pattern
                        .matcher(before)
                        .replaceAll(match -> isQuoted(before, match.start()) ? "$0" : phrase.replacement);
            }
            return text;
        }

        private static boolean isQuoted(String text, int index) {
            return QUOTED.matcher(text).results().anyMatch(quote -> quote.start() < index && index < quote.end());
        }
    }

    private record Phrase(Pattern pattern, String replacement) {
        /** A group, in the midst of a quoted pattern. */
        private static final String WORD = "\\E([^\\s`]+)\\Q";

        static Phrase parse(String twoLines) {
            List<String> lines = twoLines.lines().toList();
            String pattern = Pattern.quote(lines.get(0)).replace("$1", WORD).replace("$2", WORD);
            return new Phrase(Pattern.compile(pattern), lines.get(1));
        }
    }
}
