package io.ketlane.engine.internal.format.observable;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.pauli.Factor;
import io.ketlane.internal.support.FileErrors;
import io.ketlane.internal.support.TextInput;
import java.io.IOException;
import java.io.Reader;

/** A place in a stream of text, with a window to look ahead in, so that a long file is never held whole. */
final class Cursor {
    static final int END = -1;
    private static final long MAX_CHARACTERS = 1L << 30;

    /** Where something is. The line and the column count from 1. */
    record Position(long line, long column) {}

    private final Reader in;
    private final String source;
    private final boolean isFile;
    private char[] window = new char[256];
    private int at;
    private int filled;
    private boolean ended;

    /** The characters before the window, and before the current line. */
    private long passed;

    private long lineStart;
    private long line = 1;

    Cursor(Reader in, String source, boolean isFile) {
        this.in = in;
        this.source = source;
        this.isFile = isFile;
    }

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    static boolean isLetter(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }

    static boolean isBreak(int c) {
        return (c >= '\n' && c <= '\r') || c == 0x85 || c == 0x2028 || c == 0x2029;
    }

    /** Space within a line, and what is left of byte-order marks and DOS's end of file. */
    private static boolean isBlank(int c) {
        if (c < 0x80) {
            return c == ' ' || c == '\t' || c == 0x1A;
        }
        return Character.getType(c) == Character.SPACE_SEPARATOR || c == 0x180E || c == 0x200B || c == 0xFEFF;
    }

    int peek() {
        return peek(0);
    }

    int peek(int ahead) {
        return at + ahead < filled || fill(ahead) ? window[at + ahead] : END;
    }

    /** Moves past characters that have been seen, none of them a line break. */
    void skip(int count) {
        at += count;
    }

    boolean sees(int ahead, String word) {
        for (int i = 0; i < word.length(); i++) {
            if (peek(ahead + i) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    boolean take(String word) {
        boolean seen = sees(0, word);
        skip(seen ? word.length() : 0);
        return seen;
    }

    /** Takes a word that may have any space before it. */
    boolean takeNext(String word) {
        skipSpace();
        return take(word);
    }

    void expect(String word) {
        if (!takeNext(word)) {
            throw expected("'" + word + "'");
        }
    }

    String text(int from, int to) {
        return new String(window, at + from, to - from);
    }

    /** The first place from here on that is not blank. */
    int afterBlanks(int ahead) {
        int end = ahead;
        while (isBlank(peek(end))) {
            end++;
        }
        return end;
    }

    /** The first place from here on that is neither blank nor a line break. */
    int afterSpace(int ahead) {
        int end = afterBlanks(ahead);
        while (isBreak(peek(end))) {
            end = afterBlanks(end + 1);
        }
        return end;
    }

    boolean endsLine(int ahead) {
        int c = peek(ahead);
        return c == END || isBreak(c) || startsComment(ahead);
    }

    /** Skips space and comments, and tells whether a line ended among them. */
    boolean skipSpace() {
        long before = line;
        for (int c = peek(); ; c = peek()) {
            if (isBlank(c)) {
                at++;
            } else if (isBreak(c)) {
                at++;
                line += c == '\r' && (peek() == '\n' || sees(0, "\r\n")) ? 0 : 1;
                lineStart = passed + at;
            } else if (startsComment(0)) {
                while (peek() != END && !isBreak(peek())) {
                    at++;
                }
            } else {
                return line > before;
            }
        }
    }

    /** Reads a qubit's number, whose first digit is next. */
    int qubit() {
        long qubit = 0;
        int digits = 0;
        for (; isDigit(peek(digits)); digits++) {
            qubit = 10 * qubit + peek(digits) - '0';
            if (qubit > Factor.MAX_QUBIT) {
                throw error("a qubit's number must be at most " + Factor.MAX_QUBIT);
            }
        }
        if (digits == 0) {
            throw expected("a qubit's number");
        }
        skip(digits);
        return (int) qubit;
    }

    Position place() {
        return new Position(line, passed + at - lineStart + 1);
    }

    InvalidInputException expected(String what) {
        if (sees(0, "...") || peek() == '…') {
            return error("'...' stands for terms that were left out in printing. In Qiskit, print op.to_list(),"
                    + " or first call numpy.set_printoptions(threshold=sys.maxsize, precision=17)");
        }
        int length = 0;
        while (length < 20 && peek(length) != END && !isBreak(peek(length))) {
            length++;
        }
        return error("expected " + what
                + (peek() == END ? ", but the text ends" : ", not " + TextInput.quote(text(0, length))));
    }

    InvalidInputException error(String problem) {
        return error(place(), problem);
    }

    InvalidInputException error(Position place, String problem) {
        String where = isFile || line > 1 ? "line " + place.line + ", column " : "character ";
        return new InvalidInputException(source + ", " + where + place.column + ": " + problem);
    }

    private boolean startsComment(int ahead) {
        return peek(ahead) == '#' || (peek(ahead) == '/' && peek(ahead + 1) == '/');
    }

    private boolean fill(int ahead) {
        while (!ended && at + ahead >= filled) {
            slide(ahead);
            try {
                int count = in.read(window, filled, window.length - filled);
                ended = count < 0;
                for (int end = filled + count; filled < end; filled++) {
                    window[filled] = plain(window[filled]);
                }
            } catch (IOException e) {
                throw new InvalidInputException(FileErrors.cannotRead(source, e), e);
            }
            if (passed + filled > MAX_CHARACTERS) {
                throw error("the text is longer than the limit of " + MAX_CHARACTERS + " characters");
            }
        }
        return at + ahead < filled;
    }

    /** The window starts small, since most observables are a few words. */
    private void slide(int ahead) {
        int most = 1 << 22;
        if (ahead >= most) {
            throw error("a word or a gap is longer than the limit of " + most + " characters");
        }
        char[] next = ahead >= window.length || (filled > 0 && window.length < 1 << 16)
                ? new char[2 * window.length]
                : window;
        System.arraycopy(window, at, next, 0, filled - at);
        window = next;
        passed += at;
        filled -= at;
        at = 0;
    }

    /** Undoes what a word processor does to minus signs and quotes. */
    private static char plain(char c) {
        return switch (c) {
            case '−', '–' -> '-';
            case '‘', '’' -> '\'';
            case '“', '”' -> '"';
            default -> c;
        };
    }
}
