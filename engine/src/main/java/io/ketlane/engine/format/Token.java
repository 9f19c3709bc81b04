package io.ketlane.engine.format;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.TextInput;

/** A word of OpenQASM, and where it stands. */
record Token(Type type, String text, String source, int line, int column) {
    enum Type {
        NAME,
        NUMBER,
        STRING,
        SYMBOL,
        END
    }

    boolean is(String word) {
        return type != Type.STRING && text.equals(word);
    }

    String quoted() {
        return type == Type.END ? "the end of the file" : TextInput.quote(text);
    }

    String place() {
        return source + ", line " + line + ", column " + column;
    }

    InvalidInputException error(String problem) {
        return new InvalidInputException(place() + ": " + problem);
    }
}
