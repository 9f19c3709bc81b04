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

/**
 * A circuit as a graph. Its nodes are the two-qubit gates and other operations, and its edges are {@link WireSegment}s,
 * each of which holds all the one-qubit gates between two of them.
 */
final class WireGraph {
    private final OneQubitWriter oneQubitWriter;
    private final ErrorBound errors;
    private final InterruptPoll poll = new InterruptPoll();
    private final Int2ObjectHashMap<WireSegment> open = new Int2ObjectHashMap<>();

    /** An action for each segment and each operation, in time order. They run last, once the segments are final. */
    private final List<Consumer<OperationBuffer>> writers = new ArrayList<>();

    /** The first segment of each chain: those that no rotation can pass into from before. */
    final List<WireSegment> chains = new ArrayList<>();

    final List<TwoQubitNode> nodes = new ArrayList<>();

    /** Builds the graph. {@code inner} translates each side of a condition. */
    WireGraph(
            List<DeviceStep> steps,
            OneQubitWriter oneQubitWriter,
            ErrorBound errors,
            Function<List<DeviceStep>, OperationBuffer> inner) {
        this.oneQubitWriter = oneQubitWriter;
        this.errors = errors;
        for (DeviceStep step : steps) {
            poll.tick();
            switch (step) {
                case DeviceStep.OneQubit oneQubit ->
                    on(oneQubit.qubit()).append(oneQubit.quaternion(), oneQubit.gate());
                case DeviceStep.Parametric parametric -> add(parametric);
                case DeviceStep.TwoQubit entangling -> add(entangling);
                case DeviceStep.Fence fence -> {
                    fence.qubits().forEach(this::end);
                    writers.add(out ->
                            out.add(fence, fence.sides().stream().map(inner).toList()));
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
            segment.close(oneQubitWriter);
            writers.add(out -> out.add(segment.gates(oneQubitWriter, errors), qubit));
        }
    }

    private void add(DeviceStep.TwoQubit entangling) {
        WireSegment[] in = {on(entangling.qubit(0)), on(entangling.qubit(1))};
        end(entangling.qubit(0));
        end(entangling.qubit(1));
        TwoQubitNode node = new TwoQubitNode(
                entangling, in, new WireSegment[] {start(entangling.qubit(0)), start(entangling.qubit(1))});
        if (!entangling.kind().hasCore()) {
            chains.addAll(List.of(node.out));
        }
        nodes.add(node);
        writers.add(out -> out.operations.add(node.entangling.gate()));
    }

    /**
     * Adds a rotation by a free angle. Constant rotations about its axis may pass into it, as an offset to that angle.
     */
    private void add(DeviceStep.Parametric parametric) {
        Axis axis = oneQubitWriter.freeAxis(parametric.axis());
        if (axis == null) {
            throw Translator.needsRotation(parametric.angle());
        }
        Quaternion frame = Quaternion.fromZTo(axis);
        Quaternion change = frame.times(Quaternion.fromZTo(parametric.axis()).inverse());
        WireSegment before = on(parametric.qubit());
        if (axis != parametric.axis()) {
            before.append(change, null);
        }
        end(parametric.qubit());
        WireSegment offset = new WireSegment(parametric.qubit());
        WireSegment after = start(parametric.qubit());
        if (axis != parametric.axis()) {
            after.append(change.inverse(), null);
        }
        offset.isOffset = true;
        before.next = offset;
        offset.next = after;
        before.exit = offset.exit = frame.inverse();
        offset.entry = after.entry = frame;
        writers.add(out -> {
            double constant = AngleRounding.tidy(offset.quaternion.angle(axis));
            errors.add(offset.quaternion.distance(Quaternion.about(axis, constant)));
            out.add(
                    oneQubitWriter.rotation(
                            axis,
                            constant == 0
                                    ? parametric.angle()
                                    : parametric.angle().plus(Angle.of(constant))),
                    parametric.qubit());
        });
    }
}
