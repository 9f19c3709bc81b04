package io.ketlane.gloa.internal.translation;

import io.ketlane.engine.Angle;
import io.ketlane.gloa.internal.gates.Turn;
import io.ketlane.gloa.internal.words.Angles;
import io.ketlane.gloa.internal.words.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.agrona.collections.Int2ObjectHashMap;

/** Steps as wires, on which all the one-qubit gates between two other operations are one {@link Segment}. */
final class Wiring {
    private final Spelling spelling;
    private final Errors errors;
    private final Int2ObjectHashMap<Segment> open = new Int2ObjectHashMap<>();

    /** What writes each operation and the segments before it, in time order. */
    private final List<Consumer<Written>> writers = new ArrayList<>();

    /** The segments that no turn can pass into. */
    final List<Segment> chains = new ArrayList<>();

    final List<Junction> junctions = new ArrayList<>();

    /** {@code inner} translates the side of a branch. */
    Wiring(List<Step> steps, Spelling spelling, Errors errors, Function<List<Step>, Written> inner) {
        this.spelling = spelling;
        this.errors = errors;
        for (Step step : steps) {
            switch (step) {
                case Step.Local local -> on(local.qubit()).append(local.turn(), local.gate());
                case Step.Spin spin -> add(spin);
                case Step.Joint joint -> add(joint);
                case Step.Wall wall -> {
                    wall.qubits().forEach(this::end);
                    writers.add(out ->
                            out.add(wall, wall.sides().stream().map(inner).toList()));
                }
            }
        }
        open.keySet().stream().sorted().toList().forEach(this::end);
    }

    Written write() {
        Written out = new Written();
        writers.forEach(writer -> writer.accept(out));
        return out;
    }

    private Segment on(int qubit) {
        Segment segment = open.get(qubit);
        if (segment == null) {
            segment = start(qubit);
            chains.add(segment);
        }
        return segment;
    }

    private Segment start(int qubit) {
        Segment segment = new Segment(qubit);
        open.put(qubit, segment);
        return segment;
    }

    private void end(int qubit) {
        Segment segment = open.remove(qubit);
        if (segment != null) {
            segment.close(spelling);
            writers.add(out -> out.add(segment.gates(spelling, errors), qubit));
        }
    }

    private void add(Step.Joint joint) {
        Segment[] in = {on(joint.qubit(0)), on(joint.qubit(1))};
        end(joint.qubit(0));
        end(joint.qubit(1));
        Junction junction = new Junction(joint, in, new Segment[] {start(joint.qubit(0)), start(joint.qubit(1))});
        if (!joint.kind().hasCore()) {
            chains.addAll(List.of(junction.out));
        }
        junctions.add(junction);
        writers.add(out -> out.operations.add(junction.joint.gate()));
    }

    /** Turns about the rotation's axis pass into a constant that is added to its angle. */
    private void add(Step.Spin spin) {
        int axis = spelling.freeAxis(spin.axis());
        if (axis < 0) {
            throw Translator.needsRotation(spin.angle());
        }
        Turn frame = Turn.fromZTo(axis);
        Turn change = frame.times(Turn.fromZTo(spin.axis()).inverse());
        Segment before = on(spin.qubit());
        if (axis != spin.axis()) {
            before.append(change, null);
        }
        end(spin.qubit());
        Segment offset = new Segment(spin.qubit());
        Segment after = start(spin.qubit());
        if (axis != spin.axis()) {
            after.append(change.inverse(), null);
        }
        offset.isOffset = true;
        before.next = offset;
        offset.next = after;
        before.exit = offset.exit = frame.inverse();
        offset.entry = after.entry = frame;
        writers.add(out -> {
            double constant = Angles.tidy(offset.turn.angle(axis));
            errors.add(offset.turn.distance(Turn.about(axis, constant)));
            out.add(
                    spelling.rotation(
                            axis, constant == 0 ? spin.angle() : spin.angle().plus(Angle.of(constant))),
                    spin.qubit());
        });
    }
}
