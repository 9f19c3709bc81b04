package io.ketlane.engine.internal.query;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.kernel.QueryKernels;
import io.ketlane.engine.internal.machine.Buffer;
import java.util.Objects;
import java.util.stream.IntStream;
import org.agrona.BitUtil;

/**
 * The half of a state in which the signal qubit has one value.
 *
 * <p>A <i>line</i> is one amplitude for each value of the index register. The current line is the state's component
 * along PREPARE|0⟩. Between two queries stand PREPARE†, a phase on the ancillas' zero state, and PREPARE, and together
 * they only add a multiple of that line to each term's amplitudes. So a query is one pass for each term: it adds the
 * last query's line, applies SELECT's rotation, and sums the next line. The next query undoes SELECT's diagonal and
 * permutation, so those are applied to the line alone, and the amplitudes stay where they are.
 */
final class SignalHalf implements AutoCloseable {
    private final QueryPlan plan;
    private final QueryKernels kernels;
    /** The signal qubit's eigenvalue of Z. */
    private final int signal;

    private final Buffer memory;
    /** The address of the terms' amplitudes: for each index, a pair for the load qubit's two values. */
    private final long pairs;
    /** The bytes from a line's real parts to its imaginary parts. */
    private final long gap;

    private final long scratch;
    /** The index register's amplitudes where the ancillas are 0, before the last phase. */
    private long line;

    private long nextLine;
    /** The multiple of the line that the last phase has yet to add. */
    private double pendingRe;

    private double pendingIm;
    /** A global phase, which is applied only when amplitudes are read. */
    private double angle;

    /** Whether the next query is U, rather than U†. */
    private boolean forward;
    /** The indices from this one up, such as a matrix's padding, start at 0 and stay there. */
    private int active;

    SignalHalf(QueryPlan plan, int signal) {
        this.plan = plan;
        this.signal = signal;
        kernels = plan.kernels;
        // The 11 extra cache lines keep addresses from lying a multiple of 4 KiB apart, where a load would wait for a
        // store.
        gap = 8L * (plan.count + 2 * plan.margin) + 11 * 64;
        long pairBytes = 32L * plan.count * plan.terms.length;
        memory = Buffer.forWork(pairBytes + 6 * gap);
        pairs = memory.address(memory.bytes());
        line = pairs + pairBytes + 8L * plan.margin;
        nextLine = line + 2 * gap;
        scratch = line + 4 * gap;
    }

    void start(double[] amplitudes, double factor) {
        memory.segment().fill((byte) 0);
        for (int i = 0; i < plan.size; i++) {
            QueryKernels.set(line + 8L * i, factor * amplitudes[2 * i]);
            QueryKernels.set(line + 8L * i + gap, factor * amplitudes[2 * i + 1]);
        }
        int filled = 1
                + IntStream.range(0, 2 * plan.size)
                                .filter(i -> amplitudes[i] != 0)
                                .max()
                                .orElse(0)
                        / 2;
        active = BitUtil.align(Math.max(filled, plan.moved), QueryPlan.ALIGNMENT);
        pendingRe = 1;
        pendingIm = 0;
        angle = 0;
        forward = true;
    }

    /** One query, and then {@code exp(iφ Z (2Π − 1))}, where Π projects on the ancillas' zero state. */
    void query(double phase) {
        long margin = 8L * plan.margin;
        kernels.clear(nextLine - margin, gap, active + 2 * plan.margin);
        for (int k = 0; k < plan.terms.length; k++) {
            long own = pairs + 32L * plan.count * k;
            if (forward) {
                select(plan.terms[k], own);
            } else {
                undoSelect(plan.terms[k], own);
            }
        }
        long summed = nextLine;
        nextLine = line;
        line = summed;
        if (forward && margin > 0) {
            wrapAround(margin);
        }
        forward = !forward;
        pendingRe = Math.cos(2 * phase) - 1;
        pendingIm = Math.sin(2 * phase) * signal;
        angle -= signal * phase;
        angle -= Math.TAU * Math.rint(angle / Math.TAU);
    }

    private void select(QueryPlan.SelectTerm term, long own) {
        QueryPlan.Reordering reordering = term.reordering();
        long shifted = nextLine + 8L * term.shift();
        if (reordering == null && term.phases() == 0) {
            rotate(term, own, 1, line, shifted);
            return;
        }
        kernels.clear(scratch, gap, active);
        rotate(term, own, 1, line, scratch);
        if (term.phases() != 0) {
            kernels.phase(scratch, term.phases(), 1, gap, active);
        }
        if (reordering == null) {
            kernels.add(shifted, scratch, gap, active);
        } else {
            kernels.addGathered(nextLine, scratch, reordering.origins(), gap, active);
        }
    }

    private void undoSelect(QueryPlan.SelectTerm term, long own) {
        QueryPlan.Reordering reordering = term.reordering();
        long shifted = line + 8L * term.shift();
        if (reordering == null && term.phases() == 0) {
            rotate(term, own, -1, shifted, nextLine);
            return;
        }
        kernels.clear(scratch, gap, active);
        if (reordering == null) {
            kernels.add(scratch, shifted, gap, active);
        } else {
            kernels.addGathered(scratch, line, reordering.images(), gap, active);
        }
        if (term.phases() != 0) {
            kernels.phase(scratch, term.phases(), -1, gap, active);
        }
        rotate(term, own, -1, scratch, nextLine);
    }

    private void rotate(QueryPlan.SelectTerm term, long own, double sign, long from, long to) {
        double weight = term.amplitude();
        kernels.rotate(
                own, term.rotation(), sign, from, weight * pendingRe, weight * pendingIm, to, weight, gap, active);
    }

    /** Adds what was shifted past each end to the other end, and repeats the ends there for the shift back. */
    private void wrapAround(long margin) {
        long end = line + 8L * active;
        kernels.add(line, end, gap, plan.margin);
        kernels.add(end - margin, line - margin, gap, plan.margin);
        kernels.clear(end, gap, plan.margin);
        kernels.add(end, line, gap, plan.margin);
        kernels.clear(line - margin, gap, plan.margin);
        kernels.add(line - margin, end - margin, gap, plan.margin);
    }

    /** The amplitude of an index, where the ancillas are 0. */
    Complex amplitude(int index) {
        long at = line + 8L * Objects.checkIndex(index, plan.size);
        return new Complex(QueryKernels.get(at), QueryKernels.get(at + gap))
                .times(new Complex(1 + pendingRe, pendingIm))
                .times(Complex.phase(angle));
    }

    @Override
    public void close() {
        memory.close();
    }
}
