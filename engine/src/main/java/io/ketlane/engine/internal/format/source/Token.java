package io.ketlane.engine.internal.format.source;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.TextInput;
import java.util.function.Supplier;

/** A word of a circuit file, and where it stands. */
public record Token(Category type, String text, String source, int line, int column) {
    public enum Category {
        NAME,
        NUMBER,
        STRING,
        SYMBOL,
        END
    }

    public boolean is(String word) {
        return type != Category.STRING && text.equals(word);
    }

    public String quoted() {
        return type == Category.END ? "the end of the file" : TextInput.quote(text);
    }

    public String place() {
        return source + ", line " + line + ", column " + column;
    }

    public InvalidInputException error(String problem) {
        return new InvalidInputException(place() + ": " + problem);
    }

    /** Gives this token's place to an error from code that knows nothing of files. */
    public <T> T locate(Supplier<T> action) {
        try {
            return action.get();
        } catch (InvalidInputException e) {
            throw e.at(place());
        }
    }
}
