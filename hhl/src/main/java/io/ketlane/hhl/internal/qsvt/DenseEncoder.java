package io.ketlane.hhl.internal.qsvt;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Svd;
import io.ketlane.engine.internal.query.Oracle;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.internal.algebra.SimulatorAlgebra;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.algebra.Spectrum;
import io.ketlane.hhl.internal.circuits.BasisChange;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A matrix's unitary dilation, with α = ‖A‖: its right singular vectors, a rotation that loads each singular value, and
 * its left ones. Between queries the dense gates cancel, so only the first and the last remain.
 */
final class DenseEncoder extends Encoder {
    static final int MAX_SIZE = 2048;

    private final SparseRows matrix;

    private DenseEncoder(SparseRows matrix, double norm) {
        super(Encoding.DENSE, indexQubits(matrix), new double[] {norm});
        this.matrix = matrix;
    }

    static Optional<Encoder> of(SparseRows matrix, double norm) {
        return matrix.rows() == matrix.columns() && matrix.rows() <= MAX_SIZE
                ? Optional.of(new DenseEncoder(matrix, norm))
                : Optional.empty();
    }

    @Override
    BlockEncoding build(Simulator simulator) {
        Svd svd = SimulatorAlgebra.of(simulator).svd(Dense.of(matrix.toDense()));
        double norm = Arrays.stream(svd.values()).max().orElseThrow();
        double[] angles = new double[1 << indexQubits];
        Arrays.setAll(angles, i -> i < matrix.rows() ? 2 * Math.acos(svd.values()[i] / norm) : 0);
        BasisChange basis = new BasisChange(
                List.of(BasisChange.dense(Spectrum.padded(svd.right().toMatrix(), angles.length))),
                List.of(BasisChange.dense(Spectrum.padded(svd.left().toMatrix(), angles.length))),
                false);
        return new BlockEncoding(
                norm, new Oracle(indexQubits, 0, List.of(), Gate.multiplexedRy(angles), null, null), basis);
    }
}
