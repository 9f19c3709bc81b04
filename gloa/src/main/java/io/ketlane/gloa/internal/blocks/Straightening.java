package io.ketlane.gloa.internal.blocks;

import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.gloa.internal.fitting.Element;
import io.ketlane.gloa.internal.fitting.Fitter;
import io.ketlane.gloa.internal.steps.Axis;
import io.ketlane.gloa.internal.steps.Sketch;
import io.ketlane.gloa.internal.steps.Step;
import io.ketlane.gloa.internal.steps.StepList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rounds a block's rotations to Cliffords wherever a fit of the others makes up for it. A fitted circuit has many such
 * spare angles, and they hide which of its gates commute.
 */
final class Straightening {
    private static final Fitter.Effort TRY = new Fitter.Effort(80, 0.5);

    private Straightening() {}

    static Sketch of(Sketch block, Fitter fitter, double tolerance) {
        double goal = Refit.infidelityFor(tolerance, block.qubits());
        Element[] elements = block.steps().stream().map(Straightening::element).toArray(Element[]::new);
        List<Integer> order = IntStream.range(0, elements.length)
                .filter(i -> block.steps().get(i) instanceof Step.Turn)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> StepList.offClifford(elements[i].angle())))
                .toList();
        List<Step> steps = new ArrayList<>(block.steps());
        for (int index : order) {
            Step.Turn turn = (Step.Turn) steps.get(index);
            Step rounded = new Step.Local(turn.qubit(), StepList.nearestClifford(turn.axis(), elements[index].angle()));
            Element[] trial = elements.clone();
            trial[index] = element(rounded);
            if (fitter.fit(trial, Fitter.EXACT, TRY) <= goal) {
                System.arraycopy(trial, 0, elements, 0, trial.length);
                steps.set(index, rounded);
            }
        }
        StepList result = new StepList(block.qubits(), 0);
        for (int i = 0; i < elements.length; i++) {
            result.add(
                    steps.get(i) instanceof Step.Turn turn
                            ? new Step.Turn(turn.qubit(), turn.axis(), elements[i].angle(), null)
                            : steps.get(i));
        }
        return result.finish();
    }

    private static Element element(Step step) {
        return switch (step) {
            case Step.Cx(int control, int target) ->
                new Element(target, 1 << control, 1 << control, Element.Freedom.FIXED, Matrix2.X, 0);
            case Step.Local local -> Element.free(local.qubit(), Element.Freedom.FIXED, local.matrix());
            case Step.Turn turn -> Element.rotation(turn.qubit(), 0, 0, freedom(turn.axis()), turn.angle());
            case Step.Wall _ -> throw new IllegalArgumentException("a wall cannot be fitted");
        };
    }

    private static Element.Freedom freedom(int axis) {
        return switch (axis) {
            case Axis.X -> Element.Freedom.RX;
            case Axis.Y -> Element.Freedom.RY;
            default -> Element.Freedom.RZ;
        };
    }
}
