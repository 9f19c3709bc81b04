package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.gloa.internal.shortening.steps.Axis;
import io.ketlane.gloa.internal.shortening.steps.Clifford;
import io.ketlane.gloa.internal.shortening.steps.Step;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.shortening.steps.StepCollector;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Merges each rotation with an earlier one about the same Pauli, however far back, if all between commute with it.
 *
 * <p>Each qubit's X and Z carry a random tag, which Cliffords combine as they do the Paulis. A rotation adds a fresh tag
 * to the axes that it does not commute with. So equal tags mean both the same Pauli and a clear path, and one look-up
 * finds the partner. Tags have 128 bits, which puts a chance match beyond any circuit's reach.
 */
public final class PhaseFolding {
    private record Tag(long low, long high) {
        Tag plus(Tag other) {
            return new Tag(low ^ other.low, high ^ other.high);
        }
    }

    /** A rotation that others may join: its place, its Pauli's phase, and the tag that it added. */
    private record Open(int index, int phase, Tag added) {}

    private final RandomGenerator random = Seeds.stream(0, 0);
    private final Map<Tag, Open> open = new HashMap<>();
    private final List<@Nullable Step> steps = new ArrayList<>();
    private final Tableau tableau;
    private final double tolerance;

    /** X then Z for each qubit. */
    private final Tag[] tags;

    private double error;

    private PhaseFolding(int qubits, double tolerance) {
        this.tolerance = Math.max(tolerance, StepCollector.ROUNDING);
        tableau = new Tableau(qubits);
        tags = new Tag[2 * qubits];
        Arrays.setAll(tags, _ -> fresh());
    }

    /** A sum within {@code tolerance} of a Clifford becomes that. Rotations by free parameters are left apart. */
    public static StepCircuit of(StepCircuit sketch, double tolerance) {
        PhaseFolding folding = new PhaseFolding(sketch.qubits(), tolerance);
        sketch.steps().forEach(folding::add);
        StepCollector result = new StepCollector(sketch.qubits(), tolerance);
        folding.steps.stream().filter(Objects::nonNull).forEach(result::add);
        return result.replacing(sketch.replacedBy(List.of(), folding.error));
    }

    private void add(Step step) {
        switch (step) {
            case Step.Cx(int control, int target) -> {
                tags[2 * control] = tags[2 * control].plus(tags[2 * target]);
                tags[2 * target + 1] = tags[2 * target + 1].plus(tags[2 * control + 1]);
            }
            case Step.Local(int qubit, Clifford gate) -> {
                Tag x = tag(qubit, Math.abs(gate.imageOfX()));
                tags[2 * qubit + 1] = tag(qubit, Math.abs(gate.imageOfZ()));
                tags[2 * qubit] = x;
            }
            case Step.Wall wall -> {
                for (int qubit : wall.qubits()) {
                    block(qubit, Axis.X, fresh());
                    block(qubit, Axis.Z, fresh());
                }
            }
            case Step.Turn turn -> {
                if (merged(turn)) {
                    return;
                }
            }
        }
        tableau.apply(step);
        steps.add(step);
    }

    private boolean merged(Step.Turn turn) {
        Tag tag = tag(turn.qubit(), turn.axis());
        int phase = tableau.phase(turn.qubit(), turn.axis());
        Open partner = turn.isConstant() ? open.get(tag) : null;
        if (partner == null || !(steps.get(partner.index) instanceof Step.Turn earlier)) {
            Tag added = fresh();
            if (turn.isConstant()) {
                open.put(tag, new Open(steps.size(), phase, added));
            }
            block(turn.qubit(), turn.axis(), added);
            return false;
        }
        int sign = phase == partner.phase ? 1 : -1;
        double sum = Elementary.wrap(earlier.angle() + sign * turn.angle());
        error += Math.ulp(Math.PI);
        if (StepCollector.offClifford(sum) > tolerance) {
            steps.set(partner.index, new Step.Turn(earlier.qubit(), earlier.axis(), sum, null));
        } else {
            // Taking its tag back opens the way for the rotations around it, so a mirrored circuit folds in one pass.
            error += StepCollector.offClifford(sum);
            steps.set(partner.index, null);
            open.remove(tag);
            block(turn.qubit(), turn.axis(), partner.added);
            add(new Step.Local(turn.qubit(), StepCollector.nearestClifford(turn.axis(), sign * sum)));
        }
        return true;
    }

    private void block(int qubit, int axis, Tag added) {
        if (axis != Axis.X) {
            tags[2 * qubit] = tags[2 * qubit].plus(added);
        }
        if (axis != Axis.Z) {
            tags[2 * qubit + 1] = tags[2 * qubit + 1].plus(added);
        }
    }

    private Tag tag(int qubit, int axis) {
        return axis == Axis.Y ? tags[2 * qubit].plus(tags[2 * qubit + 1]) : tags[2 * qubit + axis - 1];
    }

    private Tag fresh() {
        return new Tag(random.nextLong(), random.nextLong());
    }
}
