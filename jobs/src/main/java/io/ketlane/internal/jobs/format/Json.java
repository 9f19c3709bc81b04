package io.ketlane.internal.jobs.format;

import io.ketlane.engine.Complex;
import io.ketlane.internal.files.JsonValue;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultPrettyPrinter;

/** Writes maps, lists, strings, numbers and booleans as JSON. {@link JsonValue} reads it. */
public final class Json {
    private static final JsonFactory FACTORY = new JsonFactory();

    private Json() {}

    /** A map that keeps its order, from keys and values in turn. */
    public static Map<String, Object> object(@Nullable Object... pairs) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            Object value = pairs[i + 1];
            map.put(String.valueOf(pairs[i]), value == null ? JsonValue.Nothing.NULL : value);
        }
        return map;
    }

    /** What JSON, CSV and text call a choice. */
    public static String name(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    /** On one line. A complex number is [re, im], and a number that is not finite is null. */
    public static String write(Object value) {
        return write(value, ObjectWriteContext.empty());
    }

    /** On many lines, for a file that is kept in version control. */
    public static String writeIndented(Object value) {
        return write(value, new ObjectWriteContext.Base() {
                    @Override
                    public PrettyPrinter getPrettyPrinter() {
                        return new DefaultPrettyPrinter();
                    }
                })
                + "\n";
    }

    private static String write(Object value, ObjectWriteContext context) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(context, text)) {
            write(value, out);
        }
        return text.toString();
    }

    /** It has no switch on types, since linking one generates a class, which a short run would wait for. */
    private static void write(@Nullable Object value, JsonGenerator out) {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            map.forEach((key, inner) -> write(inner, out.writeName(String.valueOf(key))));
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            list.forEach(inner -> write(inner, out));
            out.writeEndArray();
        } else if (value instanceof double[] numbers) {
            out.writeStartArray();
            for (double number : numbers) {
                write(number, out);
            }
            out.writeEndArray();
        } else if (value instanceof Complex(double re, double im)) {
            write(List.of(re, im), out);
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            out.writeNull();
        } else if (value instanceof Number number) {
            out.writeNumber(number.toString());
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else if (value instanceof String text) {
            out.writeString(text);
        } else {
            out.writeNull();
        }
    }
}
