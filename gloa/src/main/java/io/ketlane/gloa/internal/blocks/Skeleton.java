package io.ketlane.gloa.internal.blocks;

import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.gloa.internal.fitting.Element;
import io.ketlane.gloa.internal.search.Graph;
import io.ketlane.gloa.internal.steps.Clifford;
import io.ketlane.gloa.internal.steps.Sketch;
import io.ketlane.gloa.internal.steps.Step;
import io.ketlane.gloa.internal.steps.StepList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A block as CZ gates with a free gate before each on both its qubits, and a last free gate on every qubit.
 *
 * @param elements three for each CZ, which is the third; then the last gates
 */
record Skeleton(int qubits, Element[] elements) {
    static Skeleton of(Sketch block) {
        List<Element> gates = new ArrayList<>();
        for (Step step : block.steps()) {
            if (step instanceof Step.Cx(int control, int target)) {
                gates.addAll(List.of(fixed(target, Matrix2.H), cz(control, target), fixed(target, Matrix2.H)));
            } else if (step instanceof Step.Single single) {
                gates.add(fixed(single.qubit(), single.matrix()));
            }
        }
        return merged(block.qubits(), gates);
    }

    int size() {
        return (elements.length - qubits) / 3;
    }

    Skeleton without(int index) {
        List<Element> gates = new ArrayList<>(List.of(elements));
        gates.remove(3 * index + 2);
        return merged(qubits, gates);
    }

    /** With a CZ in a random basis, at a random time. */
    Skeleton with(Graph.Edge edge, RandomGenerator random) {
        List<Element> gates = new ArrayList<>(List.of(elements));
        gates.addAll(
                3 * random.nextInt(size() + 1),
                List.of(
                        fixed(edge.low(), randomGate(random)),
                        fixed(edge.high(), randomGate(random)),
                        cz(edge.low(), edge.high())));
        return merged(qubits, gates);
    }

    Sketch toSketch() {
        StepList steps = new StepList(qubits, 0);
        for (Element element : elements) {
            if (element.controls() == 0) {
                steps.add(element.target(), element.matrix());
            } else {
                steps.add(new Step.Local(element.target(), Clifford.H));
                steps.add(new Step.Cx(Integer.numberOfTrailingZeros(element.controls()), element.target()));
                steps.add(new Step.Local(element.target(), Clifford.H));
            }
        }
        return steps.finish();
    }

    private static Skeleton merged(int qubits, List<Element> gates) {
        Matrix2[] waiting = new Matrix2[qubits];
        Arrays.fill(waiting, Matrix2.IDENTITY);
        List<Element> elements = new ArrayList<>();
        for (Element gate : gates) {
            if (gate.controls() == 0) {
                waiting[gate.target()] = gate.matrix().times(waiting[gate.target()]);
                continue;
            }
            for (int qubit : new int[] {Integer.numberOfTrailingZeros(gate.controls()), gate.target()}) {
                elements.add(Element.free(qubit, Element.Freedom.TILT, waiting[qubit]));
                waiting[qubit] = Matrix2.IDENTITY;
            }
            elements.add(gate);
        }
        for (int qubit = 0; qubit < qubits; qubit++) {
            elements.add(Element.free(qubit, Element.Freedom.ANY, waiting[qubit]));
        }
        return new Skeleton(qubits, elements.toArray(Element[]::new));
    }

    private static Matrix2 randomGate(RandomGenerator random) {
        return Element.turn(2 * random.nextGaussian(), 2 * random.nextGaussian(), 2 * random.nextGaussian());
    }

    private static Element fixed(int qubit, Matrix2 gate) {
        return Element.free(qubit, Element.Freedom.FIXED, gate);
    }

    private static Element cz(int a, int b) {
        return new Element(b, 1 << a, 1 << a, Element.Freedom.FIXED, Matrix2.Z, Math.PI);
    }
}
