package examples;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;

/** Cuts the Petersen graph by QAOA. The argument is the number of layers, 3 by default. */
public final class Qaoa {
    private static final int VERTICES = 10;
    private static final int[][] EDGES = {
        {0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {0, 5}, {1, 6}, {2, 7}, {3, 8}, {4, 9}, {5, 7}, {7, 9}, {9, 6}, {6, 8},
        {8, 5}
    };

    private Qaoa() {}

    public static void main(String[] args) {
        int layers = args.length == 0 ? 3 : Integer.parseInt(args[0]);
        Observable.Builder sum = Observable.builder();
        for (int[] edge : EDGES) {
            sum.add(0.5, "").add(-0.5, "ZZ", edge);
        }
        Observable cut = sum.build();
        try (Simulator simulator = Simulator.builder().build()) {
            CompiledCircuit compiled = simulator.compile(circuit(layers));
            PointValuePair best = new NonLinearConjugateGradientOptimizer(
                            Formula.POLAK_RIBIERE, new SimpleValueChecker(0, 1e-9), 1e-13, 1e-11, 0.01)
                    .optimize(
                            new ObjectiveFunction(angles -> compiled.expectation(cut, angles)),
                            new ObjectiveFunctionGradient(
                                    angles -> compiled.gradient(cut, angles).toArray()),
                            new InitialGuess(bestRamp(compiled, cut, layers)),
                            GoalType.MAXIMIZE,
                            MaxEval.unlimited());
            System.out.printf(Locale.ROOT, "Mean cut: %.6f%n", best.getValue());
            try (StateVector state = compiled.run(best.getPoint())) {
                long[] sides = state.sample(100, 1).outcomes();
                System.out.println("Best of 100 shots: "
                        + Arrays.stream(sides).map(Qaoa::edgesCut).max().orElseThrow());
            }
        }
    }

    private static Circuit circuit(int layers) {
        Circuit.Builder circuit = Circuit.builder(VERTICES);
        IntStream.range(0, VERTICES).forEach(circuit::h);
        for (int layer = 0; layer < layers; layer++) {
            for (int[] edge : EDGES) {
                circuit.rzz(Angle.parameter("gamma" + layer).times(-1), edge[0], edge[1]);
            }
            for (int vertex = 0; vertex < VERTICES; vertex++) {
                circuit.rx(Angle.parameter("beta" + layer).times(2), vertex);
            }
        }
        return circuit.build();
    }

    /** Tries a batch of schedules like annealing's, in which gamma rises and beta falls, for a place to start. */
    private static double[] bestRamp(CompiledCircuit compiled, Observable cut, int layers) {
        double[][] ramps = new double[30][2 * layers];
        for (int ramp = 0; ramp < ramps.length; ramp++) {
            for (int layer = 0; layer < layers; layer++) {
                double time = (layer + 0.5) / layers;
                ramps[ramp][2 * layer] = 0.05 * (ramp + 1) * time;
                ramps[ramp][2 * layer + 1] = 0.05 * (ramp + 1) * (1 - time);
            }
        }
        double[] means = compiled.batch(ramps).expectations(cut);
        return ramps[
                IntStream.range(0, ramps.length)
                        .boxed()
                        .max(Comparator.comparingDouble(ramp -> means[ramp]))
                        .orElseThrow()];
    }

    private static long edgesCut(long sides) {
        return Arrays.stream(EDGES)
                .filter(edge -> (sides >> edge[0] & 1) != (sides >> edge[1] & 1))
                .count();
    }
}
