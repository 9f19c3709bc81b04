package io.ketlane.gloa.internal.synthesis.scoring;

import static io.ketlane.engine.internal.machine.Memory.ALL;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.gloa.internal.synthesis.kernel.ScoreKernels;
import io.ketlane.gloa.internal.synthesis.kernel.ScratchLayout;
import org.agrona.BitUtil;

/** The scoring of candidates against one target, with a {@link ScratchLayout} for each thread. It allocates nothing once it is made. */
final class Scorer implements AutoCloseable {
    private final ScoreKernels kernels;
    private final ScoreTables tables;
    private final int bands;
    private final int vector;
    private final int pairBytes;
    private final int matrixBytes;
    private final int bandBytes;

    /** Where on a desk the first band has the phases after its first gate. */
    private final int firstBand;

    private final int deskBytes;
    private final Buffer desks;

    /** For each desk, the size of group that its offsets are for, and its gates' entries. */
    private final int[] groups;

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
        deskBytes = BitUtil.align(firstBand + bands * bandBytes, Buffer.ALIGNMENT);
        groups = new int[threads];
        // The spare half keeps two threads' entries out of one cache line.
        entries = new int[threads][2 * ScratchLayout.GATES];
        desks = Buffer.forWork((long) threads * deskBytes);
        desks.segment().fill((byte) 0);
    }

    /** Writes the fidelities of the candidates from {@code first}, which starts a group, up to {@code end}. */
    void score(int worker, CandidateBatch strings, int first, int end, double[] fidelities) {
        long desk = desks.address(desks.bytes()) + (long) worker * deskBytes;
        int group = strings.group;
        if (groups[worker] != group) {
            groups[worker] = group;
            for (int gate = 0; gate < ScratchLayout.GATES; gate++) {
                ALL.set(
                        JAVA_LONG,
                        desk + ScratchLayout.OFFSETS + 8L * gate,
                        0x1_0001L * matrixBytes * (gate & (group - 1)));
            }
        }
        for (int from = first; from < end; from += group) {
            reset(desk, group);
            apply(desk, entries[worker], strings, from * strings.slots, (from + group) * strings.slots);
            // Each matrix started as the target's adjoint, so its trace is the answer.
            for (int member = 0; member < Math.min(group, end - from); member++) {
                double square = kernels.trace(
                        desk + ScratchLayout.MATRICES + (long) member * matrixBytes,
                        phasesAfter(desk, member - group),
                        bandBytes,
                        tables.size,
                        ALL.get(JAVA_INT, desk + ScratchLayout.FLIPS + 4L * member));
                fidelities[from + member] = Math.sqrt(square) * (1.0 / tables.size);
            }
        }
    }

    @Override
    public void close() {
        desks.close();
        tables.close();
    }

    private void reset(long desk, int group) {
        for (long member = 0; member < ScratchLayout.GROUP; member += 2) {
            ALL.set(JAVA_LONG, desk + ScratchLayout.FLIPS + 4 * member, 0);
        }
        long start = tables.start();
        for (long member = 0; member < group; member++) {
            kernels.copy(start, desk + ScratchLayout.MATRICES + member * matrixBytes, matrixBytes);
        }
        for (long band = 0; band < bands; band++) {
            kernels.copy(start + matrixBytes, phasesAfter(desk, -group) + band * bandBytes, 2 * group * vector);
        }
    }

    private void apply(long desk, int[] found, CandidateBatch strings, int first, int end) {
        int waiting = 0;
        int pairs = 0;
        for (int from = first; from < end; from += ScratchLayout.GATES) {
            int gates = Math.min(ScratchLayout.GATES, end - from);
            turn(desk, found, strings, from, gates);
            long rotations = CandidateBatch.bitsFrom(strings.rotations, from, gates);
            if (waiting + Long.bitCount(rotations) > ScratchLayout.ROTATIONS) {
                mix(desk, pairs);
                waiting = 0;
                pairs = 0;
            }
            long listed = desk + ScratchLayout.PAIRS + 8L * pairs;
            int more = 0;
            for (int band = 0; band < bands; band++) {
                long own = desk + firstBand + (long) band * bandBytes;
                more = kernels.listPairs(
                        desk,
                        own,
                        tables.of(band),
                        listed + (bands - 1L - band) * pairBytes,
                        found,
                        rotations,
                        waiting);
            }
            pairs += more;
            waiting += Long.bitCount(rotations);
        }
        mix(desk, pairs);
    }

    /** Takes the phases through a piece, and leaves the last ones where the next piece starts. */
    private void turn(long desk, int[] found, CandidateBatch strings, int from, int gates) {
        kernels.sinCos(
                desk,
                strings.turns,
                from,
                gates,
                CandidateBatch.bitsFrom(strings.imaginary, from, gates),
                CandidateBatch.bitsFrom(strings.hadamards, from, gates));
        kernels.findEntries(desk, strings.codes, from, gates, strings.letsFlipsWait(), found);
        for (int band = 0; band < bands; band++) {
            long shift = (long) band * bandBytes;
            kernels.turnPhases(desk, phasesAfter(desk, 0) + shift, tables.of(band), strings.group, found, gates);
            kernels.carry(
                    phasesAfter(desk, gates - strings.group) + shift,
                    phasesAfter(desk, -strings.group) + shift,
                    strings.group);
        }
    }

    private void mix(long desk, int pairs) {
        for (long cell = 0; cell < bands; cell++) {
            kernels.mixPairs(desk, desk + ScratchLayout.MATRICES + 2 * cell * vector, desk + firstBand, pairs);
        }
    }

    private long phasesAfter(long desk, int gate) {
        return desk + firstBand + 2L * vector * gate;
    }
}
