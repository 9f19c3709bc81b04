package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Operation.Control;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Eigen;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;

/** Decomposes a unitary by whatever structure it has, and by {@link BlockZxz} where it has none. */
final class Decomposer {
    /** Up to this many qubits, a permutation is also decomposed as a general unitary, which may take fewer CX. */
    private static final int COMPARED_QUBITS = 6;

    /** On fewer qubits, a task would cost more than it saves. */
    private static final int PARALLEL_QUBITS = 6;

    final Decompositions algebra;
    final double tolerance;
    private final long budget;

    /** Thrown to end a decomposition that would take far more CX gates than its budget. */
    static final class OverBudget extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    Decomposer(Decompositions algebra, double tolerance, long budget) {
        this.algebra = algebra;
        this.tolerance = tolerance;
        this.budget = budget;
    }

    StepSequence of(Dense u, List<Integer> qubits) {
        if (qubits.size() == 1) {
            return new StepSequence().local(qubits.getFirst(), Matrix2.of(u.toInterleaved(), 0));
        }
        Optional<MatrixStructure.Factors> factors = MatrixStructure.factors(u, tolerance);
        if (factors.isPresent()) {
            return product(factors.get(), qubits, List.of());
        } else if (qubits.size() == 2) {
            return new StepSequence().add(new RewriteStep.TwoQubitBlock(qubits.get(0), qubits.get(1), u, false));
        }
        Interrupts.check();
        int selects = MatrixStructure.selects(u, tolerance);
        Optional<int[]> images = selects == u.rows - 1 ? Optional.empty() : MatrixStructure.images(u, tolerance);
        if (images.isEmpty()) {
            return entangling(u, selects, qubits);
        }
        StepSequence permutation = PhasedPermutations.of(u, images.get(), qubits, tolerance);
        if (qubits.size() > COMPARED_QUBITS && Integer.bitCount(selects) < qubits.size() - COMPARED_QUBITS) {
            return permutation;
        }
        // A permutation keeps the two-qubit blocks on either side from passing a diagonal between them, which may cost
        // two CX.
        StepSequence general = new Decomposer(algebra, tolerance, Long.MAX_VALUE).entangling(u, selects, qubits);
        return permutation.cxCount() + 2
                        <= TwoQubitBlocks.write(general, tolerance).cxCount()
                ? permutation
                : general;
    }

    /**
     * Decomposes several unitaries on the same qubits. Within a fork-join pool, wide ones are decomposed side by side.
     */
    List<StepSequence> ofEach(List<Dense> unitaries, List<Integer> qubits) {
        return map(unitaries, qubits.size(), u -> of(u, qubits));
    }

    static <T, R> List<R> map(List<T> inputs, int qubits, Function<T, R> work) {
        boolean parallel = qubits >= PARALLEL_QUBITS && ForkJoinTask.inForkJoinPool();
        return (parallel ? inputs.parallelStream() : inputs.stream()).map(work).toList();
    }

    StepSequence controlled(Dense u, List<Integer> targets, List<Control> controls) {
        if (controls.isEmpty()) {
            return of(u, targets);
        } else if (targets.size() == 1) {
            StepSequence circuit = new StepSequence();
            new Elementary(circuit::gate).oneQubit(Matrix2.of(u.toInterleaved(), 0), targets.getFirst(), controls);
            return circuit;
        }
        Optional<MatrixStructure.Factors> factors = MatrixStructure.factors(u, tolerance);
        if (factors.isPresent()) {
            return product(factors.get(), targets, controls);
        } else if (MatrixStructure.selects(u, tolerance) == u.rows - 1) {
            return Multiplexers.diagonal(MatrixStructure.diagonalPhases(u), targets, controls, tolerance);
        } else if (controls.size() == 1) {
            Dense identity = Dense.identity(u.rows, u.rows);
            Control control = controls.getFirst();
            return multiplexer(
                    control.onOne() ? identity : u, control.onOne() ? u : identity, control.qubit(), targets);
        }
        // Only the eigenvalues need the controls, and the eigenvectors' phases are free.
        Eigen eigen = algebra.eigenOfUnitary(u);
        StepSequence basis = TwoQubitBlocks.upToDiagonal(of(eigen.right().adjoint(), targets), tolerance, targets)
                .circuit();
        return basis.inverse()
                .then(Multiplexers.diagonal(eigen.values(), targets, controls, tolerance))
                .then(basis);
    }

    private StepSequence product(MatrixStructure.Factors factors, List<Integer> qubits, List<Control> controls) {
        return controlled(reunitarised(factors.inside()), MatrixStructure.qubitsIn(factors.mask(), qubits), controls)
                .then(controlled(
                        reunitarised(factors.outside()), MatrixStructure.qubitsIn(~factors.mask(), qubits), controls));
    }

    /** A unitary that is no tensor product. {@code selects} has a bit for each qubit whose value it keeps. */
    private StepSequence entangling(Dense u, int selects, List<Integer> qubits) {
        if (selects == 0) {
            // Structure that shows only in later steps may still save most of the generic count, hence the wide margin.
            if (qubits.size() > 4 && ExactCircuits.genericCxCount(qubits.size()) / 8 > budget) {
                throw new OverBudget();
            }
            return new BlockZxz(this).of(u, qubits);
        }
        return underControls(u, selects, qubits).orElseGet(() -> multiplexed(u, selects, qubits));
    }

    /** The unitary as a smaller one under controls, if it is only a global phase wherever those do not hold. */
    private Optional<StepSequence> underControls(Dense u, int selects, List<Integer> qubits) {
        List<Control> controls = new ArrayList<>();
        Complex idle = Complex.ONE;
        int mask = 0;
        int values = 0;
        for (int i = 0; i < 2 * qubits.size() && controls.size() < qubits.size() - 1; i++) {
            int bit = 1 << (i / 2);
            int off = i % 2 * bit;
            Complex factor = controls.isEmpty() ? u.get(off, off) : idle;
            if ((selects & ~mask & bit) != 0 && MatrixStructure.isScalar(u, bit, off, factor, tolerance)) {
                controls.add(new Control(qubits.get(i / 2), off == 0));
                idle = factor;
                mask |= bit;
                values |= bit ^ off;
            }
        }
        if (controls.isEmpty()) {
            return Optional.empty();
        }
        Dense active = reunitarised(MatrixStructure.block(u, mask, values).times(idle.conjugate()));
        return Optional.of(controlled(active, MatrixStructure.qubitsIn(~mask, qubits), controls)
                .phase(idle.arg()));
    }

    private StepSequence multiplexed(Dense u, int selects, List<Integer> qubits) {
        int moved = qubits.size() - Integer.bitCount(selects);
        if (moved == 0) {
            return Multiplexers.diagonal(MatrixStructure.diagonalPhases(u), qubits, tolerance);
        } else if (moved == 1) {
            return UniformlyControlled.of(u, selects, qubits, tolerance);
        }
        int top = Integer.highestOneBit(selects);
        return multiplexer(
                reunitarised(MatrixStructure.block(u, top, 0)),
                reunitarised(MatrixStructure.block(u, top, top)),
                MatrixStructure.qubitsIn(top, qubits).getFirst(),
                MatrixStructure.qubitsIn(~top, qubits));
    }

    private StepSequence multiplexer(Dense onZero, Dense onOne, int select, List<Integer> targets) {
        Demultiplexed parts = Demultiplexed.of(onZero, onOne, algebra);
        List<StepSequence> sides = ofEach(List.of(parts.before(), parts.after()), targets);
        return sides.get(0)
                .then(Multiplexers.rz(parts.angles(), select, targets, tolerance))
                .then(sides.get(1));
    }

    /**
     * The nearest unitary to a part. A matrix has its structure only to within the tolerance, so its parts are unitary
     * only to that.
     */
    private Dense reunitarised(Dense part) {
        return algebra.nearestIsometry(part);
    }
}
