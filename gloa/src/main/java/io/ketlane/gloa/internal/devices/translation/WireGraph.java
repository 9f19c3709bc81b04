package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Angle;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.InterruptPoll;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.AngleRounding;
import io.ketlane.gloa.internal.devices.words.OneQubitWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.agrona.collections.Int2ObjectHashMap;

/** Steps as wires, on which all the one-qubit gates between two other operations are one {@link WireSegment}. */
final class WireGraph {
    private final OneQubitWriter spelling;
    private final ErrorBound errors;
    private final InterruptPoll poll = new InterruptPoll();
    private final Int2ObjectHashMap<WireSegment> open = new Int2ObjectHashMap<>();

    /** What writes each operation and the segments before it, in time order. */
    private final List<Consumer<OperationBuffer>> writers = new ArrayList<>();

    /** The segments that no turn can pass into. */
    final List<WireSegment> chains = new ArrayList<>();

    final List<TwoQubitNode> junctions = new ArrayList<>();

    /** {@code inner} translates the side of a branch. */
    WireGraph(
            List<DeviceStep> steps,
            OneQubitWriter spelling,
            ErrorBound errors,
            Function<List<DeviceStep>, OperationBuffer> inner) {
        this.spelling = spelling;
        this.errors = errors;
        for (DeviceStep step : steps) {
            poll.tick();
            switch (step) {
                case DeviceStep.OneQubit local -> on(local.qubit()).append(local.turn(), local.gate());
                case DeviceStep.Parametric spin -> add(spin);
                case DeviceStep.TwoQubit joint -> add(joint);
                case DeviceStep.Wall wall -> {
                    wall.qubits().forEach(this::end);
                    writers.add(out ->
                            out.add(wall, wall.sides().stream().map(inner).toList()));
                }
            }
        }
        open.keySet().stream().sorted().toList().forEach(this::end);
    }

    OperationBuffer write() {
        OperationBuffer out = new OperationBuffer();
        for (Consumer<OperationBuffer> writer : writers) {
            poll.tick();
            writer.accept(out);
        }
        return out;
    }

    private WireSegment on(int qubit) {
        WireSegment segment = open.get(qubit);
        if (segment == null) {
            segment = start(qubit);
            chains.add(segment);
        }
        return segment;
    }

    private WireSegment start(int qubit) {
        WireSegment segment = new WireSegment(qubit);
        open.put(qubit, segment);
        return segment;
    }

    private void end(int qubit) {
        WireSegment segment = open.remove(qubit);
        if (segment != null) {
            segment.close(spelling);
            writers.add(out -> out.add(segment.gates(spelling, errors), qubit));
        }
    }

    private void add(DeviceStep.TwoQubit joint) {
        WireSegment[] in = {on(joint.qubit(0)), on(joint.qubit(1))};
        end(joint.qubit(0));
        end(joint.qubit(1));
        TwoQubitNode junction =
                new TwoQubitNode(joint, in, new WireSegment[] {start(joint.qubit(0)), start(joint.qubit(1))});
        if (!joint.kind().hasCore()) {
            chains.addAll(List.of(junction.out));
        }
        junctions.add(junction);
        writers.add(out -> out.operations.add(junction.joint.gate()));
    }

    /** Turns about the rotation's axis pass into a constant that is added to its angle. */
    private void add(DeviceStep.Parametric spin) {
        Axis axis = spelling.freeAxis(spin.axis());
        if (axis == null) {
            throw Translator.needsRotation(spin.angle());
        }
        Quaternion frame = Quaternion.fromZTo(axis);
        Quaternion change = frame.times(Quaternion.fromZTo(spin.axis()).inverse());
        WireSegment before = on(spin.qubit());
        if (axis != spin.axis()) {
            before.append(change, null);
        }
        end(spin.qubit());
        WireSegment offset = new WireSegment(spin.qubit());
        WireSegment after = start(spin.qubit());
        if (axis != spin.axis()) {
            after.append(change.inverse(), null);
        }
        offset.isOffset = true;
        before.next = offset;
        offset.next = after;
        before.exit = offset.exit = frame.inverse();
        offset.entry = after.entry = frame;
        writers.add(out -> {
            double constant = AngleRounding.tidy(offset.turn.angle(axis));
            errors.add(offset.turn.distance(Quaternion.about(axis, constant)));
            out.add(
                    spelling.rotation(
                            axis, constant == 0 ? spin.angle() : spin.angle().plus(Angle.of(constant))),
                    spin.qubit());
        });
    }
}
