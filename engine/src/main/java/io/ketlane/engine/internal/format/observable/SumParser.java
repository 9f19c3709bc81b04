package io.ketlane.engine.internal.format.observable;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.pauli.TermSum;
import io.ketlane.engine.internal.pauli.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sum of products, whose factors are numbers, Paulis, labels and sums in parentheses. One grammar serves every
 * tool. A new line starts a term, unless an operator joins it to the last.
 *
 * <p>Each factor puts its terms on a stack, where they are multiplied with those of the factors before it.
 */
final class SumParser {
    private static final int MAX_DEPTH = 50;

    private final Cursor text;
    private final Coefficients coefficients;
    private final TermSum total;
    private final Terms stack = new Terms();
    private final Labels labels;
    private final IndexedPaulis indexed;
    private int finished;
    private boolean hasIndices;

    /** Lines such as "II -1.5", which are a difference unless the text turns out to be a table of labels. */
    private int doubtfulRows;

    private boolean hasRows;

    /** Whether the last product had only numbers, and the first such that had a line to itself. */
    private boolean wasConstant;

    private Cursor.@Nullable Position loneNumber;

    SumParser(Cursor text, Coefficients coefficients, TermSum total) {
        this.text = text;
        this.coefficients = coefficients;
        this.total = total;
        labels = new Labels(text);
        indexed = new IndexedPaulis(text, stack);
    }

    void parse() {
        sum(0);
        if (loneNumber != null && labels.seen()) {
            throw text.error(loneNumber, "among labels, a number needs its label on the same line, as in IZ 0.5");
        } else if (doubtfulRows > 0 && !hasRows && !labels.seen()) {
            stack.open(doubtfulRows);
            total.addAll(stack, 1);
        }
    }

    private void sum(int depth) {
        boolean newLine = true;
        text.skipSpace();
        do {
            boolean startsLine = newLine && depth == 0 && text.peek() != '+';
            boolean signed = false;
            double sign = 1;
            for (; text.peek() == '+' || text.peek() == '-'; text.skipSpace()) {
                sign = text.peek() == '-' ? -sign : sign;
                signed = true;
                text.skip(1);
            }
            if (!signed && !newLine) {
                throw text.expected((depth > 0 ? "), " : "") + "+, - or a Pauli with its qubit, such as Z0");
            }
            Cursor.Position place = text.place();
            newLine = product(sign, startsLine && !signed, depth, place);
            if (loneNumber == null && wasConstant && startsLine && (newLine || text.peek() == Cursor.END)) {
                loneNumber = place;
            }
            if (finished + stack.size() > Terms.MAX_TERMS) {
                throw text.error(place, String.valueOf(Terms.tooMany().getMessage()));
            } else if (depth == 0) {
                finish(place);
            }
        } while (text.peek() != Cursor.END && (depth == 0 || text.peek() != ')'));
    }

    private void finish(Cursor.Position place) {
        try {
            total.addAll(stack, 1);
        } catch (InvalidInputException e) {
            throw text.error(place, String.valueOf(e.getMessage()));
        }
        finished += stack.size();
        stack.truncate(0);
    }

    /** Puts a product's terms on the stack, moves to what follows, and tells whether that is on a new line. */
    private boolean product(double sign, boolean startsLine, int depth, Cursor.Position place) {
        int first = stack.size();
        double scale = sign;
        int factors = 0;
        int numbers = 0;
        boolean newLine = false;
        for (; ; factors++) {
            boolean joined = takeOperator();
            if (newLine && !joined) {
                break;
            }
            int before = stack.size();
            boolean opens = joined || factors == 0;
            int number = opens ? coefficients.look(0, joined) : -1;
            if (number >= 0) {
                scale *= coefficients.take(number);
                numbers++;
            } else if ((opens || before == first) && text.peek() == '(') {
                group(depth);
            } else if (!paulis(startsLine && factors == 0)) {
                refuseUnless(!opens);
                break;
            }
            if (stack.size() == before + 1 && stack.start(before) == stack.end(before)) {
                scale *= stack.coefficient(before);
                stack.truncate(before);
            }
            multiply(first, before);
            newLine = text.skipSpace();
        }
        wasConstant = numbers == factors;
        scaleAndSort(first, scale, place);
        return newLine;
    }

    private boolean takeOperator() {
        int c = text.peek();
        if (c != '*' && c != '@') {
            return false;
        }
        text.skip(1);
        text.skipSpace();
        return true;
    }

    private void refuseUnless(boolean productMayEnd) {
        int c = text.peek();
        if ((c == 'i' || c == 'j' || c == 'J') && !Cursor.isLetter(text.peek(1))) {
            throw text.error("a coefficient must be real; the identity is I");
        } else if (!productMayEnd) {
            throw text.expected("a finite number or a Pauli with its qubit, such as Z0");
        }
    }

    private void group(int depth) {
        if (depth == MAX_DEPTH) {
            throw text.error("parentheses nest deeper than the limit of " + MAX_DEPTH);
        }
        text.skip(1);
        sum(depth + 1);
        text.expect(")");
    }

    /** Puts one term on the stack, if Paulis come next. */
    private boolean paulis(boolean startsLine) {
        int term = stack.size();
        stack.open(1);
        if (indexed.take()) {
            hasIndices |= stack.end(term) > stack.start(term);
        } else if (!label(startsLine)) {
            stack.truncate(term);
            return false;
        }
        if (hasIndices && labels.seen()) {
            throw text.error("some Paulis have a qubit, as in Z0, and some have none, as in the label IZ");
        }
        return true;
    }

    private boolean label(boolean startsLine) {
        int length = labels.length();
        int after = text.peek(length);
        if (length == 0) {
            return false;
        } else if (Cursor.isDigit(after) || Cursor.isLetter(after) || after == '(') {
            // It is no label, but an identity may still stand right before a Pauli, as in IZ0.
            int identities = 0;
            while (text.peek(identities) == 'I' && !Cursor.isDigit(text.peek(identities + 1))) {
                identities++;
            }
            text.skip(identities);
            return identities > 0;
        }
        boolean identity = labels.isIdentity(length);
        if (identity) {
            text.skip(length);
        } else {
            labels.take(length, stack);
        }
        if (startsLine) {
            rowsCoefficient(length, identity);
        }
        return true;
    }

    /** Reads the rest of a line such as "IZZI 0.5", if it is one. */
    private void rowsCoefficient(int width, boolean identity) {
        int gap = text.afterBlanks(0);
        boolean separated = text.peek(gap) == ',' || text.peek(gap) == ':' || text.peek(gap) == ';';
        int from = separated ? text.afterBlanks(gap + 1) : gap;
        int end = from > 0 ? coefficients.look(from, true) : -1;
        if (end < 0 || !text.endsLine(text.afterBlanks(end))) {
            return;
        } else if (width == 1
                && !identity
                && !separated
                && text.text(from, end).chars().allMatch(Cursor::isDigit)) {
            throw text.error("write a qubit with no space before it, as in Z0, or a coefficient with its point");
        } else if (text.peek(from) == '('
                && Cursor.isDigit(text.peek(from + 1))
                && !text.text(from, end).contains("j")) {
            throw text.error("a spreadsheet means a negative number by parentheses; write this one without them");
        }
        boolean doubtful = identity && !separated && (text.peek(from) == '-' || text.peek(from) == '+');
        doubtfulRows += doubtful ? 1 : 0;
        hasRows |= !doubtful;
        text.skip(from);
        stack.setCoefficient(stack.size() - 1, coefficients.take(end - from));
    }

    /** Replaces the terms from {@code first} on by the product of those before {@code middle} and the rest. */
    private void multiply(int first, int middle) {
        long pairs = (long) (middle - first) * (stack.size() - middle);
        if (pairs == 1) {
            stack.joinLastTwo();
        } else if (pairs > Terms.MAX_TERMS) {
            throw text.error(String.valueOf(Terms.tooMany().getMessage()));
        } else if (pairs > 1) {
            Terms product = new Terms();
            for (int a = first; a < middle; a++) {
                for (int b = middle; b < stack.size(); b++) {
                    product.open(stack.coefficient(a) * stack.coefficient(b));
                    product.append(stack, a);
                    product.append(stack, b);
                }
            }
            stack.truncate(first);
            for (int term = 0; term < product.size(); term++) {
                stack.open(product.coefficient(term));
                stack.append(product, term);
            }
        }
    }

    private void scaleAndSort(int first, double scale, Cursor.Position place) {
        if (stack.size() == first) {
            stack.open(1);
        }
        for (int term = first; term < stack.size(); term++) {
            stack.setCoefficient(term, scale * stack.coefficient(term));
            int twice = stack.sort(term);
            if (twice >= 0) {
                throw text.error(place, "qubit " + twice + " appears twice in one product");
            }
        }
    }
}
