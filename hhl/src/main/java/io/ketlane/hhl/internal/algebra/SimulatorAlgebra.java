package io.ketlane.hhl.internal.algebra;

import io.ketlane.blas.Lapack;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.algebra.Decompositions;
import java.util.Optional;

/** A simulator's BLAS, LAPACK and threads, for decompositions. */
public record SimulatorAlgebra(Simulator simulator) implements Decompositions.Libraries {
    public static Decompositions of(Simulator simulator) {
        return Decompositions.with(new SimulatorAlgebra(simulator));
    }

    @Override
    public boolean hasBlas() {
        return simulator.blas().isPresent();
    }

    @Override
    public ComplexMatrix multiply(ComplexMatrix left, ComplexMatrix right) {
        return simulator.multiply(left, right);
    }

    @Override
    public Optional<Lapack> lapack() {
        return simulator.lapack();
    }
}
