package io.ketlane.engine.internal.format.observable;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as Python and NumPy print them: {@code 0.5}, {@code 0j}, {@code (-0.5+0j)}, {@code 1.  +0.j} and
 * {@code np.float64(0.5)}. Whether an imaginary part is only rounding depends on the whole sum, so that is judged last.
 */
final class Coefficients {
    /** An imaginary part up to this fraction of the largest real one is rounding error, and is dropped. */
    private static final double MAX_IMAGINARY_FRACTION = 1e-12;

    private static final List<String> OPENINGS = List.of(
            "(", "np.float64(", "np.complex128(", "np.float32(", "np.complex64(", "np.int64(", "array(", "tensor(");

    private final Cursor text;
    private double real;
    private double imaginary;
    private double largestReal;
    private double largestImaginary;
    private Cursor.@Nullable Position leastReal;

    Coefficients(Cursor text) {
        this.text = text;
    }

    /**
     * Looks at a number without moving, and gives its end, or -1 if there is none. In a sum, only a number that is
     * {@code alone} in its place can have a sign, or space before its imaginary part.
     */
    int look(int from, boolean alone) {
        int first = text.peek(from);
        if (first == '(' || Cursor.isLetter(first)) {
            return first == '(' || first >= 'a' ? enclosed(from) : -1;
        }
        return alone || (first != '-' && first != '+') ? bare(from, alone) : -1;
    }

    /** Moves past the number that was last looked at, and gives its real part. */
    double take(int end) {
        if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
            throw text.expected("a finite number");
        }
        largestReal = Math.max(largestReal, Math.abs(real));
        if (Math.abs(imaginary) > largestImaginary) {
            largestImaginary = Math.abs(imaginary);
            leastReal = text.place();
        }
        text.skip(end);
        return real;
    }

    /** Reads an item of a list. */
    double next() {
        text.skipSpace();
        int end = look(0, true);
        if (end < 0) {
            throw text.expected("a finite number");
        }
        return take(end);
    }

    void requireReal() {
        if (leastReal != null && largestImaginary > MAX_IMAGINARY_FRACTION * largestReal) {
            throw text.error(
                    leastReal,
                    "a coefficient must be real, but this one has an imaginary part of size " + largestImaginary);
        }
    }

    private int enclosed(int from) {
        for (String opening : OPENINGS) {
            if (text.sees(from, opening)) {
                int end = bare(text.afterBlanks(from + opening.length()), true);
                if (end < 0) {
                    return -1;
                }
                for (String note : List.of(", requires_grad=True", ", requires_grad=False")) {
                    end += text.sees(end, note) ? note.length() : 0;
                }
                end = text.afterBlanks(end);
                return text.peek(end) == ')' ? end + 1 : -1;
            }
        }
        return -1;
    }

    private int bare(int from, boolean spaced) {
        int end = decimalEnd(isSign(from) ? from + 1 : from);
        if (end < 0) {
            return -1;
        }
        double first = Double.parseDouble(text.text(from, end));
        boolean isImaginary = isUnit(end);
        real = isImaginary ? 0 : first;
        imaginary = isImaginary ? first : 0;
        if (isImaginary) {
            return end + 1;
        }
        int sign = spaced ? text.afterBlanks(end) : end;
        if (isSign(sign)) {
            int digits = spaced ? text.afterBlanks(sign + 1) : sign + 1;
            int last = decimalEnd(digits);
            if (last >= 0 && isUnit(last)) {
                imaginary = Double.parseDouble(text.text(digits, last));
                return last + 1;
            }
        }
        return end;
    }

    private int decimalEnd(int from) {
        int whole = digitsEnd(from);
        int end = text.peek(whole) == '.' ? digitsEnd(whole + 1) : whole;
        if (whole == from && end <= from + 1) {
            return -1;
        } else if (text.peek(end) == 'e' || text.peek(end) == 'E') {
            int exponent = isSign(end + 1) ? end + 2 : end + 1;
            return Cursor.isDigit(text.peek(exponent)) ? digitsEnd(exponent) : end;
        }
        return end;
    }

    private int digitsEnd(int from) {
        int end = from;
        while (Cursor.isDigit(text.peek(end))) {
            end++;
        }
        return end;
    }

    private boolean isSign(int ahead) {
        return text.peek(ahead) == '-' || text.peek(ahead) == '+';
    }

    /** With a digit after it, i is the identity on a qubit. */
    private boolean isUnit(int ahead) {
        int c = text.peek(ahead);
        return (c == 'j' || c == 'J' || c == 'i') && !Cursor.isDigit(text.peek(ahead + 1));
    }
}
