package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.gates.Annotations;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.CircuitRebuilder;
import io.ketlane.gloa.internal.devices.gates.InterruptPoll;
import io.ketlane.gloa.internal.devices.words.OneQubitWriter;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes circuits in one gate set. It keeps nothing from one circuit to the next, so threads may share it. */
public final class Translator {
    /**
     * Trying every variant of a gate takes several times as long as all the rest of its translation. So only a
     * circuit's first so many two-qubit gates are tried.
     */
    private static final int MAX_VARIED_GATES = 1 << 15;

    /** Trying a gate's variants takes tens of microseconds. */
    private static final int JUNCTIONS_BETWEEN_POLLS = 1 << 11;

    /** The random moves for each two-qubit gate, where a short circuit is searched for fewer one-qubit gates. */
    private static final int MOVES_FOR_EACH_GATE = 150;

    /** A circuit, and a bound on its operator distance from the given one, up to a phase. */
    public record Result(Circuit circuit, double error) {}

    private final AllowedGates gates;
    private final OneQubitWriter oneQubitWriter;
    private final TwoQubitWriter twoQubitWriter;

    public Translator(AllowedGates gates) {
        this.gates = gates;
        oneQubitWriter = new OneQubitWriter(gates);
        twoQubitWriter = new TwoQubitWriter(gates);
    }

    /** Translates a circuit. {@code epsilon} is the total error that a finite set may spend on approximations. */
    public Result translate(Circuit circuit, double epsilon) {
        return translate(circuit, epsilon, null);
    }

    /**
     * The same. With a generator, it also anneals the one-qubit gates, which is worth its time only for a short
     * circuit.
     */
    public Result translate(Circuit circuit, double epsilon, @Nullable RandomGenerator random) {
        ErrorBound errors = new ErrorBound();
        List<Operation> operations = circuit.operations();
        // Measurements that end a circuit are set aside, or gates that wait on other qubits would come after them.
        int end = operations.size();
        while (end > 0 && operations.get(end - 1) instanceof Operation.Measure) {
            end--;
        }
        int body = end;
        Map<Boolean, List<Circuit.Barrier>> barriers =
                circuit.barriers().stream().collect(Collectors.partitioningBy(barrier -> barrier.position() < body));
        List<DeviceStep> steps = lowered(
                operations.subList(0, end), barriers.getOrDefault(true, List.of()), errors, new InterruptPoll()::tick);
        OperationBuffer out =
                gates.isFinite() ? CliffordTWriter.write(steps, gates, epsilon, errors) : write(steps, errors, random);
        int shift = out.operations.size() - end;
        barriers.getOrDefault(false, List.of())
                .forEach(
                        barrier -> out.barriers.add(new Circuit.Barrier(barrier.position() + shift, barrier.qubits())));
        out.operations.addAll(operations.subList(end, operations.size()));
        return new Result(named(CircuitRebuilder.like(circuit, out.operations, out.barriers)), errors.total());
    }

    /** How many two-qubit gates the translation would have. Counting takes a small part of the time of translating. */
    public int twoQubitGates(Circuit circuit) {
        return PairCircuit.twoQubitCount(lowered(circuit.operations(), circuit.barriers(), new ErrorBound(), () -> {}));
    }

    /** The circuit, to be written under the set's names. */
    public Circuit named(Circuit circuit) {
        return Annotations.withGateNames(circuit, gates.spellings());
    }

    static InvalidInputException needsRotation(Angle angle) {
        return new InvalidInputException(
                "the gate set has no rotation, so it cannot write an angle that depends on the parameter "
                        + angle.parameters().getFirst() + "; give that a value, or add a gate such as rz");
    }

    private List<DeviceStep> lowered(
            List<Operation> operations, List<Circuit.Barrier> barriers, ErrorBound errors, Runnable eachGate) {
        PairRewriting rewriting =
                new PairRewriting(twoQubitWriter, gates.isFinite() ? CliffordTWriter::prefers : this::prefers, errors);
        return DeviceLowering.of(operations, barriers, gates, () -> new PairRuns(rewriting), eachGate);
    }

    private OperationBuffer write(List<DeviceStep> steps, ErrorBound errors, @Nullable RandomGenerator random) {
        WireGraph wires = new WireGraph(steps, oneQubitWriter, errors, side -> write(side, errors, random));
        errors.addRounding(steps.size());
        GaugeSweep gauges = new GaugeSweep(oneQubitWriter);
        EntanglerVariants variants = new EntanglerVariants(oneQubitWriter, gates.entanglers());
        wires.chains.forEach(gauges::shorten);
        if (random != null) {
            variants.anneal(wires.nodes, MOVES_FOR_EACH_GATE * wires.nodes.size(), random);
            errors.addRounding(MOVES_FOR_EACH_GATE * wires.nodes.size());
        }
        boolean changed = random != null;
        InterruptPoll poll = new InterruptPoll(JUNCTIONS_BETWEEN_POLLS);
        for (TwoQubitNode node : wires.nodes.subList(0, Math.min(MAX_VARIED_GATES, wires.nodes.size()))) {
            poll.tick();
            changed |= node.cost() > 0 && variants.improve(node);
        }
        if (changed) {
            wires.chains.forEach(gauges::shorten);
        }
        return wires.write();
    }

    /**
     * Whether a rewritten run has fewer two-qubit gates, or as many and cheaper one-qubit gates. A set that is not
     * universal must also be able to write those.
     */
    private boolean prefers(List<DeviceStep> rewritten, List<DeviceStep> kept, PairCircuit before) {
        int fewer = PairCircuit.twoQubitCount(kept) - PairCircuit.twoQubitCount(rewritten);
        if (fewer < 0) {
            return false;
        }
        long cost = before.costOf(rewritten, oneQubitWriter::cost);
        return cost < OneQubitWriter.OUT_OF_REACH && (fewer > 0 || cost < before.costOf(kept, oneQubitWriter::cost));
    }
}
