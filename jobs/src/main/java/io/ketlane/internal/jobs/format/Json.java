package io.ketlane.internal.jobs.format;

import io.ketlane.engine.Complex;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.TextInput;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.util.DefaultPrettyPrinter;

/**
 * JSON as maps, lists, strings, numbers and booleans. It stands on Jackson's streaming layer, because the object mapper
 * takes longer to start than most commands take to run.
 */
public final class Json {
    private static final int MAX_CHARACTERS = 1 << 27;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(50)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    /** JSON's null, which a map may hold without a caller having to tell it from an absent key. */
    public enum Nothing {
        NULL
    }

    private Json() {}

    /** A map that keeps its order, from keys and values in turn. */
    public static Map<String, Object> object(@Nullable Object... pairs) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            Object value = pairs[i + 1];
            map.put(String.valueOf(pairs[i]), value == null ? Nothing.NULL : value);
        }
        return map;
    }

    /** What JSON, CSV and text call a choice. */
    public static String name(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    public static Object read(Path file) {
        return parse(TextInput.read(file, MAX_CHARACTERS, InvalidInputException::new), TextInput.nameOf(file));
    }

    public static Object parse(String text, String source) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text.replace('\u00A0', ' '))) {
            if (parser.nextToken() == null) {
                throw new InvalidInputException(source + ": the file is empty");
            }
            Object value = value(parser);
            if (parser.nextToken() != null) {
                throw new InvalidInputException(
                        source + place(parser.currentTokenLocation()) + ": there is more after the JSON ends");
            }
            return value;
        } catch (JacksonException e) {
            String cause = e.getOriginalMessage()
                    .replaceAll("(?s) \\(start marker.*|, from `.*`", "")
                    .replace('\n', ' ');
            throw new InvalidInputException(source + place(e.getLocation()) + ": not valid JSON: " + cause, e);
        }
    }

    private static String place(@Nullable TokenStreamLocation location) {
        return location == null || location.getLineNr() < 1
                ? ""
                : ", line " + location.getLineNr() + ", column " + location.getColumnNr();
    }

    private static Object value(JsonParser parser) {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, Object> map = new LinkedHashMap<>();
                for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                    parser.nextToken();
                    map.put(name, value(parser));
                }
                yield map;
            }
            case START_ARRAY -> {
                List<Object> list = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    list.add(value(parser));
                }
                yield list;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> Nothing.NULL;
            default -> parser.getString();
        };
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

    private static void write(@Nullable Object value, JsonGenerator out) {
        switch (value) {
            case Map<?, ?> map -> {
                out.writeStartObject();
                map.forEach((key, inner) -> write(inner, out.writeName(String.valueOf(key))));
                out.writeEndObject();
            }
            case List<?> list -> {
                out.writeStartArray();
                list.forEach(inner -> write(inner, out));
                out.writeEndArray();
            }
            case double[] numbers -> {
                out.writeStartArray();
                for (double number : numbers) {
                    write(number, out);
                }
                out.writeEndArray();
            }
            case Complex(double re, double im) -> write(List.of(re, im), out);
            case Double number when !Double.isFinite(number) -> out.writeNull();
            case Number number -> out.writeNumber(number.toString());
            case Boolean flag -> out.writeBoolean(flag);
            case String text -> out.writeString(text);
            case null, default -> out.writeNull();
        }
    }

    /** A value that must be an object. {@code what} names it in the error. */
    @SuppressWarnings("unchecked")
    public static Map<String, Object> asObject(@Nullable Object value, String what) {
        if (!(value instanceof Map<?, ?>)) {
            throw new InvalidInputException(what + " must be a JSON object");
        }
        return (Map<String, Object>) value;
    }

    @SuppressWarnings("unchecked")
    public static List<Object> asList(@Nullable Object value, String what) {
        if (!(value instanceof List<?>)) {
            throw new InvalidInputException(what + " must be a JSON array");
        }
        return (List<Object>) value;
    }
}
