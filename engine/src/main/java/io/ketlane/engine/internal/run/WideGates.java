package io.ketlane.engine.internal.run;

import io.ketlane.blas.Blas;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import java.util.Arrays;

/** Applies a primitive that fits in no cache block. Where a lane qubit takes part, amplitudes move one at a time. */
final class WideGates {
    private static final int PAIRS_PER_TASK = 1 << 13;
    private static final int WALKED_QUBITS = 3;

    private final Engine engine;
    private final Kernels kernels;
    private final long address;
    private final Controls controls;
    /** The qubits that are neither targets nor controls. Each of their values is one column. */
    private final long free;

    private final long columns;

    private WideGates(Engine engine, Amplitudes state, Primitive primitive, Controls controls) {
        this.engine = engine;
        this.controls = controls;
        kernels = engine.kernels;
        address = state.address();
        if ((primitive.targets() | primitive.reads()) >>> state.storedQubits() != 0) {
            throw new IllegalStateException("a gate reaches outside its state");
        }
        free = Bits.below(state.qubits()) & ~(primitive.targets() | controls.mask());
        columns = 1L << Long.bitCount(free);
    }

    static void apply(Engine engine, Primitive primitive, Amplitudes state) {
        switch (primitive) {
            case Primitive.DenseGate gate -> new WideGates(engine, state, gate, gate.controls()).multiply(gate);
            case Primitive.Permutation gate -> new WideGates(engine, state, gate, gate.controls()).permute(gate);
            case Primitive.Multiplexer gate -> new WideGates(engine, state, gate, gate.controls()).multiplex(gate);
            default -> throw new IllegalStateException(primitive + " fits in any block");
        }
    }

    private void multiply(Primitive.DenseGate gate) {
        long[] rows = rowOffsets(gate.qubits());
        int width = (int) Math.min(MatrixProduct.BATCH, columns);
        Blas blas = gate.qubits().length >= engine.settings.blasQubits()
                ? engine.settings.blas().get().orElse(null)
                : null;
        try (MatrixProduct product = new MatrixProduct(kernels, blas, gate.matrix(), rows.length, rows.length)) {
            engine.workers.sweep(columns / width, (worker, batch) -> {
                long[] starts = columnAddresses(batch * width, width);
                long in = engine.scratch(worker, product.scratchBytes(width));
                transfer(starts, rows, in, true);
                transfer(starts, rows, product.multiply(in, width), false);
            });
        }
    }

    private void permute(Primitive.Permutation gate) {
        long[] rows = rowOffsets(gate.qubits());
        if ((gate.qubitMask() & Bits.below(kernels.laneBits())) == 0) {
            permuteCells(gate, rows);
            return;
        }
        long[] images = new long[rows.length];
        Arrays.setAll(images, row -> rows[gate.images()[row]]);
        int width = (int) Math.clamp(PAIRS_PER_TASK / rows.length, 1, columns);
        engine.workers.sweep(columns / width, (worker, batch) -> {
            long[] starts = columnAddresses(batch * width, width);
            long copy = engine.scratch(worker, ((long) rows.length * width) << engine.amplitudeBits());
            transfer(starts, rows, copy, true);
            transfer(starts, images, copy, false);
        });
    }

    /** A task takes the few lowest free qubits, so that it moves runs of memory rather than single cells. */
    private void permuteCells(Primitive.Permutation gate, long[] rows) {
        long[] pairs = Arrays.stream(gate.swaps()).mapToLong(row -> rows[row]).toArray();
        long cellQubits = free & ~Bits.below(kernels.laneBits());
        long inner = Long.expand(Bits.below(WALKED_QUBITS), cellQubits);
        long outer = cellQubits & ~inner;
        long[] moves = Arrays.stream(Bits.list(inner))
                .mapToLong(qubit -> Walk.cursor(kernels.offsetOf(1L << qubit), 0))
                .toArray();
        Walk walk = Walk.inOrder(moves, moves.length);
        engine.workers.sweep(1L << Long.bitCount(outer), (_, task) -> {
            long first = address + kernels.offsetOf(Long.expand(task, outer) | controls.values());
            for (int pair = 0; pair < pairs.length / 2; pair++) {
                Kernel.swapPair(kernels, first, walk, 0, pairs, pair);
            }
        });
    }

    private void multiplex(Primitive.Multiplexer gate) {
        int[] selects = gate.selects();
        long selectMask = Bits.of(selects);
        boolean ascending = Arrays.equals(selects, Bits.list(selectMask));
        long partner = kernels.offsetOf(gate.targets());
        int imaginary = kernels.imaginaryOffset();
        double[] m = gate.matrices();
        long count = Math.min(PAIRS_PER_TASK, columns);
        engine.workers.sweep(columns / count, (_, task) -> {
            for (long column = task * count; column < (task + 1) * count; column++) {
                long index = Long.expand(column, free) | controls.values();
                int at = 8 * (ascending ? (int) Long.compress(index, selectMask) : Bits.gather(index, selects));
                long zero = address + kernels.offsetOf(index);
                double r0 = kernels.get(zero);
                double i0 = kernels.get(zero + imaginary);
                double r1 = kernels.get(zero + partner);
                double i1 = kernels.get(zero + partner + imaginary);
                for (long to = zero; to <= zero + partner; to += partner, at += 4) {
                    kernels.set(to, m[at] * r0 - m[at + 1] * i0 + m[at + 2] * r1 - m[at + 3] * i1);
                    kernels.set(to + imaginary, m[at] * i0 + m[at + 1] * r0 + m[at + 2] * i1 + m[at + 3] * r1);
                }
            }
        });
    }

    private long[] rowOffsets(int[] qubits) {
        long[] offsets = new long[1 << qubits.length];
        Arrays.setAll(offsets, row -> kernels.offsetOf(Bits.scatter(row, qubits)));
        return offsets;
    }

    private long[] columnAddresses(long first, int count) {
        long[] addresses = new long[count];
        Arrays.setAll(addresses, i -> address + kernels.offsetOf(Long.expand(first + i, free) | controls.values()));
        return addresses;
    }

    /** Moves amplitudes from the state to an interleaved row-major matrix, or back. */
    private void transfer(long[] starts, long[] rows, long matrix, boolean toMatrix) {
        long number = 1L << kernels.numberBits();
        int imaginary = kernels.imaginaryOffset();
        long entry = matrix;
        for (long row : rows) {
            for (long start : starts) {
                long real = start + row;
                kernels.set(toMatrix ? entry : real, kernels.get(toMatrix ? real : entry));
                kernels.set(
                        toMatrix ? entry + number : real + imaginary,
                        kernels.get(toMatrix ? real + imaginary : entry + number));
                entry += 2 * number;
            }
        }
    }
}
