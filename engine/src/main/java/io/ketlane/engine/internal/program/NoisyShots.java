package io.ketlane.engine.internal.program;

import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.noise.Noise;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** Makes the final measurements on a state, with their readout errors. */
public final class NoisyShots {
    private final Program.Ending ending;
    private final RandomGenerator random;
    private final Tally tally;

    /** The bits that may be misread, and for each the chance of that when it is 0 and when it is 1. */
    private final int[] bits;

    private final double[][] errors;

    private NoisyShots(Program.Ending ending, Noise noise, RandomGenerator random, Tally tally) {
        this.ending = ending;
        this.random = random;
        this.tally = tally;
        List<Operation.Measure> measurements = ending.parts().measurements();
        // The last measurement into a bit is the one that counts.
        Map<Integer, Integer> sources = new LinkedHashMap<>();
        for (int i = 0; i < measurements.size(); i++) {
            sources.put(measurements.get(i).bit(), ending.source().applyAsInt(i));
        }
        sources.values().removeIf(source -> source < 0);
        bits = sources.keySet().stream().mapToInt(Integer::intValue).toArray();
        errors = sources.values().stream()
                .map(source -> new double[] {noise.readoutError(source, false), noise.readoutError(source, true)})
                .toArray(double[][]::new);
    }

    /** Makes the final measurements of each branch that it is given. */
    public static BranchRunner.Leaves countingInto(Tally tally, Noise noise) {
        return (state, ending, shots, random) -> add(state, ending, shots, random, noise, tally);
    }

    public static void add(
            State state, Program.Ending ending, long shots, RandomGenerator random, Noise noise, Tally total) {
        Tally tally = total.endingIn(ending.parts());
        if (noise.misreads()) {
            state.sample(shots, random, new NoisyShots(ending, noise, random, tally)::addMisread);
        } else {
            tally.addDraws(outcomes -> state.sample(shots, random, outcomes), ending.bits());
        }
    }

    private void addMisread(long index, long hits) {
        Interrupts.check();
        BitSet truth = ending.bits();
        ending.parts().record(index, truth);
        long faithful = 0;
        for (long shot = 0; shot < hits; shot++) {
            Interrupts.check(shot);
            BitSet read = null;
            for (int i = 0; i < bits.length; i++) {
                if (random.nextDouble() < errors[i][truth.get(bits[i]) ? 1 : 0]) {
                    read = read == null ? (BitSet) truth.clone() : read;
                    read.flip(bits[i]);
                }
            }
            if (read == null) {
                faithful++;
            } else {
                tally.add(read, 1);
            }
        }
        if (faithful > 0) {
            tally.add(truth, faithful);
        }
    }
}
