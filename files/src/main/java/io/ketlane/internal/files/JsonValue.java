package io.ketlane.internal.files;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.TextInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/**
 * A JSON value that knows its place in its file, so that an error can name the line and the value. Comments, trailing
 * commas, and Python's NaN and Infinity are allowed.
 *
 * <p>It uses Jackson's streaming layer, because the object mapper takes longer to start than most commands take to run.
 */
public final class JsonValue {
    private static final int MAX_CHARACTERS = 1 << 27;
    private static final int NO_LINE = 0;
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

    /** JSON's null as a {@link #plain} value, so that a map's caller can tell it from an absent key. */
    public enum Nothing {
        NULL
    }

    private sealed interface Content {}

    /** A string, number, boolean or null, and its text as it was written. */
    private record Scalar(Object value, String text) implements Content {}

    private record Items(List<JsonValue> items) implements Content {}

    private record Members(Map<String, JsonValue> members) implements Content {}

    private final String source;
    private final int line;
    private final String name;
    private final Content content;

    private JsonValue(String source, int line, String name, Content content) {
        this.source = source;
        this.line = line;
        this.name = name;
        this.content = content;
    }

    public static JsonValue read(Path file) {
        return read(file, MAX_CHARACTERS);
    }

    public static JsonValue read(Path file, int maxCharacters) {
        return parse(TextInput.read(file, maxCharacters, InvalidInputException::new), TextInput.nameOf(file));
    }

    /** {@code source} is what errors call the text. */
    public static JsonValue parse(String text, String source) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text.replace('\u00A0', ' '))) {
            if (parser.nextToken() == null) {
                throw new InvalidInputException(source + ": the file is empty");
            }
            JsonValue value = next(parser, source, "the file");
            if (parser.nextToken() != null) {
                throw new InvalidInputException(
                        source + place(parser.currentTokenLocation()) + ": there is more after the JSON ends");
            }
            return value;
        } catch (JacksonException e) {
            // The rest of Jackson's message is about its own settings.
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

    private static JsonValue next(JsonParser parser, String source, String name) {
        int line = parser.currentTokenLocation().getLineNr();
        Content content = switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, JsonValue> members = new LinkedHashMap<>();
                for (String key = parser.nextName(); key != null; key = parser.nextName()) {
                    parser.nextToken();
                    members.put(key, next(parser, source, key));
                }
                yield new Members(Collections.unmodifiableMap(members));
            }
            case START_ARRAY -> {
                List<JsonValue> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(next(parser, source, name));
                }
                yield new Items(List.copyOf(items));
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Scalar(parser.getNumberValue(), parser.getString());
            case VALUE_TRUE, VALUE_FALSE -> new Scalar(parser.getBooleanValue(), parser.getString());
            case VALUE_NULL -> new Scalar(Nothing.NULL, parser.getString());
            default -> new Scalar(parser.getString(), parser.getString());
        };
        return new JsonValue(source, line, name, content);
    }

    /** Wraps {@link #plain} values that a program made. Their errors name the source, but no line. */
    public static JsonValue of(Object plain, String source) {
        return wrap(plain, source, "the value");
    }

    private static JsonValue wrap(Object plain, String source, String name) {
        Content content = switch (plain) {
            case Map<?, ?> map -> {
                Map<String, JsonValue> members = new LinkedHashMap<>();
                map.forEach((key, value) -> members.put(key.toString(), wrap(value, source, key.toString())));
                yield new Members(Collections.unmodifiableMap(members));
            }
            case List<?> list ->
                new Items(list.stream().map(item -> wrap(item, source, name)).toList());
            case Nothing _ -> new Scalar(plain, "null");
            default -> new Scalar(plain, plain.toString());
        };
        return new JsonValue(source, NO_LINE, name, content);
    }

    /** The value without its place: a new map or list, a string, a number, a boolean or {@link Nothing#NULL}. */
    public Object plain() {
        return switch (content) {
            case Scalar scalar -> scalar.value;
            case Items list -> list.items.stream().map(JsonValue::plain).toList();
            case Members _ -> plainMembers();
        };
    }

    /** The same for a value that must be an object. The caller may change the map. */
    public Map<String, Object> plainMembers() {
        Map<String, Object> map = new LinkedHashMap<>();
        members().forEach((key, value) -> map.put(key, value.plain()));
        return map;
    }

    /** What errors call the file. */
    public String source() {
        return source;
    }

    /** The key that it stands under. A list's items have the list's. */
    public String name() {
        return name;
    }

    /** A single value as it was written, without quotes. That of a list or an object is empty. */
    public String text() {
        return content instanceof Scalar scalar ? scalar.text : "";
    }

    public boolean isList() {
        return content instanceof Items;
    }

    public boolean isObject() {
        return content instanceof Members;
    }

    /** Whether it is a number other than NaN. */
    public boolean isNumber() {
        return content instanceof Scalar scalar
                && scalar.value instanceof Number number
                && !Double.isNaN(number.doubleValue());
    }

    public boolean isString() {
        return content instanceof Scalar scalar && scalar.value instanceof String;
    }

    /** A list's items. Anything else stands for a list of itself. */
    public List<JsonValue> list() {
        return content instanceof Items list ? list.items : List.of(this);
    }

    /** The items of a value that must be a list. {@code what} names it in the error. */
    public List<JsonValue> asList(String what) {
        if (!isList()) {
            throw refusal(what + " must be a JSON array");
        }
        return list();
    }

    /** The members of a value that must be an object. {@code what} names it in the error. */
    public Map<String, JsonValue> asObject(String what) {
        if (!isObject()) {
            throw refusal(what + " must be a JSON object");
        }
        return members();
    }

    /** An object's members, in the file's order. */
    public Map<String, JsonValue> members() {
        if (content instanceof Members object) {
            return object.members;
        }
        throw expected("an object in braces");
    }

    /** The same, for an object that may have only these keys. */
    public Map<String, JsonValue> members(List<String> keys) {
        for (JsonValue member : members().values()) {
            if (!keys.contains(member.name)) {
                throw member.error("unknown key " + TextInput.quote(member.name) + "; the keys here are "
                        + String.join(", ", keys));
            }
        }
        return members();
    }

    public @Nullable JsonValue optional(String key) {
        return members().get(key);
    }

    /** A member, or else a {@link #plain} default, whose errors name this object's line. */
    public JsonValue optional(String key, Object otherwise) {
        JsonValue value = optional(key);
        return value != null ? value : new JsonValue(source, line, key, wrap(otherwise, source, key).content);
    }

    public JsonValue required(String key) {
        JsonValue value = optional(key);
        if (value == null) {
            throw error("'" + key + "' is missing");
        }
        return value;
    }

    /** A number, which may be infinite. */
    public double number() {
        require(isNumber(), "a number");
        // As an integer, -0 has lost its sign, but its text has not.
        return plain() instanceof Double number ? number : Double.parseDouble(text());
    }

    public int integer() {
        require(isNumber() && number() == (int) number(), "a whole number");
        return (int) number();
    }

    public String string() {
        require(isString(), "text in quotes");
        return text();
    }

    /** Refuses this value unless something holds of it. {@code what} says what was expected. */
    public void require(boolean holds, String what) {
        if (!holds) {
            throw expected(what);
        }
    }

    private InvalidInputException expected(String what) {
        return refusal("expected " + what + " for " + name);
    }

    /** An error that states a rule, and quotes this value as what broke it. A list or an object is not quoted. */
    public InvalidInputException refusal(String rule) {
        return error(text().isEmpty() ? rule : rule + ", not " + TextInput.quote(text()));
    }

    /** An error at this value's line. */
    public InvalidInputException error(String problem) {
        return new Located(line == NO_LINE ? source : source + ", line " + line, problem).error();
    }

    /** Does some work on this value, and gives its line to an error that has none. */
    public <T> T locate(Supplier<T> work) {
        return locate("", work);
    }

    /** The same, and puts {@code context} between any error's place and its problem. */
    public <T> T locate(String context, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw e.getCause() instanceof Located inner
                    ? new Located(inner.place, context + inner.problem).error()
                    : error(context + e.getMessage());
        }
    }

    /** The cause of each error that has a place already, so that {@link #locate} gives it no second one. */
    private static final class Located extends Exception {
        private static final long serialVersionUID = 1;

        private final String place;
        private final String problem;

        Located(String place, String problem) {
            super(null, null, false, false);
            this.place = place;
            this.problem = problem;
        }

        InvalidInputException error() {
            return new InvalidInputException(place + ": " + problem, this);
        }
    }
}
