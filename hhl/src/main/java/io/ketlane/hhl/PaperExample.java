package io.ketlane.hhl;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.algebra.Spectrum;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.ClockDesign;
import io.ketlane.hhl.internal.solving.HhlSetup;
import io.ketlane.hhl.internal.solving.LinearSystem;
import io.ketlane.hhl.internal.solving.RefinedAnswer;
import io.ketlane.hhl.internal.solving.SolverDriver;
import io.ketlane.hhl.internal.solving.SolverOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The 4×4 system of Dutta et al., "Quantum Circuit Design Methodology for Multiple Linear Regression", solved by the
 * paper's own circuit: a Hadamard clock of four qubits, and one rotation for each of them. Vectors are scaled to the
 * length of (-1, 7, 11, 13), as the paper prints them.
 */
public final class PaperExample {
    private static final double[][] A = {{15, 9, 5, -3}, {9, 15, 3, -5}, {5, 3, 15, -9}, {-3, -5, -9, 15}};
    private static final double LENGTH = Math.sqrt(340);
    private static final int CLOCK_QUBITS = 4;

    private final double[] solution;
    private final double[] standardErrors;
    private final double[] classical;
    private final HhlReport report;

    private PaperExample(RefinedAnswer result) {
        double[] x = realParts(Vectors.rounded(result.answer()));
        double[] errors = realParts(result.standardErrors());
        double[] exact = realParts(Vectors.rounded(result.reference()));
        double length = Math.max(Vectors.length(x), Double.MIN_NORMAL);
        double[] unit = Vectors.scaled(x, 1 / length);
        solution = Vectors.scaled(unit, LENGTH);
        classical = Vectors.scaled(exact, LENGTH / Vectors.length(exact));
        // Fixing the length removes the part of the error that lies along the solution.
        standardErrors = IntStream.range(0, x.length)
                .mapToDouble(i -> LENGTH
                        / length
                        * Vectors.length(IntStream.range(0, x.length)
                                .mapToDouble(j -> ((i == j ? 1 : 0) - unit[i] * unit[j]) * errors[j])
                                .toArray()))
                .toArray();
        report = new HhlReport(result.reportData());
    }

    /** With the paper's rotations: the clock qubit of weight λ turns the ancilla by 16π / (2^r λ). It uses r = 6. */
    public static PaperExample withSmallAngles(int r, HhlSolver solver) {
        if (r < 1 || r > 30) {
            throw new InvalidInputException("r must be from 1 to 30, not " + r);
        }
        double constant = Math.scalb(8 * Math.PI, -r);
        return run(solver, constant, reading -> reading == 0 ? 0 : 2 * constant / reading);
    }

    /** With the rotations 2 asin(1 / λ), which have no error. */
    public static PaperExample withExactAngles(HhlSolver solver) {
        return run(solver, 1, reading -> ClockDesign.exactAngle(1, reading));
    }

    private static PaperExample run(HhlSolver solver, double constant, DoubleUnaryOperator angle) {
        SolverOptions options = solver.options(false);
        int qubits = options.clockQubits() > 0 ? options.clockQubits() : CLOCK_QUBITS;
        if (options.method() != SolverMethod.HHL) {
            throw new InvalidInputException(
                    "the paper's circuit is HHL; for another method, solve its matrix as a system");
        } else if (qubits < CLOCK_QUBITS) {
            throw new InvalidInputException(
                    "the paper's eigenvalues reach 8, so its clock needs at least 4 qubits, not " + qubits);
        }
        Complex half = Complex.of(0.5);
        LinearSystem system = new LinearSystem(
                SparseRows.of(ComplexMatrix.of(4, 4, (r, c) -> Complex.of(A[r][c] / 4))),
                List.of(half, half, half, half),
                options);
        Clock window = Objects.requireNonNullElse(options.clock(), Clock.HADAMARD);
        // The smallest eigenvalue reads 1 on four qubits; each further qubit doubles every reading.
        double step = Math.scalb(1.0, qubits - CLOCK_QUBITS);

        return new PaperExample(SolverDriver.solve(system, options, simulator -> {
            HhlSetup setup = new HhlSetup(system, options, simulator);
            Spectrum spectrum = setup.spectrum();
            return setup.with(
                    spectrum,
                    new ClockDesign(
                            qubits,
                            window,
                            false,
                            step / spectrum.smallest(),
                            constant * step,
                            reading -> angle.applyAsDouble(reading / step),
                            window == Clock.HADAMARD));
        }));
    }

    private static double[] realParts(double[] parts) {
        return IntStream.range(0, parts.length / 2)
                .mapToDouble(i -> parts[2 * i])
                .toArray();
    }

    /** The circuit's solution. */
    public List<Double> solution() {
        return Arrays.stream(solution).boxed().toList();
    }

    /** Its sampling errors, which are 0 without shots or noise. */
    public List<Double> standardErrors() {
        return Arrays.stream(standardErrors).boxed().toList();
    }

    /** The classical solution. */
    public List<Double> classical() {
        return Arrays.stream(classical).boxed().toList();
    }

    /** The distance between the two. */
    public double error() {
        return Vectors.length(IntStream.range(0, solution.length)
                .mapToDouble(i -> solution[i] - classical[i])
                .toArray());
    }

    /** The circuit's cost and accuracy. */
    public HhlReport report() {
        return report;
    }
}
