package io.ketlane.gloa.internal.cliffordt;

import java.math.BigInteger;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Solves |t|² = ξ for t in Z[ω], one prime factor of ξ in Z[√2] at a time. */
final class NormEquation {
    /** 1 + ω, whose squared length is √2 times a unit. */
    private static final ZOmega DELTA = ZOmega.of(1, 1, 0, 0);

    /** Half of all numbers are no squares modulo a prime, so only a pseudoprime runs out of these. */
    private static final int MAX_BASE = 200;

    private ZRoot2 rest;
    private ZOmega root = ZOmega.ONE;

    private NormEquation(ZRoot2 xi) {
        rest = xi;
    }

    /** A solution, or null if there is none or ξ is too hard to factor. */
    static @Nullable ZOmega solve(ZRoot2 xi) {
        if (!xi.isDoublyPositive()) {
            return xi.isZero() ? ZOmega.ZERO : null;
        }
        BigInteger norm = xi.norm();
        // The other primes that can divide a norm an odd number of times are 1 modulo 8.
        Set<BigInteger> primes =
                Factoring.primes(norm.shiftRight(norm.getLowestSetBit()), part -> (part.intValue() & 7) == 7);
        if (primes == null) {
            return null;
        }
        NormEquation equation = new NormEquation(xi);
        equation.divideOut(DELTA);
        for (BigInteger prime : primes) {
            ZOmega factor = ZOmega.of(prime).gcd(multipleOfOneFactor(prime));
            equation.divideOut(factor);
            equation.divideOut(factor.conjugate());
        }
        return equation.finish();
    }

    /**
     * A number that has exactly one of a prime's factors in Z[ω], so that a gcd finds that factor. It is an irrational,
     * less the integer that equals it modulo the prime.
     */
    private static ZOmega multipleOfOneFactor(BigInteger prime) {
        BigInteger quarter = prime.add(BigInteger.ONE).shiftRight(2);
        return switch (prime.intValue() & 7) {
            // The square roots of -2, -1 and 2, and then ω itself.
            case 3 ->
                ZOmega.of(0, 1, 0, 1).minus(ZOmega.of(BigInteger.valueOf(-2).modPow(quarter, prime)));
            case 5 -> ZOmega.of(0, 0, 1, 0).minus(ZOmega.of(BigInteger.TWO.modPow(quarter, prime)));
            case 7 -> ZOmega.of(0, 1, 0, -1).minus(ZOmega.of(BigInteger.TWO.modPow(quarter, prime)));
            default -> ZOmega.of(0, 1, 0, 0).minus(ZOmega.of(eighthRootOfOne(prime)));
        };
    }

    private static BigInteger eighthRootOfOne(BigInteger prime) {
        for (int base = 3; base < MAX_BASE; base++) {
            BigInteger root = BigInteger.valueOf(base).modPow(prime.shiftRight(3), prime);
            if (root.pow(4).add(BigInteger.ONE).mod(prime).signum() == 0) {
                return root;
            }
        }
        return BigInteger.ZERO;
    }

    /** Moves a factor into the root as often as its squared length divides what is left. */
    private void divideOut(ZOmega factor) {
        ZRoot2 divisor = factor.absSquared();
        if (divisor.norm().equals(BigInteger.ONE)) {
            return;
        }
        for (ZRoot2 quotient = rest.over(divisor); quotient != null; quotient = rest.over(divisor)) {
            rest = quotient;
            root = root.times(factor);
        }
    }

    /**
     * The root, if only a unit is left of ξ. That unit is an even power of λ, since it and its conjugate are positive.
     */
    private @Nullable ZOmega finish() {
        if (!rest.norm().equals(BigInteger.ONE)) {
            return null;
        }
        double size = rest.a().doubleValue() + Math.sqrt(2) * rest.b().abs().doubleValue();
        return root.times(
                ZRoot2.lambdaTo(rest.b().signum() * (int) Math.rint(Math.log(size) / (2 * ZRoot2.LOG_LAMBDA))));
    }
}
