package io.ketlane.gloa.internal.cliffordt;

import java.math.BigInteger;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Factors whole numbers with bounded effort. A search loses little by passing over a hard one, since others follow. */
final class Factoring {
    private static final int MAX_TRIAL_DIVISOR = 255;

    /** Pollard's rho finds most factors below the square of this. */
    private static final int MAX_STEPS = 1 << 12;

    private static final int STEPS_PER_GCD = 32;

    private Factoring() {}

    /**
     * The distinct prime factors of an odd number, or null if they were not found. A rare pseudoprime is taken for a
     * prime, so a caller must check what it builds from them.
     *
     * @param hopeless tells from a divisor that is coprime to its cofactor that there is no use in going on
     */
    static @Nullable SortedSet<BigInteger> primes(BigInteger number, Predicate<BigInteger> hopeless) {
        SortedSet<BigInteger> primes = new TreeSet<>();
        BigInteger rest = number;
        for (int trial = 3; !rest.equals(BigInteger.ONE); trial += 2) {
            if (hopeless.test(rest)) {
                return null;
            }
            BigInteger prime = trial <= MAX_TRIAL_DIVISOR ? BigInteger.valueOf(trial) : primeFactor(rest);
            if (prime == null) {
                return null;
            }
            while (divides(prime, rest)) {
                primes.add(prime);
                rest = rest.divide(prime);
            }
        }
        return primes;
    }

    private static boolean divides(BigInteger divisor, BigInteger number) {
        if (Math.max(number.bitLength(), divisor.bitLength()) < Long.SIZE) {
            return number.longValue() % divisor.longValue() == 0;
        }
        return number.mod(divisor).signum() == 0;
    }

    private static @Nullable BigInteger primeFactor(BigInteger number) {
        BigInteger factor = number;
        // Fermat's test is enough here, and draws no random numbers.
        while (factor != null && !BigInteger.TWO.modPow(factor, factor).equals(BigInteger.TWO)) {
            factor = rho(factor);
        }
        return factor;
    }

    /** A proper factor of a composite, by Pollard's rho with Brent's detection of cycles. */
    private static @Nullable BigInteger rho(BigInteger number) {
        BigInteger walker = BigInteger.TWO;
        BigInteger anchor = walker;
        BigInteger product = BigInteger.ONE;
        for (int step = 1; step <= MAX_STEPS; step++) {
            walker = walker.multiply(walker).add(BigInteger.ONE).mod(number);
            BigInteger next = product.multiply(walker.subtract(anchor)).mod(number);
            if (next.signum() == 0 || step % STEPS_PER_GCD == 0) {
                // A product of 0 has every factor. The product before this step may still have only some.
                BigInteger common = number.gcd(next.signum() == 0 ? product : next);
                if (!common.equals(BigInteger.ONE)) {
                    return common;
                } else if (next.signum() == 0) {
                    return null;
                }
            }
            product = next;
            anchor = Integer.bitCount(step) == 1 ? walker : anchor;
        }
        return null;
    }
}
