package io.ketlane.gloa;

import static io.ketlane.engine.internal.machine.Memory.ALL;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.gloa.internal.kernel.QuadTable;
import io.ketlane.gloa.internal.kernel.RowKernels;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.Objects;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Scores batches of candidates by their trace fidelity to one target. Scoring allocates nothing. Gates act on the rows
 * of an off-heap matrix, with SIMD across its columns; that matrix starts as the target's adjoint, so its trace is the
 * answer.
 */
public final class FitnessEvaluator implements AutoCloseable {
    /** Enough candidates to outweigh handing them to another thread. */
    private static final int CHUNK = 32;
    /** A longer candidate is applied in pieces, so that the working memory has a fixed size. */
    private static final int PIECE = 64;
    /** Keeps the ends of two threads' arrays out of one cache line. */
    private static final int PADDING = 32;

    private final int qubits;

    private final RowKernels kernels;
    private final Workers workers;
    private final Workers.Task task = this::scoreChunk;
    private final long rowBytes;
    private final long matrixBytes;
    /** For each thread: a working matrix, spare cells, and a piece's gates. */
    private final long workBytes;
    /** The target's adjoint, then each thread's part. */
    private final Buffer memory;

    private final QuadTable quads;
    private final long[][] lists;
    private final double[][] scratch;
    private @Nullable Candidates batch;
    private double[] results = {};

    private FitnessEvaluator(ComplexMatrix target, int threads, Backend backend) {
        qubits = Targets.qubitsOf(target);
        kernels = RowKernels.of(backend);
        workers = new Workers(threads);
        int size = target.rows();
        rowBytes = 16L * Math.max(size, kernels.lanes());
        matrixBytes = BitUtil.align(size * rowBytes, Buffer.ALIGNMENT);
        workBytes = 2 * matrixBytes + 64 * PIECE;
        memory = Buffer.forWork(matrixBytes + threads * workBytes);
        memory.segment().fill((byte) 0);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                Complex entry = target.get(column, row);
                long at = memory.address(matrixBytes) + row * rowBytes + offsetOf(column);
                ALL.set(JAVA_DOUBLE, at, entry.re());
                ALL.set(JAVA_DOUBLE, at + imaginaryOffset(), -entry.im());
            }
        }
        quads = QuadTable.of(qubits, (int) rowBytes, 2 * imaginaryOffset());
        lists = new long[threads][2 * quads.most() * PIECE + PADDING];
        scratch = new double[threads][2 * PIECE + PADDING];
    }

    /** An evaluator for a unitary on 1 to 5 qubits. */
    public static FitnessEvaluator of(ComplexMatrix target, int threads, Backend backend) {
        return new FitnessEvaluator(target, threads, backend);
    }

    /** Writes each candidate's {@code |Tr(U_target† U)| / N} to {@code fidelities}. */
    public synchronized void evaluate(Candidates candidates, double[] fidelities) {
        if (candidates.qubits() != qubits || fidelities.length < candidates.count()) {
            throw new InvalidInputException(
                    "the evaluator needs candidates on " + qubits + " qubits, and room for each result");
        }
        batch = candidates;
        results = fidelities;
        try {
            workers.forEach(Math.ceilDiv(candidates.count(), CHUNK), task);
        } finally {
            Reference.reachabilityFence(memory);
        }
    }

    @Override
    public synchronized void close() {
        workers.close();
        memory.close();
    }

    private void scoreChunk(int worker, long chunk) {
        Candidates candidates = Objects.requireNonNull(batch);
        long start = memory.address(memory.bytes());
        long work = start + matrixBytes + worker * workBytes;
        long matrices = work + 2 * matrixBytes;
        int slots = candidates.slots();
        for (int candidate = (int) chunk * CHUNK;
                candidate < Math.min(candidates.count(), (chunk + 1) * CHUNK);
                candidate++) {
            MemorySegment.copy(ALL, start, ALL, work, matrixBytes);
            for (int done = 0; done < slots; done += PIECE) {
                int from = candidate * slots + done;
                int gates = Math.min(PIECE, slots - done);
                kernels.buildGates(candidates.codes, candidates.turns, from, gates, scratch[worker], matrices);
                kernels.mixQuads(
                        work, lists[worker], quads.list(candidates.codes, from, gates, lists[worker]), matrices);
            }
            results[candidate] = trace(work);
        }
    }

    private double trace(long matrix) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < 1 << qubits; i++) {
            long at = matrix + i * rowBytes + offsetOf(i);
            re += ALL.get(JAVA_DOUBLE, at);
            im += ALL.get(JAVA_DOUBLE, at + imaginaryOffset());
        }
        return Math.sqrt(re * re + im * im) / (1 << qubits);
    }

    /** A row is a run of cells, each a vector of real parts and then one of imaginary parts. */
    private long offsetOf(int column) {
        int lane = column & (kernels.lanes() - 1);
        return 16L * (column - lane) + 8L * lane;
    }

    private int imaginaryOffset() {
        return 8 * kernels.lanes();
    }
}
