package io.ketlane.internal.support;

import java.util.SplittableRandom;

/** Derives independent random streams, so that nearby seeds and the parts of one job never share numbers. */
public final class Seeds {
    private Seeds() {}

    /** The seed of one numbered part of a job. Stored results depend on it, so it must never change. */
    public static long derive(long seed, long part) {
        return mix(mix(seed) + 0x9E3779B97F4A7C15L * (part + 1));
    }

    public static SplittableRandom stream(long seed, long part) {
        return new SplittableRandom(derive(seed, part));
    }

    /** The SplitMix64 finaliser. */
    private static long mix(long x) {
        x = (x ^ x >>> 30) * 0xBF58476D1CE4E5B9L;
        x = (x ^ x >>> 27) * 0x94D049BB133111EBL;
        return x ^ x >>> 31;
    }
}
