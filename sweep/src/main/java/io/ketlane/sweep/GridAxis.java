package io.ketlane.sweep;

import io.ketlane.internal.files.JsonValue;
import io.ketlane.internal.support.TextInput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One dimension of a grid. Its values are text, as on a command line, and a range makes them one at a time. */
record GridAxis(String name, long size, LongFunction<String> values) {
    static final long MAX_POINTS = 1_000_000_000_000L;

    /** An end of a range is multiplied by its number of steps, and must not overflow. */
    private static final double MAX_END = 1e290;

    /** So many strings take under a megabyte. */
    private static final int MAX_KEPT_VALUES = 10_000;

    static GridAxis of(String name, List<String> texts) {
        return new GridAxis(name, texts.size(), index -> texts.get((int) index));
    }

    static GridAxis parse(String name, JsonValue json) {
        String what = "the axis '" + name + "'";
        if (json.isList() && !json.list().isEmpty()) {
            return of(name, json.list().stream().map(value -> text(value, what)).toList());
        } else if (!json.isObject()) {
            throw json.refusal(what + " must be a list of values, or an object with from, to and steps");
        }
        String rule = what + " may have only from, to, steps, and a scale of linear or log";
        for (JsonValue member : json.members().values()) {
            if (!Set.of("from", "to", "steps", "scale").contains(member.name())) {
                throw member.error(rule + ", not " + TextInput.quote(member.name()));
            }
        }
        JsonValue scale = json.optional("scale", "linear");
        if (!Set.of("linear", "log").contains(scale.text())) {
            throw scale.refusal(rule);
        }
        double from = number(json, "from", what);
        double to = number(json, "to", what);
        double steps = number(json, "steps", what);
        boolean log = scale.text().equals("log");
        String needs =
                what + " needs a whole number of steps from 1 to " + MAX_POINTS + (log ? ", and positive ends" : "");
        if (steps < 1 || steps > MAX_POINTS || steps != Math.rint(steps)) {
            throw json.required("steps").refusal(needs);
        } else if (log && !(from > 0 && to > 0)) {
            throw json.required(from > 0 ? "to" : "from").refusal(needs);
        }
        return range(name, from, to, steps, log);
    }

    /** Each value recurs at many points and is slow to format, so those of a short range are kept. */
    private static GridAxis range(String name, double from, double to, double steps, boolean log) {
        if (steps > MAX_KEPT_VALUES) {
            return new GridAxis(name, (long) steps, index -> step(index, from, to, steps, log));
        }
        // Threads may race to fill an entry, which is harmless, since strings are immutable.
        @Nullable String[] kept = new String[(int) steps];
        return new GridAxis(name, kept.length, index -> {
            String value = kept[(int) index];
            if (value == null) {
                value = step(index, from, to, steps, log);
                kept[(int) index] = value;
            }
            return value;
        });
    }

    private static String step(long index, double from, double to, double steps, boolean log) {
        if (index == 0 || index == steps - 1) {
            return text(index == 0 ? from : to);
        }
        double value = log
                ? from * StrictMath.pow(to / from, index / (steps - 1))
                : (from * (steps - 1 - index) + to * index) / (steps - 1);
        // Fifteen digits turn 0.30000000000000004 into the 0.3 that was meant.
        return text(new BigDecimal(value).round(new MathContext(15)).doubleValue());
    }

    /** A JSON value as an option's text on the command line. {@code what} names it in an error. */
    static String text(JsonValue value, String what) {
        if (value.isList()) {
            return value.list().stream().map(item -> text(item, what)).collect(Collectors.joining(","));
        } else if (value.isObject()) {
            return value.members().values().stream()
                    .map(member -> member.name() + "=" + text(member, what))
                    .collect(Collectors.joining(","));
        }
        return switch (value.plain()) {
            case Double number -> text(number);
            case JsonValue.Nothing _ -> throw value.error(what + " cannot be null");
            case Object other -> other.toString();
        };
    }

    /** A whole number has no decimal point, so that an option that takes an integer accepts it. */
    static String text(double number) {
        return number == Math.rint(number) && Math.abs(number) < 1e15
                ? Long.toString((long) number)
                : Double.toString(number);
    }

    private static double number(JsonValue range, String key, String what) {
        JsonValue value = range.optional(key, "");
        if (value.isNumber() && Math.abs(value.number()) < MAX_END) {
            return value.number();
        }
        throw value.refusal(what + " needs a finite number for '" + key + "'");
    }
}
