package io.ketlane.files;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.TextInput;
import java.util.ArrayList;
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

/** A JSON value that knows its place in its file, so that whatever is wrong with it can be told with that. */
record JsonValue(String source, int line, String name, JsonToken kind, String text, List<JsonValue> items) {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(50).build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    static JsonValue parse(String text, String source) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text.replace('\u00A0', ' '))) {
            if (parser.nextToken() == null) {
                throw new InvalidInputException(source + ": the file is empty");
            }
            JsonValue value = read(parser, source, "the file");
            if (parser.nextToken() != null) {
                throw read(parser, source, "the file").error("there is more after the JSON ends");
            }
            return value;
        } catch (JacksonException e) {
            TokenStreamLocation at = e.getLocation();
            String cause = e.getOriginalMessage()
                    .replaceAll("(?s) \\(start marker.*|, from `.*`", "")
                    .replace('\n', ' ');
            throw new InvalidInputException(
                    source + (at == null || at.getLineNr() < 1 ? "" : ", line " + at.getLineNr()) + ": not valid JSON: "
                            + cause,
                    e);
        }
    }

    private static JsonValue read(JsonParser parser, String source, String name) {
        JsonToken kind = parser.currentToken();
        int line = parser.currentTokenLocation().getLineNr();
        if (!kind.isStructStart()) {
            return new JsonValue(source, line, name, kind, parser.getString(), List.of());
        }
        List<JsonValue> items = new ArrayList<>();
        while (!parser.nextToken().isStructEnd()) {
            String key = name;
            if (kind == JsonToken.START_OBJECT) {
                key = parser.currentName();
                parser.nextToken();
            }
            items.add(read(parser, source, key));
        }
        return new JsonValue(source, line, name, kind, "", items);
    }

    boolean isList() {
        return kind == JsonToken.START_ARRAY;
    }

    boolean isObject() {
        return kind == JsonToken.START_OBJECT;
    }

    /** A list's items. Anything else stands for a list of itself. */
    List<JsonValue> list() {
        return isList() ? items : List.of(this);
    }

    /** An object's members, which may have only these keys, if any are given. */
    Map<String, JsonValue> members(List<String> keys) {
        require(isObject(), "an object in braces");
        Map<String, JsonValue> members = new LinkedHashMap<>();
        for (JsonValue item : items) {
            if (!keys.isEmpty() && !keys.contains(item.name)) {
                throw item.error(
                        "unknown key " + TextInput.quote(item.name) + "; the keys here are " + String.join(", ", keys));
            }
            members.put(item.name, item);
        }
        return members;
    }

    @Nullable
    JsonValue optional(String key) {
        return members(List.of()).get(key);
    }

    JsonValue required(String key) {
        JsonValue value = optional(key);
        if (value == null) {
            throw error("'" + key + "' is missing");
        }
        return value;
    }

    double number() {
        require(kind.isNumeric(), "a number");
        return Double.parseDouble(text);
    }

    int integer() {
        require(kind.isNumeric() && number() == (int) number(), "a whole number");
        return (int) number();
    }

    String string() {
        require(kind == JsonToken.VALUE_STRING, "text in quotes");
        return text;
    }

    void require(boolean holds, String what) {
        if (!holds) {
            throw error("expected " + what + " for " + name + (text.isEmpty() ? "" : ", not " + TextInput.quote(text)));
        }
    }

    /** Gives this value's place to a refusal that has none. */
    <T> T locate(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            String problem = String.valueOf(e.getMessage());
            throw problem.startsWith(source + ", line ") ? e : error(problem);
        }
    }

    InvalidInputException error(String problem) {
        return new InvalidInputException(source + ", line " + line + ": " + problem);
    }
}
