package io.ketlane.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseModel;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonValueTest {
    private static final String TEXT = """
            // A remark.
            {"count": 3, "big": 12345678901234567890,
             "list": [1.50, "two", null,
                      true,],
             "inner": {"t1": Infinity, "t2": NaN}}
            """;

    private final JsonValue json = JsonValue.parse(TEXT, "f.json");

    @Test
    void plainValuesKeepTheirTypesAndOrder() {
        assertThat(json.plainMembers().keySet()).containsExactly("count", "big", "list", "inner");
        assertThat(json.required("count").plain()).isEqualTo(3);
        assertThat(json.required("big").plain()).isEqualTo(new BigInteger("12345678901234567890"));
        assertThat(json.required("list").plain()).isEqualTo(List.of(1.5, "two", JsonValue.Nothing.NULL, true));
        assertThat(json.required("inner").required("t1").number()).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(JsonValue.of(json.plain(), "memory").plain()).isEqualTo(json.plain());
    }

    @Test
    void anErrorNamesTheLineAndTheValueAsWritten() {
        List<JsonValue> list = json.required("list").list();
        assertThatThrownBy(list.get(0)::integer)
                .hasMessage("f.json, line 3: expected a whole number for list, not '1.50'");
        assertThatThrownBy(() -> list.get(3).asList("a row"))
                .hasMessage("f.json, line 4: a row must be a JSON array, not 'true'");
        assertThatThrownBy(json.required("inner").required("t2")::number)
                .hasMessage("f.json, line 5: expected a number for t2, not 'NaN'");
        assertThatThrownBy(() -> json.members(List.of("count", "big", "list")))
                .hasMessageStartingWith("f.json, line 5: unknown key 'inner'");
        assertThatThrownBy(() -> json.required("inner").required("time"))
                .hasMessage("f.json, line 5: 'time' is missing");
        assertThatThrownBy(JsonValue.of(Map.of("a", "b"), "memory").required("a")::number)
                .hasMessage("memory: expected a number for a, not 'b'");
    }

    @Test
    void anErrorKeepsItsInnermostPlace() {
        JsonValue inner = json.required("inner");
        assertThatThrownBy(() -> json.locate("a rule: ", () -> inner.locate(() -> NoiseModel.NONE.withDepolarizing(2))))
                .hasMessage("f.json, line 5: a rule: noise: depolarizing must be from 0 to 1, not 2.0");
    }

    @Test
    void badSyntaxNamesTheLineAndColumn() {
        Map.of(
                        "{\n  \"a\" 1}",
                        "f.json, line 2, column 7: not valid JSON",
                        "{\"a\": 1,\n\"a\": 2}",
                        "f.json, line 2, column 4: not valid JSON: Duplicate",
                        "[]\n 3",
                        "f.json, line 2, column 2: there is more after the JSON ends",
                        " ",
                        "f.json: the file is empty",
                        "[".repeat(100_000),
                        "f.json: not valid JSON")
                .forEach((text, message) -> assertThatThrownBy(() -> JsonValue.parse(text, "f.json"))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageStartingWith(message));
    }

    /** Every proper prefix of an object is incomplete, and must be refused rather than crash the reader. */
    @Test
    void aFileThatIsCutShortIsRefused() {
        for (int length = 0; length < TEXT.strip().length(); length++) {
            String start = TEXT.substring(0, length);
            assertThatThrownBy(() -> JsonValue.parse(start, "f.json")).isInstanceOf(InvalidInputException.class);
        }
    }
}
