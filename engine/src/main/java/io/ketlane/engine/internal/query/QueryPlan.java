package io.ketlane.engine.internal.query;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.gates.HeapState;
import io.ketlane.engine.internal.kernel.QueryKernels;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** An oracle's gates as tables. Select values that PREPARE never reaches hold only zeros, and are left out. */
final class QueryPlan implements AutoCloseable {
    /** A select value with no larger amplitude counts as never reached. An RY(π) leaves 6e-17 where 0 is meant. */
    private static final double MAX_UNREACHED_AMPLITUDE = 1e-15;
    /** How many doubles the widest SIMD vector holds. */
    static final int ALIGNMENT = 8;

    /** A permutation of the index register that is not a cyclic shift, and its inverse. */
    record Reordering(int[] images, int[] origins) {}

    /**
     * What SELECT does at one value of the select register.
     *
     * @param amplitude the one that PREPARE gives this value
     * @param rotation the address of a table of cosines and sines, one for each index
     * @param phases the address of such a table for the diagonal, or 0 where there are none
     * @param shift what is added to the index, if there is no reordering
     */
    record SelectTerm(
            double amplitude,
            long rotation,
            long phases,
            int shift,
            @Nullable Reordering reordering) {}

    final QueryKernels kernels;
    /** The index register's amplitudes. */
    final int size;
    /** The size, padded to whole vectors. */
    final int count;
    /** How far a shift can reach past either end of a line. */
    final int margin;

    /** No term moves an index from this one up. */
    final int moved;

    final SelectTerm[] terms;
    private final Buffer tables;

    QueryPlan(Oracle oracle, Backend backend) {
        kernels = QueryKernels.of(backend);
        size = 1 << oracle.indexQubits();
        count = Math.max(size, ALIGNMENT);
        double[] amplitudes = prepared(oracle);
        int[] reached = IntStream.range(0, amplitudes.length)
                .filter(select -> Math.abs(amplitudes[select]) > MAX_UNREACHED_AMPLITUDE)
                .toArray();
        long termBytes = (oracle.phases() == null ? 16L : 32L) * count;
        tables = Buffer.forWork(termBytes * reached.length);
        long address = tables.address(tables.bytes());
        terms = new SelectTerm[reached.length];
        try {
            Arrays.setAll(terms, k -> term(oracle, reached[k] * size, amplitudes[reached[k]], address + k * termBytes));
        } catch (RuntimeException failure) {
            tables.close();
            throw failure;
        }
        margin = BitUtil.align(
                Arrays.stream(terms)
                        .mapToInt(term -> Math.abs(term.shift))
                        .max()
                        .orElseThrow(),
                ALIGNMENT);
        moved = Arrays.stream(terms).mapToInt(this::movedBy).max().orElseThrow();
    }

    private int movedBy(SelectTerm term) {
        Reordering reordering = term.reordering;
        if (reordering == null) {
            return term.shift == 0 ? 0 : size;
        }
        return 1
                + IntStream.range(0, size)
                        .filter(i -> reordering.images[i] != i)
                        .max()
                        .orElse(-1);
    }

    private static double[] prepared(Oracle oracle) {
        double[] parts = HeapState.zero(oracle.selectQubits())
                .apply(oracle.prepare().stream()
                        .map(gate -> gate.mapQubits(qubit -> qubit - oracle.indexQubits()))
                        .toList())
                .amplitudes();
        if (IntStream.range(0, parts.length / 2).anyMatch(select -> Math.abs(parts[2 * select + 1]) > 1e-12)) {
            throw new IllegalArgumentException("PREPARE must give real amplitudes");
        }
        return IntStream.range(0, parts.length / 2)
                .mapToDouble(select -> parts[2 * select])
                .toArray();
    }

    private SelectTerm term(Oracle oracle, int first, double amplitude, long table) {
        Gate rotation = oracle.rotation();
        Gate phases = oracle.phases();
        Gate permutation = oracle.permutation();
        fill(table, i -> rotation == null ? 0 : rotation.angles().get(first + i).value() / 2);
        long phaseTable = 0;
        if (phases != null
                && phases.angles().subList(first, first + size).stream().anyMatch(angle -> angle.value() != 0)) {
            phaseTable = table + 16L * count;
            fill(phaseTable, i -> phases.angles().get(first + i).value());
        }
        int[] images = new int[size];
        Arrays.setAll(images, i -> permutation == null ? i : permutation.image(first + i) - first);
        int shift = images[0] > size / 2 ? images[0] - size : images[0];
        // A margin of whole vectors must fit twice in a line.
        if ((shift == 0 || size >= 2 * ALIGNMENT)
                && IntStream.range(0, size).allMatch(i -> images[i] == Math.floorMod(i + shift, size))) {
            return new SelectTerm(amplitude, table, phaseTable, shift, null);
        }
        // The kernels check no bounds, but this throws if an image has another select value.
        int[] origins = new int[size];
        for (int i = 0; i < size; i++) {
            origins[images[i]] = i;
        }
        return new SelectTerm(amplitude, table, phaseTable, 0, new Reordering(images, origins));
    }

    private void fill(long table, IntToDoubleFunction angles) {
        int lanes = kernels.lanes();
        for (int i = 0; i < count; i++) {
            Interrupts.check();
            double angle = i < size ? angles.applyAsDouble(i) : 0;
            long entry = table + 8L * (2 * i - i % lanes);
            QueryKernels.set(entry, Math.cos(angle));
            QueryKernels.set(entry + 8L * lanes, Math.sin(angle));
        }
    }

    @Override
    public void close() {
        tables.close();
    }
}
