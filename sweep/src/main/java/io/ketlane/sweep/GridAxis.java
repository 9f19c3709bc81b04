package io.ketlane.sweep;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.jobs.format.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/** One dimension of a grid. Its values are text, as on a command line, and a range makes them one at a time. */
record GridAxis(String name, long size, LongFunction<String> values) {
    static final long MAX_POINTS = 1_000_000_000_000L;

    static GridAxis parse(String name, Object json) {
        String what = "the axis '" + name + "'";
        if (json instanceof List<?> list && !list.isEmpty()) {
            List<String> texts = list.stream().map(value -> text(value, what)).toList();
            return new GridAxis(name, texts.size(), index -> texts.get((int) index));
        } else if (!(json instanceof Map<?, ?>)) {
            throw new InvalidInputException(what + " must be a list of values, or an object with from, to and steps");
        }
        Map<String, Object> range = Json.asObject(json, what);
        Object scale = range.getOrDefault("scale", "linear");
        if (!Set.of("from", "to", "steps", "scale").containsAll(range.keySet())
                || !Set.of("linear", "log").contains(scale)) {
            throw new InvalidInputException(what + " may have only from, to, steps, and a scale of linear or log");
        }
        double from = number(range, "from", what);
        double to = number(range, "to", what);
        double steps = number(range, "steps", what);
        boolean log = scale.equals("log");
        if (steps < 1 || steps > MAX_POINTS || steps != Math.rint(steps) || (log && !(from > 0 && to > 0))) {
            throw new InvalidInputException(what + " needs a whole number of steps from 1 to " + MAX_POINTS
                    + (log ? ", and positive ends" : ""));
        }
        return new GridAxis(name, (long) steps, index -> {
            if (index == 0 || index == steps - 1) {
                return text(index == 0 ? from : to, what);
            }
            double value = log
                    ? from * StrictMath.pow(to / from, index / (steps - 1))
                    : (from * (steps - 1 - index) + to * index) / (steps - 1);
            // Fifteen digits turn 0.30000000000000004 into the 0.3 that was meant.
            return text(new BigDecimal(value).round(new MathContext(15)).doubleValue(), what);
        });
    }

    /** A JSON value as an option's text. */
    static String text(Object value, String what) {
        return switch (value) {
            case Double number ->
                number == Math.rint(number) && Math.abs(number) < 1e15
                        ? Long.toString(number.longValue())
                        : number.toString();
            case List<?> list -> list.stream().map(inner -> text(inner, what)).collect(Collectors.joining(","));
            case Map<?, ?> map ->
                map.entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + text(entry.getValue(), what))
                        .collect(Collectors.joining(","));
            case Json.Nothing _ -> throw new InvalidInputException(what + " cannot be null");
            default -> value.toString();
        };
    }

    private static double number(Map<String, Object> range, String key, String what) {
        if (range.get(key) instanceof Number number && Math.abs(number.doubleValue()) < 1e290) {
            return number.doubleValue();
        }
        throw new InvalidInputException(what + " needs a finite number for '" + key + "'");
    }
}
