package io.ketlane.gloa.internal.layouts;

import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.gloa.internal.fitting.Element;
import io.ketlane.gloa.internal.fitting.Element.Freedom;
import io.ketlane.gloa.internal.fitting.Fitter;
import io.ketlane.gloa.internal.fitting.PhasePrice;
import io.ketlane.gloa.internal.search.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A circuit of controlled phases, each after a free gate on both its qubits, and a last free gate on every qubit.
 *
 * @param infidelity its distance from the target, or NaN before it is fitted
 */
record Layout(List<Link> links, List<Matrix2> ends, double infidelity) {
    /** One gene: a controlled phase, which at π is CZ, and the gates before it. */
    record Link(Graph.Edge edge, Matrix2 low, Matrix2 high, double angle) {
        static Link random(Graph.Edge edge, double angle, RandomGenerator random) {
            return new Link(edge, randomGate(random), randomGate(random), angle);
        }

        Link withAngle(double other) {
            return new Link(edge, low, high, other);
        }
    }

    static Layout of(List<Link> links, List<Matrix2> ends) {
        return new Layout(links, ends, Double.NaN);
    }

    /** Uniform over the group. */
    static Matrix2 randomGate(RandomGenerator random) {
        double scale = 2 / random.nextGaussian();
        return Element.turn(
                scale * random.nextGaussian(), scale * random.nextGaussian(), scale * random.nextGaussian());
    }

    int size() {
        return links.size();
    }

    /** The layout after a fit, in which the phases move too if {@code freePhases}. */
    Layout fitted(Fitter fitter, double goal, Fitter.Effort effort, boolean freePhases, double price) {
        Element[] elements = new Element[3 * size() + ends.size()];
        int at = 0;
        for (Link link : links) {
            int control = 1 << link.edge.low();
            elements[at++] = Element.free(link.edge.low(), Freedom.TILT, link.low);
            elements[at++] = Element.free(link.edge.high(), Freedom.TILT, link.high);
            elements[at++] = freePhases
                    ? Element.rotation(link.edge.high(), control, control, Freedom.PHASE, link.angle)
                    : new Element(link.edge.high(), control, control, Freedom.FIXED, Matrix2.Z, Math.PI);
        }
        for (int qubit = 0; qubit < ends.size(); qubit++) {
            elements[at++] = Element.free(qubit, Freedom.ANY, ends.get(qubit));
        }
        double reached = fitter.fit(elements, goal, effort, price);
        List<Link> moved = new ArrayList<>(size());
        for (int i = 0; i < size(); i++) {
            moved.add(new Link(
                    links.get(i).edge,
                    elements[3 * i].matrix(),
                    elements[3 * i + 1].matrix(),
                    elements[3 * i + 2].angle()));
        }
        List<Matrix2> last = new ArrayList<>();
        for (int qubit = 0; qubit < ends.size(); qubit++) {
            last.add(elements[3 * size() + qubit].matrix());
        }
        return new Layout(moved, last, reached);
    }

    /** Without one controlled phase. The gates before it pass on to the next on their qubits. */
    Layout without(int index) {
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

    /** The same unitary with a controlled phase replaced by the fewest CZ gates for the nearest cheap angle. */
    Layout rounded(int index, double slack) {
        Link link = links.get(index);
        if (Math.abs(PhasePrice.offset(link.angle)) < slack) {
            return PhasePrice.isNearerZero(link.angle) ? without(index) : replaced(index, link.withAngle(Math.PI));
        }
        // CP(a) is P(a/2) on both qubits, CX, P(-a/2) on the target, and CX.
        Matrix2 half = new Matrix2(1, 0, 0, 0, 0, 0, Math.cos(link.angle / 2), Math.sin(link.angle / 2));
        Link first =
                new Link(link.edge, half.times(link.low), Matrix2.H.times(half).times(link.high), Math.PI);
        Link second = new Link(
                link.edge, Matrix2.IDENTITY, Matrix2.H.times(half.adjoint()).times(Matrix2.H), Math.PI);
        Link basisBack = new Link(link.edge, Matrix2.IDENTITY, Matrix2.H, 0);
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
                        new Link(
                                link.edge,
                                low ? link.low.times(gate) : link.low,
                                low ? link.high : link.high.times(gate),
                                link.angle));
                return;
            }
        }
        ends.set(qubit, ends.get(qubit).times(gate));
    }
}
