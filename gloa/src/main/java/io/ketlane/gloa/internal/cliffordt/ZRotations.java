package io.ketlane.gloa.internal.cliffordt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ross and Selinger's approximation of a rotation about Z, up to a phase (arXiv:1403.2975). Only a gate's entry u
 * decides its distance from a diagonal one. So candidates for u are tried in order of T count, until one has a t that
 * completes it.
 */
final class ZRotations {
    /**
     * A gate's entry u/√2^exponent, in lowest terms. The gate's determinant is ω^omegaPower, with a power of 0 or 1.
     */
    private record Candidate(ZOmega u, int exponent, int omegaPower) {
        static Candidate reduced(ZOmega u, int exponent, int omegaPower) {
            return exponent > 0 && u.isMultipleOfRootTwo()
                    ? reduced(u.overRootTwo(), exponent - 1, omegaPower)
                    : new Candidate(u, exponent, omegaPower);
        }

        /** The T count of the best gate with this entry, for an exponent of 2 or more. */
        int tCount() {
            if (omegaPower == 0) {
                return 2 * exponent - 2;
            }
            return 2 * exponent - (u.absSquared().isMultipleOfRootTwo() ? 3 : 1);
        }

        /**
         * A gate with this entry, or null if none is found. Both t and ωt complete it, and one of the two saves two T
         * gates.
         */
        @Nullable
        ExactGate completed() {
            ZOmega t = NormEquation.solve(ZRoot2.twoTo(exponent).minus(u.absSquared()));
            if (t == null) {
                return null;
            }
            ExactGate one = new ExactGate(u, t, exponent, omegaPower);
            ExactGate other = new ExactGate(u, t.timesOmegaTo(1), exponent, omegaPower);
            return BlochMatrix.of(one).tCount() <= BlochMatrix.of(other).tCount() ? one : other;
        }
    }

    private ZRotations() {}

    /** A gate within ε of diag(z, z†), for z on the unit circle. */
    static ExactGate approximate(BigComplex z, double epsilon) {
        BigUnitary target = new BigUnitary(z, BigComplex.ZERO);
        ExactGate power =
                ExactGate.powerOfT((int) Math.rint(-8 / Math.PI * z.toComplex().arg()));
        if (power.toUnitary().distanceTo(target) <= epsilon) {
            return power;
        }
        List<CapLattice> lattices =
                List.of(new CapLattice(z, epsilon), new CapLattice(z.times(BigComplex.HALF_OMEGA), epsilon));
        // Each lattice has about ε³·4^k/2 points, among them those of every lower k.
        int first = (int) Math.max(0, -1.5 * Math.log(epsilon) / Math.log(2));
        for (int k = first; ; k++) {
            for (Candidate candidate : candidates(lattices, k, k == first ? 0 : k)) {
                ExactGate gate = candidate.completed();
                if (gate != null && gate.toUnitary().distanceTo(target) <= epsilon) {
                    return gate;
                }
            }
        }
    }

    private static List<Candidate> candidates(List<CapLattice> lattices, int k, int leastExponent) {
        List<Candidate> candidates = new ArrayList<>();
        for (int omegaPower = 0; omegaPower < lattices.size(); omegaPower++) {
            for (ZOmega u : lattices.get(omegaPower).points(k)) {
                Candidate candidate = Candidate.reduced(u, k, omegaPower);
                if (candidate.exponent >= leastExponent) {
                    candidates.add(candidate);
                }
            }
        }
        candidates.sort(Comparator.comparingInt(Candidate::tCount));
        return candidates;
    }
}
