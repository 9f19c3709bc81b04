package io.ketlane.engine.internal.format.qasm.syntax;

import io.ketlane.engine.internal.format.source.Token;
import java.util.List;

/** Cuts OpenQASM into tokens on demand, with one token of lookahead. */
final class Lexer {
    private static final int MAX_TOKEN = 40_000;
    /** Longer ones come later, and the last that matches counts. */
    private static final List<String> OPERATORS = List.of(
            "->", "==", "!=", "<=", ">=", "&&", "||", "**", "++", "<<", ">>", "+=", "-=", "*=", "/=", "%=", "&=", "|=",
            "^=", "**=", "<<=", ">>=");

    private final String text;
    private final String source;
    private int at;
    private int line;
    private int lineStart;
    private Token next;

    Lexer(String text, String source) {
        this(text, source, 1, 1);
    }

    /** For a piece of a file, that starts at this line and column. */
    Lexer(String text, String source, int firstLine, int firstColumn) {
        line = firstLine;
        lineStart = 1 - firstColumn;
        this.text = text;
        this.source = source;
        next = scan();
    }

    Token peek() {
        return next;
    }

    Token take() {
        Token token = next;
        next = scan();
        return token;
    }

    boolean accept(String word) {
        if (next.is(word)) {
            take();
            return true;
        }
        return false;
    }

    Token expect(String word) {
        if (!next.is(word)) {
            throw next.error("expected '" + word + "', found " + next.quoted());
        }
        return take();
    }

    Token expect(Token.Category type, String what) {
        if (next.type() != type) {
            throw next.error("expected " + what + ", found " + next.quoted());
        }
        return take();
    }

    /** Takes the next token and the rest of its line, and gives that rest. It need not be made of tokens. */
    String takeLine() {
        int end = text.indexOf('\n', at);
        String rest = text.substring(at, end < 0 ? text.length() : end);
        at += rest.length();
        next = scan();
        return rest;
    }

    private Token scan() {
        skipBlanks();
        int start = at;
        char first = charAt(at);
        if (at == text.length()) {
            return token(Token.Category.END, start);
        } else if (isDigit(first) || (first == '.' && isDigit(charAt(at + 1)))) {
            scanNumber();
            return token(Token.Category.NUMBER, start);
        } else if (Character.isLetter(first) || first == '_' || first == '$') {
            do {
                at++;
            } while (Character.isLetterOrDigit(charAt(at)) || charAt(at) == '_');
            return token(Token.Category.NAME, start);
        } else if ("\"'“”".indexOf(first) >= 0) {
            return scanString();
        }
        at++;
        if ("->=!<&|*+/%^".indexOf(first) >= 0 && "->=<&|*+".indexOf(charAt(at)) >= 0) {
            for (String operator : OPERATORS) {
                at = text.startsWith(operator, start) ? start + operator.length() : at;
            }
        }
        return token(Token.Category.SYMBOL, start);
    }

    private void scanNumber() {
        boolean radix = charAt(at) == '0' && "xXbBoO".indexOf(charAt(at + 1)) >= 0;
        at += radix ? 2 : 0;
        while (isDigit(charAt(at))
                || charAt(at) == '_'
                || (radix ? Character.digit(charAt(at), 16) >= 0 : charAt(at) == '.')) {
            at++;
        }
        int digits = charAt(at + 1) == '+' || charAt(at + 1) == '-' ? at + 2 : at + 1;
        if ((charAt(at) == 'e' || charAt(at) == 'E') && isDigit(charAt(digits))) {
            at = digits;
            while (isDigit(charAt(at))) {
                at++;
            }
        }
    }

    private Token scanString() {
        int start = at++;
        String closers = charAt(start) == '\'' ? "'" : "\"“”";
        while (closers.indexOf(charAt(at)) < 0) {
            if (at == text.length() || charAt(at++) == '\n') {
                throw token(Token.Category.STRING, start).error("the string has no closing quote");
            }
        }
        return new Token(Token.Category.STRING, text.substring(start + 1, at++), source, line, start - lineStart + 1);
    }

    private void skipBlanks() {
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c <= ' '
                    ? Character.isWhitespace(c)
                    : c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT)) {
                advanceTo(at + 1);
            } else if (text.startsWith("//", at)) {
                int end = text.indexOf('\n', at);
                at = end < 0 ? text.length() : end;
            } else if (text.startsWith("/*", at)) {
                int end = text.indexOf("*/", at + 2);
                if (end < 0) {
                    throw token(Token.Category.SYMBOL, at).error("the comment has no closing */");
                }
                advanceTo(end + 2);
            } else {
                return;
            }
        }
    }

    private void advanceTo(int end) {
        while (at < end) {
            if (text.charAt(at++) == '\n') {
                line++;
                lineStart = at;
            }
        }
    }

    private Token token(Token.Category type, int start) {
        Token token = new Token(type, text.substring(start, at), source, line, start - lineStart + 1);
        if (at - start > MAX_TOKEN) {
            throw token.error("a name or number is longer than the limit of " + MAX_TOKEN + " characters");
        }
        return token;
    }

    private char charAt(int index) {
        return index < text.length() ? text.charAt(index) : '\0';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
