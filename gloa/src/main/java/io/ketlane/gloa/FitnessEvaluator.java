package io.ketlane.gloa;

import static io.ketlane.engine.internal.kernel.Memory.ALL;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.Workers;
import io.ketlane.engine.internal.kernel.Buffer;
import io.ketlane.engine.internal.kernel.KernelSet;
import io.ketlane.engine.internal.kernel.Kernels;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Scores batches of candidates by their trace fidelity to one target. Scoring allocates nothing. Gates act on the rows
 * of an off-heap matrix, with SIMD across its columns; that matrix starts as the target's adjoint, so its trace is the
 * answer.
 */
public final class FitnessEvaluator implements AutoCloseable {
    /** Enough candidates to outweigh handing them to another thread. */
    private static final int CHUNK = 32;

    private final int qubits;
    private final Kernels layout;
    private final RowKernels kernels;
    private final Workers workers;
    private final Workers.Task task = this::scoreChunk;
    private final long rowBytes;
    private final long matrixBytes;
    /** The target's adjoint, then each thread's working copy. */
    private final Buffer memory;
    /** For each target and control, the offsets of the cells whose target is 0 and control 1. */
    private final int[][] cells = new int[64][];

    private final double[][] matrices;
    private @Nullable Candidates batch;
    private double[] results = {};

    private FitnessEvaluator(ComplexMatrix target, int threads, Backend backend) {
        qubits = Targets.qubitsOf(target);
        KernelSet set = KernelSet.of(backend);
        layout = set.f64();
        kernels = RowKernels.of(set.backend());
        workers = new Workers(threads);
        int size = target.rows();
        rowBytes = 16L * Math.max(size, 1 << layout.laneBits());
        matrixBytes = (size * rowBytes + 127) & -128;
        memory = new Buffer((threads + 1) * matrixBytes);
        memory.segment().fill((byte) 0);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                Complex entry = target.get(column, row);
                long at = memory.address(matrixBytes) + row * rowBytes + layout.offsetOf(column);
                layout.set(at, entry.re());
                layout.set(at + layout.imaginaryOffset(), -entry.im());
            }
        }
        for (int placing = 0; placing < cells.length; placing++) {
            cells[placing] = cellsOf(placing >> 3, placing & 7);
        }
        matrices = new double[threads][GateEntries.SCRATCH];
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
        workers.forEach(Math.ceilDiv(candidates.count(), CHUNK), task);
    }

    @Override
    public synchronized void close() {
        workers.close();
        memory.close();
    }

    private void scoreChunk(int worker, long chunk) {
        Candidates candidates = Objects.requireNonNull(batch);
        long start = memory.address(memory.bytes());
        long work = start + (worker + 1) * matrixBytes;
        int slots = candidates.slots();
        for (int candidate = (int) chunk * CHUNK;
                candidate < Math.min(candidates.count(), (chunk + 1) * CHUNK);
                candidate++) {
            MemorySegment.copy(ALL, start, ALL, work, matrixBytes);
            for (int at = candidate * slots; at < (candidate + 1) * slots; at++) {
                int code = candidates.codes[at];
                if (code != Candidates.EMPTY) {
                    GateEntries.write(code >> 6, candidates.angles[at], matrices[worker]);
                    kernels.mixCells(work, cells[code & 63], (int) rowBytes << (code >> 3 & 7), matrices[worker]);
                }
            }
            results[candidate] = trace(work);
        }
    }

    private double trace(long matrix) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < 1 << qubits; i++) {
            long at = matrix + i * rowBytes + layout.offsetOf(i);
            re += ALL.get(JAVA_DOUBLE, at);
            im += ALL.get(JAVA_DOUBLE, at + layout.imaginaryOffset());
        }
        return Math.sqrt(re * re + im * im) / (1 << qubits);
    }

    private int[] cellsOf(int target, int control) {
        int perRow = (int) (rowBytes >> layout.cellBits());
        return IntStream.range(0, perRow << qubits)
                .filter(cell -> (cell / perRow >> target & 1) == 0
                        && (control == target || (cell / perRow >> control & 1) == 1))
                .map(cell -> cell << layout.cellBits())
                .toArray();
    }
}
