package io.ketlane.engine.internal.plan.tables;

/** The numbers that one pass reads, as a function of a binding's values. */
public sealed interface Table permits PhaseTable, RotationTable, Table.OfMatrices, WithAdjoint {
    /** How many real numbers it holds. */
    int size();

    /** Whether it is the same at every binding. */
    boolean isConstant();

    /** Writes the numbers to the start of {@code out}. */
    void fill(double[] values, Workspace workspace, double[] out);

    /** A table that holds complex matrices. */
    sealed interface OfMatrices extends Table permits MatrixTable, DenseTable {
        boolean isImaginary(int place);

        /** The place of the same part of the entry with row and column exchanged. */
        int transposed(int place);
    }

    /** Memory that filling a table works in, reused so that binding allocates nothing by the table. */
    final class Workspace {
        private static final int MAX_LANES = 16;

        final int[] lanePositions = new int[MAX_LANES];
        final long[] laneStates = new long[MAX_LANES];
        final int[] laneSelects = new int[MAX_LANES];
        double[] phases = new double[0];
        double[] cosines = new double[0];
    }
}
