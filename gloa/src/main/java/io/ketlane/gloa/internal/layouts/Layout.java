package io.ketlane.gloa.internal.layouts;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.gloa.internal.fitting.Element;
import io.ketlane.gloa.internal.fitting.Element.Freedom;
import io.ketlane.gloa.internal.fitting.Fitter;
import io.ketlane.gloa.internal.fitting.PhasePrice;
import io.ketlane.gloa.internal.gates.Entangler;
import io.ketlane.gloa.internal.search.Graph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A circuit of two-qubit gates, each after a free gate on both its qubits, and a last free gate on every qubit.
 *
 * @param infidelity its distance from the target, or NaN before it is fitted
 */
public record Layout(List<Link> links, List<Matrix2> ends, double infidelity) {
    /** One gene: a two-qubit gate and the gates before it. The angle is that of a controlled phase, and π for the rest. */
    record Link(Coupler coupler, Graph.Edge edge, Matrix2 low, Matrix2 high, double angle) {
        static Link random(Coupler coupler, Graph.Edge edge, double angle, RandomGenerator random) {
            return new Link(coupler, edge, randomGate(random), randomGate(random), angle);
        }

        static Link cz(Graph.Edge edge, Matrix2 low, Matrix2 high) {
            return new Link(Coupler.CZ, edge, low, high, Math.PI);
        }

        Link after(Matrix2 otherLow, Matrix2 otherHigh) {
            return new Link(coupler, edge, otherLow, otherHigh, angle);
        }
    }

    static Layout of(List<Link> links, List<Matrix2> ends) {
        return new Layout(links, ends, Double.NaN);
    }

    /** From a circuit of one-qubit gates and {@link Coupler}s. */
    public static Layout of(Circuit circuit) {
        List<Link> links = new ArrayList<>();
        List<Matrix2> waiting = new ArrayList<>(Collections.nCopies(circuit.qubits(), Matrix2.IDENTITY));
        for (Operation operation : circuit.operations()) {
            Operation.Unitary gate = (Operation.Unitary) operation;
            int first = gate.qubits().getFirst();
            Entangler entangler = Entangler.of(gate);
            if (entangler == null) {
                waiting.set(first, GateMatrices.oneQubit(gate.gate()).times(waiting.get(first)));
            } else {
                Graph.Edge edge = Graph.Edge.between(first, gate.qubits().getLast());
                links.add(new Link(
                        Coupler.of(entangler),
                        edge,
                        waiting.set(edge.low(), Matrix2.IDENTITY),
                        waiting.set(edge.high(), Matrix2.IDENTITY),
                        entangler.hasAngle() ? gate.gate().angles().getFirst().value() : Math.PI));
            }
        }
        return of(links, waiting);
    }

    public Circuit toCircuit() {
        Circuit.Builder circuit = Circuit.builder(ends.size());
        for (Link link : links) {
            Elementary.standardGates(link.low, link.edge.low(), circuit::add);
            Elementary.standardGates(link.high, link.edge.high(), circuit::add);
            circuit.add(link.coupler.on(link.edge, link.angle));
        }
        for (int qubit = 0; qubit < ends.size(); qubit++) {
            Elementary.standardGates(ends.get(qubit), qubit, circuit::add);
        }
        return circuit.build();
    }

    /** Uniform over the group. */
    static Matrix2 randomGate(RandomGenerator random) {
        double scale = 2 / random.nextGaussian();
        return Element.turn(
                scale * random.nextGaussian(), scale * random.nextGaussian(), scale * random.nextGaussian());
    }

    public int size() {
        return links.size();
    }

    /** The layout after a fit, in which each controlled phase costs {@code price} for every CZ that it would take. */
    public Layout fitted(Fitter fitter, double goal, Fitter.Effort effort, double price) {
        List<Element> list = new ArrayList<>();
        int[] starts = new int[size()];
        for (int i = 0; i < size(); i++) {
            Link link = links.get(i);
            starts[i] = list.size();
            list.add(Element.free(link.edge.low(), Freedom.TILT, link.low));
            list.add(
                    Element.free(link.edge.high(), link.coupler.passesTurns() ? Freedom.TILT : Freedom.ANY, link.high));
            link.coupler.addElements(link.edge, link.angle, list);
        }
        for (int qubit = 0; qubit < ends.size(); qubit++) {
            list.add(Element.free(qubit, Freedom.ANY, ends.get(qubit)));
        }
        Element[] elements = list.toArray(Element[]::new);
        double reached = fitter.fit(elements, goal, effort, price);
        List<Link> moved = new ArrayList<>(size());
        for (int i = 0; i < size(); i++) {
            int at = starts[i];
            moved.add(new Link(
                    links.get(i).coupler,
                    links.get(i).edge,
                    elements[at].matrix(),
                    elements[at + 1].matrix(),
                    elements[at + 2].angle()));
        }
        List<Matrix2> last = new ArrayList<>();
        for (int at = elements.length - ends.size(); at < elements.length; at++) {
            last.add(elements[at].matrix());
        }
        return new Layout(moved, last, reached);
    }

    public Layout polished(Fitter fitter) {
        return fitted(fitter, Fitter.EXACT, Fitter.Effort.POLISH, 0);
    }

    /** The same two-qubit gates, among random others. */
    Layout scrambled(RandomGenerator random) {
        return of(
                links.stream()
                        .map(link -> link.after(randomGate(random), randomGate(random)))
                        .toList(),
                ends.stream().map(_ -> randomGate(random)).toList());
    }

    /** Without one two-qubit gate. The gates before it pass on to the next on their qubits. */
    public Layout without(int index) {
        List<Link> rest = new ArrayList<>(links);
        List<Matrix2> last = new ArrayList<>(ends);
        Link gone = rest.remove(index);
        passOn(gone.low, gone.edge.low(), index, rest, last);
        passOn(gone.high, gone.edge.high(), index, rest, last);
        return of(rest, last);
    }

    Layout with(int index, Link link) {
        List<Link> more = new ArrayList<>(links);
        more.add(index, link);
        return of(more, ends);
    }

    /** With a CZ in a random basis, at a random time. */
    public Layout withCz(Graph.Edge edge, RandomGenerator random) {
        return with(random.nextInt(size() + 1), Link.random(Coupler.CZ, edge, Math.PI, random));
    }

    /** The same unitary with a controlled phase replaced by the fewest CZ gates for the nearest cheap angle. */
    Layout rounded(int index, double slack) {
        Link link = links.get(index);
        if (Math.abs(PhasePrice.offset(link.angle)) < slack) {
            return PhasePrice.isNearerZero(link.angle)
                    ? without(index)
                    : replaced(index, Link.cz(link.edge, link.low, link.high));
        }
        // CP(a) is P(a/2) on both qubits, CX, P(-a/2) on the target, and CX.
        Matrix2 half = new Matrix2(1, 0, 0, 0, 0, 0, Math.cos(link.angle / 2), Math.sin(link.angle / 2));
        Link first =
                Link.cz(link.edge, half.times(link.low), Matrix2.H.times(half).times(link.high));
        Link second = Link.cz(
                link.edge, Matrix2.IDENTITY, Matrix2.H.times(half.adjoint()).times(Matrix2.H));
        Link basisBack = Link.cz(link.edge, Matrix2.IDENTITY, Matrix2.H);
        return replaced(index, first)
                .with(index + 1, second)
                .with(index + 2, basisBack)
                .without(index + 2);
    }

    Layout replaced(int index, Link link) {
        List<Link> changed = new ArrayList<>(links);
        changed.set(index, link);
        return of(changed, ends);
    }

    private static void passOn(Matrix2 gate, int qubit, int from, List<Link> links, List<Matrix2> ends) {
        for (int i = from; i < links.size(); i++) {
            Link link = links.get(i);
            if (link.edge.low() == qubit || link.edge.high() == qubit) {
                boolean low = link.edge.low() == qubit;
                links.set(
                        i,
                        low
                                ? link.after(link.low.times(gate), link.high)
                                : link.after(link.low, link.high.times(gate)));
                return;
            }
        }
        ends.set(qubit, ends.get(qubit).times(gate));
    }
}
