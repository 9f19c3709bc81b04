package io.ketlane.engine.internal.method.density;

import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Control;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.Representations;
import io.ketlane.engine.internal.algebra.SmallMatrices;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.noise.NoiseSites;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a circuit's operations into one list of operators on its density matrix.
 *
 * <p>A measured bit that is still needed takes one more place of the state, a <em>slot</em>, above those of the matrix.
 * The state then holds a matrix for each value of the slots, weighted by its probability. A condition is a control on
 * slots, and a bit that is no longer needed is summed over, which frees its slot.
 */
final class DensityLowering {
    /** The most places that the matrix and the slots may take together. */
    static final int MAX_PLACES = 30;

    private static final Gate SUM = Representations.operator(SmallMatrices.real(1, 1, 0, 0));
    private static final List<double[]> MEASUREMENT =
            List.of(SmallMatrices.real(1, 0, 0, 0), SmallMatrices.real(0, 0, 0, 1));
    private static final List<double[]> RESET = List.of(SmallMatrices.real(1, 0, 0, 0), SmallMatrices.real(0, 1, 0, 0));

    /**
     * What to run.
     *
     * @param places how many qubits its state has
     * @param slots the place of each kept bit; every other place above the matrix ends as 0
     */
    record Lowered(List<Unitary> operators, int places, SortedMap<Integer, Integer> slots) {}

    private final int qubits;
    private final NoiseSites noise;
    private final BitSet preset;
    private final BitSet kept;
    private final Superoperators out;
    private final SortedMap<Integer, Integer> slots = new TreeMap<>();
    private final BitSet taken = new BitSet();
    private int places;

    /** For each bit, the index of the last outermost operation that tests it. */
    private final Map<Integer, Integer> lastTests = new HashMap<>();

    private int now;

    private DensityLowering(int qubits, NoiseSites noise, BitSet preset, BitSet kept) {
        this.qubits = qubits;
        this.noise = noise;
        this.preset = preset;
        this.kept = kept;
        out = new Superoperators(qubits);
        places = 2 * qubits;
    }

    /**
     * The matrix holds this many qubits. Any further one is 0, and may only be measured.
     *
     * @param preset the bits that start as 1
     * @param kept the bits that are wanted at the end
     */
    static Lowered lower(List<Operation> operations, int qubits, NoiseSites noise, BitSet preset, BitSet kept) {
        DensityLowering lowering = new DensityLowering(qubits, noise, preset, kept);
        for (int i = 0; i < operations.size(); i++) {
            lowering.noteTests(operations.get(i), i);
        }
        lowering.addAll(operations, true);
        return new Lowered(lowering.out.finish(), lowering.places, lowering.slots);
    }

    /** Adds the bits that some measurement among these operations writes. */
    static BitSet written(List<Operation> operations, BitSet bits) {
        for (Operation operation : operations) {
            if (operation instanceof Operation.Measure measure) {
                bits.set(measure.bit());
            } else if (operation instanceof Operation.If branch) {
                written(branch.otherwise(), written(branch.then(), bits));
            }
        }
        return bits;
    }

    private void noteTests(Operation operation, int index) {
        if (operation instanceof Operation.If branch) {
            branch.bits().forEach(bit -> lastTests.put(bit, index));
            branch.then().forEach(inner -> noteTests(inner, index));
            branch.otherwise().forEach(inner -> noteTests(inner, index));
        }
    }

    private void addAll(List<Operation> operations, boolean outermost) {
        for (int i = 0; i < operations.size(); i++) {
            Interrupts.check();
            now = outermost ? i : now;
            switch (operations.get(i)) {
                case Unitary first -> {
                    List<Unitary> gates = new ArrayList<>(List.of(first));
                    for (; i + 1 < operations.size() && operations.get(i + 1) instanceof Unitary next; i++) {
                        gates.add(next);
                    }
                    out.add(noise.sequence(gates));
                }
                case Operation.Reset(int qubit) -> out.add(qubit, RESET);
                case Operation.Measure measure -> measure(measure);
                case Operation.If branch -> branch(branch);
            }
            if (outermost) {
                for (Map.Entry<Integer, Integer> held : new TreeMap<>(slots).entrySet()) {
                    if (!isNeededFrom(now + 1, held.getKey())) {
                        slots.remove(held.getKey());
                        free(held.getValue());
                    }
                }
            }
        }
    }

    private boolean isNeededFrom(int index, int bit) {
        return kept.get(bit) || lastTests.getOrDefault(bit, -1) >= index;
    }

    private void measure(Operation.Measure measure) {
        boolean held = measure.qubit() < qubits;
        if (held) {
            out.add(measure.qubit(), MEASUREMENT);
        }
        if (!isNeededFrom(now, measure.bit())) {
            return;
        }
        int slot = slotOf(measure.bit());
        out.emit(Operation.of(SUM, slot));
        if (held) {
            out.release(measure.qubit());
            out.emit(Operation.of(Gate.X, slot).controlledBy(Superoperators.row(measure.qubit())));
        }
        double up = noise.model.readoutError(noise.source(measure), false);
        double down = noise.model.readoutError(noise.source(measure), true);
        if (up + down > 0) {
            out.emit(Operation.of(Representations.operator(SmallMatrices.real(1 - up, down, up, 1 - down)), slot));
        }
    }

    private int slotOf(int bit) {
        Integer known = slots.get(bit);
        if (known != null) {
            return known;
        }
        int slot = take();
        slots.put(bit, slot);
        if (preset.get(bit)) {
            out.emitAlways(Operation.of(Gate.X, slot));
        }
        return slot;
    }

    private void branch(Operation.If branch) {
        List<Control> outer = out.conditions();
        List<Control> test = test(branch);
        if (test == null || test.isEmpty()) {
            addAll(test == null ? branch.otherwise() : branch.then(), false);
            return;
        }
        // The sides may overwrite the tested bits or test them again, so the answer usually needs its own slot.
        boolean direct = outer.isEmpty()
                && (test.size() == 1 || branch.otherwise().isEmpty())
                && branch.bits().stream().noneMatch(written(List.of(branch), new BitSet())::get);
        int answer = direct ? -1 : take();
        if (!direct) {
            out.emitAlways(new Unitary(Gate.X, List.of(answer), test));
            test = List.of(new Control(answer, true));
        }
        side(branch.then(), outer, test);
        side(
                branch.otherwise(),
                outer,
                List.of(new Control(test.getFirst().qubit(), !test.getFirst().onOne())));
        out.conditionOn(outer);
        if (!direct) {
            free(answer);
        }
    }

    private void side(List<Operation> operations, List<Control> outer, List<Control> test) {
        out.conditionOn(Stream.concat(outer.stream(), test.stream()).toList());
        addAll(operations, false);
    }

    /** What the slots must be for a condition to hold, or null if it cannot. A bit without one is still as it began. */
    private @Nullable List<Control> test(Operation.If branch) {
        if (branch.value().signum() < 0
                || branch.value().bitLength() > branch.bits().size()) {
            return null;
        }
        Map<Integer, Control> controls = new TreeMap<>();
        for (int i = 0; i < branch.bits().size(); i++) {
            int bit = branch.bits().get(i);
            boolean wanted = branch.value().testBit(i);
            Integer slot = slots.get(bit);
            boolean possible = slot == null
                    ? preset.get(bit) == wanted
                    : controls.computeIfAbsent(slot, _ -> new Control(slot, wanted))
                                    .onOne()
                            == wanted;
            if (!possible) {
                return null;
            }
        }
        return List.copyOf(controls.values());
    }

    private int take() {
        int slot = taken.nextClearBit(2 * qubits);
        if (slot >= MAX_PLACES) {
            throw new InvalidInputException("each mid-circuit outcome that is counted or still to be tested doubles a"
                    + " density matrix, and one of " + qubits + " qubits has room for " + (MAX_PLACES - 2 * qubits)
                    + " of them; run this circuit by trajectories");
        }
        taken.set(slot);
        places = Math.max(places, slot + 1);
        return slot;
    }

    private void free(int slot) {
        out.emitAlways(Operation.of(SUM, slot));
        taken.clear(slot);
    }
}
