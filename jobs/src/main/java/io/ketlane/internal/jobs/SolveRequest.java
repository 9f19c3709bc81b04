package io.ketlane.internal.jobs;

import io.ketlane.engine.Complex;
import io.ketlane.hhl.SparseMatrix;
import java.util.List;

/** A system A x = b to solve. */
public record SolveRequest(SparseMatrix a, List<Complex> b, SolverSettings solver) {
    public SolveRequest {
        b = List.copyOf(b);
    }
}
