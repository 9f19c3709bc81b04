package io.ketlane.gloa.internal.synthesis.layouts;

import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.synthesis.fitting.FitGate;
import io.ketlane.gloa.internal.synthesis.fitting.FitGate.Freedom;
import io.ketlane.gloa.internal.synthesis.fitting.Fitter;
import io.ketlane.gloa.internal.synthesis.layouts.GateLayout.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * Uses up a fitted layout's spare angles. One angle at a time is fixed at a round value, and stays there if a refit of
 * the others makes up for it. Multiples of π come first, since a gate that keeps z in place merges with its neighbours.
 */
final class AngleSnapping {
    private static final Fitter.StopRule REFIT = new Fitter.StopRule(120, 0.3);

    /** After this many failures in a row, the angles that are left are taken to be needed. */
    private static final int MAX_FAILURES = 14;

    /**
     * Each angle's distance from a round value gets a random addition of up to this share of a step, so that tries
     * differ in their order.
     */
    private static final double JITTER = 0.3;

    private final GateLayout layout;
    private final Fitter fitter;
    private final double goal;
    private final RandomGenerator random;

    /**
     * Where in {@link #fitGates} each part of the layout starts: for each layer its two one-qubit gates and its
     * two-qubit gate, then the last gate of each qubit, and then the end.
     */
    private final IntArrayList starts = new IntArrayList();

    private FitGate[] fitGates;

    /** Prepares to snap a layout's angles, while its infidelity stays within {@code goal}. */
    AngleSnapping(GateLayout layout, Fitter fitter, double goal, RandomGenerator random) {
        this.layout = layout;
        this.fitter = fitter;
        this.goal = goal;
        this.random = random;
        List<FitGate> list = new ArrayList<>();
        double[] carried = new double[layout.ends().size()];
        for (Layer layer : layout.layers()) {
            boolean passes = layer.kind().commutesWithRz();
            double low = addAngles(
                    layer.low(), layer.edge().low(), carried[layer.edge().low()], passes, list);
            double high = addAngles(
                    layer.high(), layer.edge().high(), carried[layer.edge().high()], passes, list);
            boolean swaps = layer.kind().entangler.swaps();
            carried[layer.edge().low()] = swaps ? high : low;
            carried[layer.edge().high()] = swaps ? low : high;
            starts.addInt(list.size());
            layer.kind().addFitGates(layer.edge(), layer.angle(), list);
        }
        for (int qubit = 0; qubit < carried.length; qubit++) {
            addAngles(layout.ends().get(qubit), qubit, carried[qubit], false, list);
        }
        starts.addInt(list.size());
        fitGates = list.toArray(FitGate[]::new);
    }

    /** The layout, with as many round angles as it can have. */
    GateLayout run() {
        snapAll(Math.PI, EnumSet.of(Freedom.RY));
        snapAll(Math.PI / 2, EnumSet.of(Freedom.RY, Freedom.RZ));
        snapAll(Math.PI / 4, EnumSet.of(Freedom.RY, Freedom.RZ, Freedom.PHASE));
        return result(fitter.fit(fitGates, Fitter.EXACT, Fitter.StopRule.POLISH));
    }

    int freeAngles() {
        return (int) Arrays.stream(fitGates)
                .filter(fitGate -> fitGate.freedom() != Freedom.FIXED)
                .count();
    }

    /**
     * Adds a gate as its Euler rotations, with {@code before} added to the first. If the last can pass through the next
     * two-qubit gate, it is left out and its angle is returned, to be added to the qubit's next gate.
     */
    private double addAngles(Matrix2 gate, int qubit, double before, boolean passes, List<FitGate> out) {
        double[] euler = Quaternion.of(gate).euler();
        starts.addInt(out.size());
        out.add(FitGate.rotation(qubit, 0, 0, Freedom.RZ, before + euler[0]));
        out.add(FitGate.rotation(qubit, 0, 0, Freedom.RY, euler[1]));
        if (passes) {
            return euler[2];
        }
        out.add(FitGate.rotation(qubit, 0, 0, Freedom.RZ, euler[2]));
        return 0;
    }

    /** Tries each angle of these kinds at its nearest multiple of {@code step}, those that are nearest first. */
    private void snapAll(double step, Set<Freedom> kinds) {
        double[] jitter = random.doubles(fitGates.length, 0, JITTER * step).toArray();
        List<Integer> waiting = IntStream.range(0, fitGates.length)
                .filter(i -> kinds.contains(fitGates[i].freedom()))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        Comparator<Integer> nearest =
                Comparator.comparingDouble(i -> Math.abs(Math.IEEEremainder(fitGates[i].angle(), step)) + jitter[i]);
        for (int failures = 0; failures < MAX_FAILURES && !waiting.isEmpty(); ) {
            waiting.sort(nearest);
            int index = waiting.removeFirst();
            failures = snap(index, Math.rint(fitGates[index].angle() / step) * step) ? 0 : failures + 1;
        }
    }

    private boolean snap(int index, double angle) {
        FitGate old = fitGates[index];
        Matrix2 matrix =
                FitGate.rotation(old.target(), 0, 0, old.freedom(), angle).matrix();
        FitGate[] trial = fitGates.clone();
        trial[index] = new FitGate(old.target(), old.controls(), old.controlValues(), Freedom.FIXED, matrix, angle);
        boolean fits = fitter.fit(trial, goal, REFIT) <= goal;
        fitGates = fits ? trial : fitGates;
        return fits;
    }

    private GateLayout result(double infidelity) {
        List<Layer> layers = new ArrayList<>();
        for (Layer layer : layout.layers()) {
            int at = 3 * layers.size();
            layers.add(new Layer(
                    layer.kind(), layer.edge(), product(at), product(at + 1), fitGates[starts.getInt(at + 2)].angle()));
        }
        return new GateLayout(
                layers,
                IntStream.range(3 * layers.size(), starts.size() - 1)
                        .mapToObj(this::product)
                        .toList(),
                infidelity);
    }

    private Matrix2 product(int gate) {
        Matrix2 product = Matrix2.IDENTITY;
        for (int i = starts.getInt(gate); i < starts.getInt(gate + 1); i++) {
            product = fitGates[i].matrix().times(product);
        }
        return product;
    }
}
