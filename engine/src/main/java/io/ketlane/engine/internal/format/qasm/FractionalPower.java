package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.kernel.KernelSet;
import io.ketlane.engine.internal.method.vector.CircuitMatrix;
import io.ketlane.engine.internal.method.vector.VectorMethod;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.engine.internal.run.MatrixProduct;
import java.util.List;
import java.util.Optional;

/** The principal power of a small gate, where each eigenvalue's phase is taken from (-π, π]. */
final class FractionalPower {
    /** What one power counts for against the expansion limit. */
    static final int STEPS = 200;

    private static final int MAX_QUBITS = 4;
    private static final int SWEEPS = 30;
    /** Turned by this angle, no two of the usual gates' eigenvalues share a real part. */
    private static final Complex TILT = Complex.phase(0.5772156649);

    /**
     * The scalar kernels and no BLAS, so that the power's bits do not depend on the processor. A sweep's manifest holds a
     * digest of them, so other arithmetic here would keep stored sweeps from being resumed.
     */
    private static final Engine.Settings PORTABLE = new Engine.Settings(
            KernelSet.of(Backend.SCALAR), Precision.F64, Optional::empty, Integer.MAX_VALUE, Integer.MAX_VALUE, 0);

    private FractionalPower() {}

    static Gate of(List<Operation.Unitary> gates, List<Integer> qubits, double power) {
        if (qubits.size() > MAX_QUBITS
                || !gates.stream().allMatch(gate -> gate.gate().isConstant())) {
            throw new InvalidInputException(
                    "a fractional 'pow' needs a gate without inputs, on at most " + MAX_QUBITS + " qubits");
        }
        Circuit.Builder body = Circuit.builder(Math.max(1, qubits.size()));
        gates.forEach(gate -> body.add(gate.mapQubits(qubits::indexOf)));
        try (Engine engine = new Engine(PORTABLE, 1)) {
            int size = 1 << Math.max(1, qubits.size());
            ComplexMatrix matrix =
                    ComplexMatrix.ofInterleaved(size, size, CircuitMatrix.of(body.build(), new VectorMethod(engine)));
            if (qubits.isEmpty()) {
                return Gate.gphase(power * principal(matrix.get(0, 0)));
            }
            ComplexMatrix basis = eigenvectors(matrix, engine);
            ComplexMatrix values = times(engine, basis.adjoint(), times(engine, matrix, basis));
            ComplexMatrix scaled = ComplexMatrix.of(
                    basis.rows(),
                    basis.rows(),
                    (r, c) -> basis.get(r, c).times(Complex.phase(power * principal(values.get(c, c)))));
            return Gate.unitary(times(engine, scaled, basis.adjoint()));
        }
    }

    private static ComplexMatrix times(Engine engine, ComplexMatrix left, ComplexMatrix right) {
        int size = left.rows();
        return ComplexMatrix.ofInterleaved(
                size, size, MatrixProduct.of(engine, left.toInterleaved(), right.toInterleaved(), size, size, size));
    }

    private static double principal(Complex value) {
        return value.arg() < -Math.PI + 1e-12 ? Math.PI : value.arg();
    }

    /** Jacobi's method on a Hermitian matrix with the same eigenvectors. */
    private static ComplexMatrix eigenvectors(ComplexMatrix unitary, Engine engine) {
        int size = unitary.rows();
        ComplexMatrix hermitian = ComplexMatrix.of(
                size,
                size,
                (r, c) -> unitary.get(r, c)
                        .times(TILT)
                        .plus(unitary.get(c, r).times(TILT).conjugate()));
        ComplexMatrix basis = ComplexMatrix.identity(size);
        for (int step = 0; step < SWEEPS * size * size; step++) {
            int p = step / size % size;
            int q = step % size;
            if (p < q && hermitian.get(p, q).abs() > 1e-15) {
                ComplexMatrix rotation = rotation(hermitian, p, q);
                hermitian = times(engine, rotation.adjoint(), times(engine, hermitian, rotation));
                basis = times(engine, basis, rotation);
            }
        }
        return basis;
    }

    private static ComplexMatrix rotation(ComplexMatrix hermitian, int p, int q) {
        double angle = Math.atan(2
                        * hermitian.get(p, q).abs()
                        / (hermitian.get(p, p).re() - hermitian.get(q, q).re()))
                / 2;
        Complex sin = Complex.phase(hermitian.get(p, q).arg()).times(Math.sin(angle));
        return ComplexMatrix.of(hermitian.rows(), hermitian.rows(), (r, c) -> {
            if (r == c) {
                return r == p || r == q ? Complex.of(Math.cos(angle)) : Complex.ONE;
            } else if (r == p && c == q) {
                return sin.times(-1);
            }
            return r == q && c == p ? sin.conjugate() : Complex.ZERO;
        });
    }
}
