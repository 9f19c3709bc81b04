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
 * Uses up a fitted layout's spare freedom. One angle at a time is fixed at a round value, and stays there if the others
 * can make up for it. Half turns come first, since a gate that keeps z in place merges with its neighbours.
 */
final class AngleSnapping {
    private static final Fitter.StopRule EFFORT = new Fitter.StopRule(120, 0.3);

    /** After this many failures in a row, what is left is taken to be needed. */
    private static final int FAILURES = 14;

    /** How far, in steps, chance may move an angle in the queue. */
    private static final double SHUFFLE = 0.3;

    private final GateLayout layout;
    private final Fitter fitter;
    private final double goal;
    private final RandomGenerator random;

    /** Where each one-qubit gate's elements start, and then each link's own; and the end. */
    private final IntArrayList starts = new IntArrayList();

    private FitGate[] elements;

    /** The infidelity stays within {@code goal}. */
    AngleSnapping(GateLayout layout, Fitter fitter, double goal, RandomGenerator random) {
        this.layout = layout;
        this.fitter = fitter;
        this.goal = goal;
        this.random = random;
        List<FitGate> list = new ArrayList<>();
        double[] passing = new double[layout.ends().size()];
        for (Layer layer : layout.layers()) {
            boolean passes = layer.coupler().passesTurns();
            double low = addAngles(
                    layer.low(), layer.edge().low(), passing[layer.edge().low()], passes, list);
            double high = addAngles(
                    layer.high(), layer.edge().high(), passing[layer.edge().high()], passes, list);
            boolean crosses = layer.coupler().entangler.crosses();
            passing[layer.edge().low()] = crosses ? high : low;
            passing[layer.edge().high()] = crosses ? low : high;
            starts.addInt(list.size());
            layer.coupler().addElements(layer.edge(), layer.angle(), list);
        }
        for (int qubit = 0; qubit < passing.length; qubit++) {
            addAngles(layout.ends().get(qubit), qubit, passing[qubit], false, list);
        }
        starts.addInt(list.size());
        elements = list.toArray(FitGate[]::new);
    }

    /** The layout, with as many round angles as it can have. */
    GateLayout run() {
        snapAll(Math.PI, EnumSet.of(Freedom.RY));
        snapAll(Math.PI / 2, EnumSet.of(Freedom.RY, Freedom.RZ));
        snapAll(Math.PI / 4, EnumSet.of(Freedom.RY, Freedom.RZ, Freedom.PHASE));
        return result(fitter.fit(elements, Fitter.EXACT, Fitter.StopRule.POLISH));
    }

    int freeAngles() {
        return (int) Arrays.stream(elements)
                .filter(element -> element.freedom() != Freedom.FIXED)
                .count();
    }

    /** Adds Euler's angles of a gate, with a turn about z before it. Gives the last of them if that is to pass on. */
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
        double[] luck = random.doubles(elements.length, 0, SHUFFLE * step).toArray();
        List<Integer> waiting = IntStream.range(0, elements.length)
                .filter(i -> kinds.contains(elements[i].freedom()))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        Comparator<Integer> nearest =
                Comparator.comparingDouble(i -> Math.abs(Math.IEEEremainder(elements[i].angle(), step)) + luck[i]);
        for (int failures = 0; failures < FAILURES && !waiting.isEmpty(); ) {
            waiting.sort(nearest);
            int index = waiting.removeFirst();
            failures = snap(index, Math.rint(elements[index].angle() / step) * step) ? 0 : failures + 1;
        }
    }

    private boolean snap(int index, double angle) {
        FitGate old = elements[index];
        Matrix2 matrix =
                FitGate.rotation(old.target(), 0, 0, old.freedom(), angle).matrix();
        FitGate[] trial = elements.clone();
        trial[index] = new FitGate(old.target(), old.controls(), old.controlValues(), Freedom.FIXED, matrix, angle);
        boolean fits = fitter.fit(trial, goal, EFFORT) <= goal;
        elements = fits ? trial : elements;
        return fits;
    }

    private GateLayout result(double infidelity) {
        List<Layer> layers = new ArrayList<>();
        for (Layer layer : layout.layers()) {
            int at = 3 * layers.size();
            layers.add(new Layer(
                    layer.coupler(),
                    layer.edge(),
                    product(at),
                    product(at + 1),
                    elements[starts.getInt(at + 2)].angle()));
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
            product = elements[i].matrix().times(product);
        }
        return product;
    }
}
