package io.ketlane.gloa.internal.synthesis.scoring;

import static io.ketlane.engine.internal.machine.Memory.ALL;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.gloa.internal.synthesis.kernel.ScoreKernels;
import io.ketlane.gloa.internal.synthesis.kernel.ScratchLayout;
import org.agrona.BitUtil;

/** Scores candidates against one target, with scratch memory for each thread. It allocates nothing once it is made. */
final class Scorer implements AutoCloseable {
    private final ScoreKernels kernels;
    private final ScoreTables tables;
    private final int bands;
    private final int vector;
    private final int pairBytes;
    private final int matrixBytes;
    private final int bandBytes;

    /** The offset, in a thread's scratch memory, of the first band's phases after the first gate. */
    private final int firstBand;

    private final int scratchBytes;
    private final Buffer scratchMemory;

    /** For each thread, the size of group that its {@link ScratchLayout#OFFSETS} were written for. */
    private final int[] groups;

    /** For each thread, the table indices of a piece's gates. */
    private final int[][] entries;

    Scorer(ComplexMatrix target, int threads, ScoreKernels kernels) {
        this.kernels = kernels;
        tables = new ScoreTables(target, kernels);
        bands = tables.size / kernels.lanes();
        vector = 8 * kernels.lanes();
        pairBytes = 8 * kernels.pairLanes();
        matrixBytes = tables.matrixBytes;
        bandBytes = ScratchLayout.BAND * vector;
        firstBand = ScratchLayout.MATRICES
                + CandidateBatch.largestGroup(tables.qubits) * matrixBytes
                + 2 * ScratchLayout.GROUP * vector;
        scratchBytes = BitUtil.align(firstBand + bands * bandBytes, Buffer.ALIGNMENT);
        groups = new int[threads];
        // The spare half keeps two threads' entries out of one cache line.
        entries = new int[threads][2 * ScratchLayout.GATES];
        scratchMemory = Buffer.forWork((long) threads * scratchBytes);
        scratchMemory.segment().fill((byte) 0);
    }

    /** Writes the fidelities of the candidates from {@code first}, which starts a group, up to {@code end}. */
    void score(int worker, CandidateBatch candidates, int first, int end, double[] fidelities) {
        long scratch = scratchMemory.address(scratchMemory.bytes()) + (long) worker * scratchBytes;
        int group = candidates.group;
        if (groups[worker] != group) {
            groups[worker] = group;
            for (int gate = 0; gate < ScratchLayout.GATES; gate++) {
                ALL.set(
                        JAVA_LONG,
                        scratch + ScratchLayout.OFFSETS + 8L * gate,
                        0x1_0001L * matrixBytes * (gate & (group - 1)));
            }
        }
        for (int from = first; from < end; from += group) {
            reset(scratch, group);
            apply(scratch, entries[worker], candidates, from * candidates.slots, (from + group) * candidates.slots);
            // Each matrix started as the target's adjoint, so its trace is the answer.
            for (int member = 0; member < Math.min(group, end - from); member++) {
                double square = kernels.trace(
                        scratch + ScratchLayout.MATRICES + (long) member * matrixBytes,
                        phasesAfter(scratch, member - group),
                        bandBytes,
                        tables.size,
                        ALL.get(JAVA_INT, scratch + ScratchLayout.FLIPS + 4L * member));
                fidelities[from + member] = Math.sqrt(square) * (1.0 / tables.size);
            }
        }
    }

    @Override
    public void close() {
        scratchMemory.close();
        tables.close();
    }

    private void reset(long scratch, int group) {
        for (long member = 0; member < ScratchLayout.GROUP; member += 2) {
            ALL.set(JAVA_LONG, scratch + ScratchLayout.FLIPS + 4 * member, 0);
        }
        long start = tables.start();
        for (long member = 0; member < group; member++) {
            kernels.copy(start, scratch + ScratchLayout.MATRICES + member * matrixBytes, matrixBytes);
        }
        for (long band = 0; band < bands; band++) {
            kernels.copy(start + matrixBytes, phasesAfter(scratch, -group) + band * bandBytes, 2 * group * vector);
        }
    }

    /** Applies a group's gates, a piece at a time. */
    private void apply(long scratch, int[] tableIndices, CandidateBatch candidates, int first, int end) {
        int listedRotations = 0;
        int pairs = 0;
        for (int from = first; from < end; from += ScratchLayout.GATES) {
            int gates = Math.min(ScratchLayout.GATES, end - from);
            applyPhases(scratch, tableIndices, candidates, from, gates);
            long rotations = CandidateBatch.bitsFrom(candidates.rotations, from, gates);
            if (listedRotations + Long.bitCount(rotations) > ScratchLayout.ROTATIONS) {
                applyRotations(scratch, pairs);
                listedRotations = 0;
                pairs = 0;
            }
            long listed = scratch + ScratchLayout.PAIRS + 8L * pairs;
            int more = 0;
            for (int band = 0; band < bands; band++) {
                long own = scratch + firstBand + (long) band * bandBytes;
                more = kernels.listPairs(
                        scratch,
                        own,
                        tables.of(band),
                        listed + (bands - 1L - band) * pairBytes,
                        tableIndices,
                        rotations,
                        listedRotations);
            }
            pairs += more;
            listedRotations += Long.bitCount(rotations);
        }
        applyRotations(scratch, pairs);
    }

    /** Applies a piece's gates to the pending phases, and copies the last phases to where the next piece starts. */
    private void applyPhases(long scratch, int[] tableIndices, CandidateBatch candidates, int from, int gates) {
        kernels.sinCos(
                scratch,
                candidates.angles,
                from,
                gates,
                CandidateBatch.bitsFrom(candidates.imaginary, from, gates),
                CandidateBatch.bitsFrom(candidates.hadamards, from, gates));
        kernels.findEntries(scratch, candidates.codes, from, gates, candidates.letsFlipsWait(), tableIndices);
        for (int band = 0; band < bands; band++) {
            long shift = (long) band * bandBytes;
            kernels.applyPhases(
                    scratch, phasesAfter(scratch, 0) + shift, tables.of(band), candidates.group, tableIndices, gates);
            kernels.copyPhases(
                    phasesAfter(scratch, gates - candidates.group) + shift,
                    phasesAfter(scratch, -candidates.group) + shift,
                    candidates.group);
        }
    }

    private void applyRotations(long scratch, int pairs) {
        for (long cell = 0; cell < bands; cell++) {
            kernels.mixPairs(scratch, scratch + ScratchLayout.MATRICES + 2 * cell * vector, scratch + firstBand, pairs);
        }
    }

    private long phasesAfter(long scratch, int gate) {
        return scratch + firstBand + 2L * vector * gate;
    }
}
