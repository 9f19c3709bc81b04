package io.ketlane.gloa.internal.synthesis.layouts;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.synthesis.fitting.FitGate;
import io.ketlane.gloa.internal.synthesis.fitting.FitGate.Freedom;
import io.ketlane.gloa.internal.synthesis.fitting.Fitter;
import io.ketlane.gloa.internal.synthesis.fitting.PhasePenalty;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A circuit of layers, each of which is a free one-qubit gate on two qubits and then a two-qubit gate on them. A last
 * free gate follows on every qubit.
 *
 * @param ends those last gates
 * @param infidelity its distance from the target, or NaN before it is fitted
 */
public record GateLayout(List<Layer> layers, List<Matrix2> ends, double infidelity) {
    /**
     * A two-qubit gate, and the gates before it on its lower and its higher qubit. The angle is that of a controlled
     * phase, and π for any other kind.
     */
    record Layer(LayoutEntangler kind, CouplingGraph.Edge edge, Matrix2 low, Matrix2 high, double angle) {
        static Layer random(LayoutEntangler kind, CouplingGraph.Edge edge, double angle, RandomGenerator random) {
            return new Layer(kind, edge, randomGate(random), randomGate(random), angle);
        }

        static Layer cz(CouplingGraph.Edge edge, Matrix2 low, Matrix2 high) {
            return new Layer(LayoutEntangler.CZ, edge, low, high, Math.PI);
        }

        Layer after(Matrix2 otherLow, Matrix2 otherHigh) {
            return new Layer(kind, edge, otherLow, otherHigh, angle);
        }
    }

    static GateLayout of(List<Layer> layers, List<Matrix2> ends) {
        return new GateLayout(layers, ends, Double.NaN);
    }

    /** From a circuit of one-qubit gates and {@link LayoutEntangler}s. */
    public static GateLayout of(Circuit circuit) {
        List<Layer> layers = new ArrayList<>();
        List<Matrix2> waiting = new ArrayList<>(Collections.nCopies(circuit.qubits(), Matrix2.IDENTITY));
        for (Operation operation : circuit.operations()) {
            Operation.Unitary gate = (Operation.Unitary) operation;
            int first = gate.qubits().getFirst();
            Entangler entangler = Entangler.of(gate);
            if (entangler == null) {
                waiting.set(first, GateMatrices.oneQubit(gate.gate()).times(waiting.get(first)));
            } else {
                CouplingGraph.Edge edge =
                        CouplingGraph.Edge.between(first, gate.qubits().getLast());
                layers.add(new Layer(
                        LayoutEntangler.of(entangler),
                        edge,
                        waiting.set(edge.low(), Matrix2.IDENTITY),
                        waiting.set(edge.high(), Matrix2.IDENTITY),
                        entangler.hasAngle() ? gate.gate().angles().getFirst().value() : Math.PI));
            }
        }
        return of(layers, waiting);
    }

    public Circuit toCircuit() {
        Circuit.Builder circuit = Circuit.builder(ends.size());
        for (Layer layer : layers) {
            Elementary.standardGates(layer.low, layer.edge.low(), circuit::add);
            Elementary.standardGates(layer.high, layer.edge.high(), circuit::add);
            circuit.add(layer.kind.on(layer.edge, layer.angle));
        }
        for (int qubit = 0; qubit < ends.size(); qubit++) {
            Elementary.standardGates(ends.get(qubit), qubit, circuit::add);
        }
        return circuit.build();
    }

    /** A one-qubit gate that is uniformly random, by the Haar measure. */
    static Matrix2 randomGate(RandomGenerator random) {
        double scale = 2 / random.nextGaussian();
        return FitGate.smallRotation(
                scale * random.nextGaussian(), scale * random.nextGaussian(), scale * random.nextGaussian());
    }

    public int size() {
        return layers.size();
    }

    /** The layout after a fit, in which each controlled phase costs {@code penalty} for every CZ that it would take. */
    public GateLayout fitted(Fitter fitter, double goal, Fitter.StopRule effort, double penalty) {
        List<FitGate> list = new ArrayList<>();
        int[] starts = new int[size()];
        for (int i = 0; i < size(); i++) {
            Layer layer = layers.get(i);
            starts[i] = list.size();
            list.add(FitGate.free(layer.edge.low(), Freedom.TILT, layer.low));
            list.add(FitGate.free(
                    layer.edge.high(), layer.kind.commutesWithRz() ? Freedom.TILT : Freedom.ANY, layer.high));
            layer.kind.addFitGates(layer.edge, layer.angle, list);
        }
        for (int qubit = 0; qubit < ends.size(); qubit++) {
            list.add(FitGate.free(qubit, Freedom.ANY, ends.get(qubit)));
        }
        FitGate[] fitGates = list.toArray(FitGate[]::new);
        double reached = fitter.fit(fitGates, goal, effort, penalty);
        List<Layer> moved = new ArrayList<>(size());
        for (int i = 0; i < size(); i++) {
            int at = starts[i];
            moved.add(new Layer(
                    layers.get(i).kind,
                    layers.get(i).edge,
                    fitGates[at].matrix(),
                    fitGates[at + 1].matrix(),
                    fitGates[at + 2].angle()));
        }
        List<Matrix2> last = new ArrayList<>();
        for (int at = fitGates.length - ends.size(); at < fitGates.length; at++) {
            last.add(fitGates[at].matrix());
        }
        return new GateLayout(moved, last, reached);
    }

    public GateLayout polished(Fitter fitter) {
        return fitted(fitter, Fitter.EXACT, Fitter.StopRule.POLISH, 0);
    }

    /** The same two-qubit gates, with random one-qubit gates. */
    GateLayout withRandomGates(RandomGenerator random) {
        return of(
                layers.stream()
                        .map(layer -> layer.after(randomGate(random), randomGate(random)))
                        .toList(),
                ends.stream().map(_ -> randomGate(random)).toList());
    }

    /** The layout without one two-qubit gate. The one-qubit gates before it merge into the next on their qubits. */
    public GateLayout without(int index) {
        List<Layer> rest = new ArrayList<>(layers);
        List<Matrix2> last = new ArrayList<>(ends);
        Layer gone = rest.remove(index);
        passOn(gone.low, gone.edge.low(), index, rest, last);
        passOn(gone.high, gone.edge.high(), index, rest, last);
        return of(rest, last);
    }

    GateLayout with(int index, Layer layer) {
        List<Layer> more = new ArrayList<>(layers);
        more.add(index, layer);
        return of(more, ends);
    }

    /** With a CZ in a random basis, at a random time. */
    public GateLayout withCz(CouplingGraph.Edge edge, RandomGenerator random) {
        return with(random.nextInt(size() + 1), Layer.random(LayoutEntangler.CZ, edge, Math.PI, random));
    }

    /**
     * The layout with one controlled phase written in CZ gates: none if its angle is within the tolerance of 0, one if
     * within that of π, and otherwise two.
     */
    GateLayout rounded(int index, double tolerance) {
        Layer layer = layers.get(index);
        if (Math.abs(PhasePenalty.offset(layer.angle)) < tolerance) {
            return PhasePenalty.isNearerZero(layer.angle)
                    ? without(index)
                    : replaced(index, Layer.cz(layer.edge, layer.low, layer.high));
        }
        // CP(a) is P(a/2) on both qubits, CX, P(-a/2) on the target, and CX.
        Matrix2 half = new Matrix2(1, 0, 0, 0, 0, 0, Math.cos(layer.angle / 2), Math.sin(layer.angle / 2));
        Layer first = Layer.cz(
                layer.edge, half.times(layer.low), Matrix2.H.times(half).times(layer.high));
        Layer second = Layer.cz(
                layer.edge, Matrix2.IDENTITY, Matrix2.H.times(half.adjoint()).times(Matrix2.H));
        // The last H has no layer of its own. So it is added with a third CZ, whose removal merges it into the next
        // gate.
        Layer basisBack = Layer.cz(layer.edge, Matrix2.IDENTITY, Matrix2.H);
        return replaced(index, first)
                .with(index + 1, second)
                .with(index + 2, basisBack)
                .without(index + 2);
    }

    GateLayout replaced(int index, Layer layer) {
        List<Layer> changed = new ArrayList<>(layers);
        changed.set(index, layer);
        return of(changed, ends);
    }

    private static void passOn(Matrix2 gate, int qubit, int from, List<Layer> layers, List<Matrix2> ends) {
        for (int i = from; i < layers.size(); i++) {
            Layer layer = layers.get(i);
            if (layer.edge.low() == qubit || layer.edge.high() == qubit) {
                boolean low = layer.edge.low() == qubit;
                layers.set(
                        i,
                        low
                                ? layer.after(layer.low.times(gate), layer.high)
                                : layer.after(layer.low, layer.high.times(gate)));
                return;
            }
        }
        ends.set(qubit, ends.get(qubit).times(gate));
    }
}
