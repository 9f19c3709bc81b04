package io.ketlane.engine.internal.pauli;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.TextInput;

/** Multiplies sums of Pauli products. */
public final class Products {
    private static final long MAX_PAIRS = 100_000_000;

    /** Two operators that commute may each have been printed with only so many digits. */
    private static final double CANCELLED = 1e-10;

    /** The rounding error of a product of two coefficients, as a fraction of the largest such product. */
    private static final double PRODUCT_ERROR = 1e-15;

    private Products() {}

    /** The product, which is refused unless it is Hermitian. */
    public static Terms of(Terms left, Terms right, boolean square) {
        if ((long) left.size() * right.size() > MAX_PAIRS) {
            throw new InvalidInputException("a product of " + left.size() + " by " + right.size()
                    + " terms passes the limit of " + MAX_PAIRS + " pairs");
        }
        TermSum real = new TermSum();
        TermSum imaginary = new TermSum();
        Terms product = new Terms();
        for (int a = 0; a < left.size(); a++) {
            for (int b = 0; b < right.size(); b++) {
                int power = multiply(left, a, right, b, product);
                double coefficient = (power < 2 ? 1 : -1) * left.coefficient(a) * right.coefficient(b);
                if (power % 2 == 0) {
                    real.add(product, 0, coefficient);
                } else if (!square) {
                    // In a square, the same pair in the other order is sure to cancel this.
                    imaginary.add(product, 0, coefficient);
                }
            }
        }
        requireCancelled(imaginary, PRODUCT_ERROR * largest(left) * largest(right));
        return real.finish();
    }

    /** Makes the two terms' product the only term of {@code product}, and gives the power of i that it lacks. */
    private static int multiply(Terms left, int a, Terms right, int b, Terms product) {
        product.truncate(0);
        product.open(1);
        int power = 0;
        int j = right.start(b);
        for (int i = left.start(a); i < left.end(a); i++) {
            int qubit = Factor.qubit(left.factor(i));
            while (j < right.end(b) && Factor.qubit(right.factor(j)) < qubit) {
                product.append(right.factor(j++));
            }
            Axis first = Factor.axis(left.factor(i));
            if (j == right.end(b) || Factor.qubit(right.factor(j)) > qubit) {
                product.append(left.factor(i));
                continue;
            }
            Axis second = Factor.axis(right.factor(j++));
            Axis third = first.times(second);
            if (third != null) {
                product.append(Factor.of(third, qubit));
                power += first.productPhase(second);
            }
        }
        while (j < right.end(b)) {
            product.append(right.factor(j++));
        }
        return power & 3;
    }

    private static void requireCancelled(TermSum imaginary, double negligible) {
        Terms terms = imaginary.soFar();
        for (int term = 0; term < terms.size(); term++) {
            if (Math.abs(terms.coefficient(term)) > negligible + CANCELLED * imaginary.largestPart(term)) {
                StringBuilder text =
                        new StringBuilder().append(terms.coefficient(term)).append('i');
                for (int at = terms.start(term); at < terms.end(term); at++) {
                    text.append(' ').append(Factor.text(terms.factor(at)));
                }
                throw new InvalidInputException("the product is not Hermitian, because the observables do not"
                        + " commute: it has the term " + TextInput.quote(text.toString()));
            }
        }
    }

    private static double largest(Terms terms) {
        double largest = 0;
        for (int term = 0; term < terms.size(); term++) {
            largest = Math.max(largest, Math.abs(terms.coefficient(term)));
        }
        return largest;
    }
}
