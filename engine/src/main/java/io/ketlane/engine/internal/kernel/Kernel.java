package io.ketlane.engine.internal.kernel;

import io.ketlane.engine.Backend;
import java.util.Objects;

/**
 * The descriptor of each kernel: how a pass calls it, how much of a table it reads, and how it is warmed up. The planner,
 * the executor and {@link WarmUp} know a kernel only through this. A plan's explanation lists passes in this order.
 */
public enum Kernel {
    /** A phase for each amplitude. */
    PHASE(4) {
        @Override
        public void run(Kernels kernels, Operands pass, long data, long start, long table, long column) {
            kernels.rotations.phase(data, table, pass.walk(), start);
        }

        @Override
        public long entryNumbers(int rows, int lanes) {
            return 2L * lanes * rows;
        }

        @Override
        public Kernel withSlopes() {
            return UNDO_PHASE;
        }
    },

    /** Phases, and then two real rotations. */
    ROTATE_PAIR(5) {
        @Override
        public void run(Kernels kernels, Operands pass, long data, long start, long table, long column) {
            kernels.rotations.rotatePair(data, table, pass.walk(), start, pass.rows(), tangents(kernels, pass, table));
        }

        @Override
        public long entryNumbers(int rows, int lanes) {
            return 2L * lanes * rows;
        }

        @Override
        public Kernel withSlopes() {
            return UNDO_PAIR;
        }
    },

    /** A 2×2 matrix for each lane, on a qubit outside the lanes. */
    MATRIX2(6) {
        @Override
        public void run(Kernels kernels, Operands pass, long data, long start, long table, long column) {
            kernels.matrices.matrix2(data, table, pass.walk(), start, pass.rows()[1]);
        }

        @Override
        public long entryNumbers(int rows, int lanes) {
            return 8L * lanes;
        }
    },

    /** The same on a qubit in the lanes. */
    MATRIX_IN_LANES(7) {
        @Override
        public void run(Kernels kernels, Operands pass, long data, long start, long table, long column) {
            kernels.matrices.matrixInLanes(data, table, pass.walk(), start, pass.laneBit());
        }

        @Override
        public long entryNumbers(int rows, int lanes) {
            return 4L * lanes;
        }
    },

    /** A dense gate on two qubits. */
    MATRIX4(8) {
        @Override
        public void run(Kernels kernels, Operands pass, long data, long start, long table, long column) {
            kernels.matrices.matrix4(data, table, pass.walk(), start, pass.rows()[1], pass.rows()[2]);
        }

        @Override
        public long entryNumbers(int rows, int lanes) {
            return 2L * rows * rows;
        }
    },

    /** A dense gate on three qubits. */
    MATRIX8(9) {
        @Override
        public void run(Kernels kernels, Operands pass, long data, long start, long table, long column) {
            kernels.matrices.matrix8(data, table, pass.walk(), start, pass.rows());
        }

        @Override
        public long entryNumbers(int rows, int lanes) {
            return 2L * rows * rows;
        }
    },

    /** A dense gate of any width, one gathered column at a time. */
    DENSE(0) {
        @Override
        public void run(Kernels kernels, Operands pass, long data, long start, long table, long column) {
            Walk walk = pass.walk();
            long[] rows = pass.rows();
            for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
                for (int i = 0; i < walk.burstLength(); i++) {
                    long offset = (start ^ walk.within(i)) >>> Walk.SHIFT;
                    kernels.moves.gather(data, offset, rows, column);
                    kernels.matrices.multiply(table, column, rows.length, data, offset, rows);
                }
            }
        }

        @Override
        public long entryNumbers(int rows, int lanes) {
            return 2L * rows * rows;
        }
    },

    /** Exchanges one or two lane qubits with qubits outside the lanes. */
    SWAP_LANES(2) {
        @Override
        public void run(Kernels kernels, Operands pass, long data, long start, long table, long column) {
            kernels.moves.swapLanes(data, start, data, start, Objects.requireNonNull(pass.transfer()));
        }
    },

    /** Exchanges whole cells. */
    SWAP_CELLS(3) {
        @Override
        public void run(Kernels kernels, Operands pass, long data, long start, long table, long column) {
            for (int pair = 0; pair < pass.rows().length / 2; pair++) {
                swapPair(kernels, data, pass.walk(), start, pass.rows(), pair);
            }
        }

        @Override
        void rehearse(Kernels kernels, Operands pass, long data, long table) {
            swapPair(kernels, data, pass.walk(), 0, pass.rows(), 0);
        }
    },

    /** Does nothing on the way forward. On the way back, a gradient reads its sums here. */
    PROBE(0) {
        @Override
        public void run(Kernels kernels, Operands pass, long data, long start, long table, long column) {
            // Only the adjoint pass acts on it.
        }
    },

    /** Copies a block to scratch memory or back. */
    COPY(1) {
        @Override
        void rehearse(Kernels kernels, Operands pass, long data, long table) {
            kernels.moves.copy(data, 0, table, 0, Objects.requireNonNull(pass.transfer()));
        }
    },

    /** Undoes {@link #PHASE} on a state and its costate, and adds up slopes. */
    UNDO_PHASE(10) {
        @Override
        void rehearse(Kernels kernels, Operands pass, long data, long table) {
            kernels.adjoint().undoPhase(data, data, table, pass.walk(), 0, table);
        }
    },

    /** The same for {@link #ROTATE_PAIR}. */
    UNDO_PAIR(11) {
        @Override
        void rehearse(Kernels kernels, Operands pass, long data, long table) {
            kernels.adjoint().undoPair(data, data, table, pass.walk(), 0, pass.rows(), table, table);
        }
    },

    /** The four loops of {@link WalshKernels} that work on a table alone. */
    WALSH_TABLE(12) {
        @Override
        void rehearse(Kernels kernels, Operands pass, long data, long table) {
            int size = pass.walk().bursts() * LEAST_TRANSFORMED;
            WalshKernels walsh = SIMD.walsh();
            walsh.clear(table, size);
            walsh.butterflies(table, size, LEAST_TRANSFORMED / 8);
            walsh.addSigned(table, size, 0, 0);
            var _ = walsh.signedSums(table, size, NO_MASKS, NO_WEIGHTS, 0, Math.min(size, 2));
        }
    },

    /** Sums products of amplitudes into a table, for an expectation. */
    BIN(13) {
        @Override
        void rehearse(Kernels kernels, Operands pass, long data, long table) {
            // With a shuffle and without, and for both parts, so that C2 leaves out no branch.
            SIMD.walsh().bin(data, data, pass.walk(), 0, true, table);
            SIMD.walsh().bin(data, data, pass.walk(), 1, false, table);
        }
    },

    /** Adds one group of an observable's terms, applied to a block. */
    ADD_WEIGHTED(14) {
        @Override
        void rehearse(Kernels kernels, Operands pass, long data, long table) {
            SIMD.walsh().addWeighted(data, data, pass.walk(), 0, true, table);
            SIMD.walsh().addWeighted(data, data, pass.walk(), 1, false, table);
        }
    };

    private static final KernelSet SIMD = new KernelSet(Backend.VECTOR);

    /** Eight of the widest vectors. */
    private static final int LEAST_TRANSFORMED = 64;

    /** A rehearsal must allocate nothing itself, since that is how it is known to be over. */
    private static final int[] NO_MASKS = new int[2];

    private static final double[] NO_WEIGHTS = new double[2];

    /** Ranks the kernels by how long C2 takes over them. It is 0 for one that is not worth compiling ahead. */
    public final int compileRank;

    Kernel(int compileRank) {
        this.compileRank = compileRank;
    }

    /**
     * Runs one pass on a block. Those that are no pass of a plan do not override it.
     *
     * @param start the walk's first cursor
     * @param column scratch memory for one column of a dense gate
     */
    public void run(Kernels kernels, Operands pass, long data, long start, long table, long column) {
        throw new IllegalStateException(this + " is no pass");
    }

    /** How many numbers it reads from its table at each visit. */
    public long entryNumbers(int rows, int lanes) {
        return 0;
    }

    /** The kernel that undoes this one in a gradient, and reads the slopes of its table on the way. */
    public Kernel withSlopes() {
        throw new IllegalStateException(this + " reads no slopes");
    }

    /** One short call that takes every branch, on memory that holds zeros. */
    void rehearse(Kernels kernels, Operands pass, long data, long table) {
        run(kernels, pass, data, 0, table, 0);
    }

    /** Its place in a set of kernels that is held as bits. */
    @SuppressWarnings("EnumOrdinal")
    public int bit() {
        return 1 << ordinal();
    }

    /** The kernel that makes a transfer. */
    public static Kernel of(Transfer transfer) {
        return transfer.isPlain() ? COPY : SWAP_LANES;
    }

    /** Where the tangents lie in a table of {@link #ROTATE_PAIR}. */
    public static long tangents(Kernels kernels, Operands pass, long table) {
        return table + ((long) pass.phaseCount() << kernels.numberBits());
    }

    /** Exchanges the cells at one pair of the offsets of {@link #SWAP_CELLS}. */
    public static void swapPair(Kernels kernels, long data, Walk walk, long start, long[] pairs, int pair) {
        long first = pairs[2 * pair];
        kernels.moves.swapCells(data, walk, start ^ Walk.cursor(first, 0), first ^ pairs[2 * pair + 1]);
    }
}
