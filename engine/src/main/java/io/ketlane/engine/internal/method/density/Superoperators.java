package io.ketlane.engine.internal.method.density;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Control;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.Representations;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.algebra.SmallMatrices;
import io.ketlane.engine.internal.gates.DeviceGates;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.noise.Depolarizing;
import io.ketlane.engine.internal.noise.ErrorProcess;
import io.ketlane.engine.internal.noise.NoisySequence;
import io.ketlane.engine.internal.noise.Site;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes gates and channels as operators on a density matrix that is held as a state. Qubit q has the bit of the row in
 * place 2q, and that of the column in place 2q + 1.
 *
 * <p>A gate acts on the rows, and its conjugate on the columns, so it keeps its structure. Each qubit's run of one-qubit
 * gates and channels is multiplied into one 4×4 map. Most channels that stand alone only mix the populations and shrink
 * all coherences alike. Between two CX from row to column, which the planner does for nothing, that is a matrix on the
 * entries whose column bits are 0, once the shrinking is set aside as a factor of the whole state.
 */
final class Superoperators {
    /** Setting a smaller factor aside would cost precision. */
    private static final double LEAST_FACTOR = 0.25;

    private static final double LEAST_SCALE = 1e-3;
    private static final int MAX_DENSE_DEPOLARIZING = 3;

    /**
     * A qubit's run of one-qubit operations.
     *
     * @param unitary its matrix, while it has no channel
     * @param map its superoperator, once it has one
     */
    private record Run(Matrix2 unitary, double @Nullable [] map) {
        static final Run EMPTY = new Run(Matrix2.IDENTITY, null);

        Run then(Matrix2 gate) {
            return map == null ? new Run(gate.times(unitary), null) : then(mapOf(gate));
        }

        Run then(double[] channel) {
            return new Run(unitary, SmallMatrices.product(channel, map == null ? mapOf(unitary) : map));
        }
    }

    private final List<Unitary> out = new ArrayList<>();
    private final Run[] runs;
    private final IdentityHashMap<ErrorProcess, double[]> maps = new IdentityHashMap<>();

    /** The classical bits on which all that is added now depends. */
    private List<Control> conditions = List.of();

    /** The factor that the state still lacks. */
    private double scale = 1;

    Superoperators(int qubits) {
        runs = Stream.generate(() -> Run.EMPTY).limit(qubits).toArray(Run[]::new);
    }

    static int row(int qubit) {
        return 2 * qubit;
    }

    static int column(int qubit) {
        return 2 * qubit + 1;
    }

    List<Control> conditions() {
        return conditions;
    }

    /** From here on, these classical bits control everything. */
    void conditionOn(List<Control> controls) {
        for (int qubit = 0; qubit < runs.length; qubit++) {
            release(qubit);
        }
        conditions = controls;
    }

    void add(NoisySequence sequence) {
        for (int gate = 0; gate < sequence.length(); gate++) {
            Interrupts.check();
            add(sequence.gates.get(gate));
            sequence.sites
                    .subList(sequence.firstSite(gate), sequence.firstSite(gate + 1))
                    .forEach(this::add);
        }
    }

    /** Adds the channel with these Kraus operators on one qubit. */
    void add(int qubit, List<double[]> operators) {
        runs[qubit] = runs[qubit].then(SmallMatrices.superoperator(operators));
    }

    /** Adds an operator on the state's own places, under the conditions. Its qubits must have been released. */
    void emit(Unitary operator) {
        out.add(conditions.isEmpty() ? operator : controlled(operator, conditions));
    }

    /** Adds one that acts whatever the conditions. */
    void emitAlways(Unitary operator) {
        out.add(operator);
    }

    /** Emits what waits on a qubit. */
    void release(int qubit) {
        Run run = runs[qubit];
        runs[qubit] = Run.EMPTY;
        if (run.map != null) {
            emitRun(run.map, qubit);
        } else if (!run.unitary.isIdentity()) {
            emitGate(Operation.of(Representations.operator(run.unitary.toArray()), qubit));
        }
    }

    List<Unitary> finish() {
        conditionOn(List.of());
        if (scale != 1) {
            emitScale();
        }
        return out;
    }

    private void add(Unitary gate) {
        if (gate.controls().isEmpty() && gate.targets().size() == 1) {
            int qubit = gate.targets().getFirst();
            runs[qubit] = runs[qubit].then(GateMatrices.oneQubit(gate.gate()));
        } else if (DeviceGates.isEntangler(gate.gate())) {
            DeviceGates.parts(gate).forEach(this::add);
        } else if (!gate.qubits().isEmpty()) {
            gate.qubits().forEach(this::release);
            emitGate(gate);
        }
    }

    private void add(Site site) {
        List<Integer> qubits = site.qubits();
        if (qubits.size() == 1) {
            runs[qubits.getFirst()] = runs[qubits.getFirst()].then(mapOf(site.process()));
            return;
        }
        qubits.forEach(this::release);
        if (site.process() instanceof Depolarizing wide && wide.qubits() > MAX_DENSE_DEPOLARIZING) {
            emitDepolarizing(wide.shrinkage(), qubits);
        } else if (!emitOnPopulations(mapOf(site.process()), qubits)) {
            emitDense(mapOf(site.process()), qubits);
        }
    }

    private void emitGate(Unitary gate) {
        emit(gate.mapQubits(Superoperators::row));
        emit(new Unitary(conjugate(gate.gate()), gate.targets(), gate.controls()).mapQubits(Superoperators::column));
    }

    private static Gate conjugate(Gate gate) {
        return switch (gate.kind()) {
            case X, Z, H, SWAP, RY, PERMUTATION, MULTIPLEXED_RY -> gate;
            // A symmetric unitary's conjugate is its inverse.
            case S, SDG, T, TDG, SX, SXDG, RX, RZ, P, RXX, RYY, RZZ, GPHASE, DIAGONAL, MULTIPLEXED_RX, MULTIPLEXED_RZ ->
                gate.inverse();
            // Each Y is imaginary.
            case PAULI_ROTATION ->
                gate.paulis().chars().filter(letter -> letter == 'Y').count() % 2 == 0 ? gate.inverse() : gate;
            default ->
                Representations.operator(SmallMatrices.conjugate(gate.matrix().toInterleaved()));
        };
    }

    /** A turn about Z is taken out first, since phases are free. Entry 5 of the map is the factor of ρ[1][0]. */
    private void emitRun(double[] map, int qubit) {
        double angle = Math.atan2(map[2 * 5 + 1], map[2 * 5]);
        double[] unturned =
                angle == 0 ? map : SmallMatrices.product(mapOf(GateMatrices.rotation(Gate.Kind.P, -angle)), map);
        if (!emitOnPopulations(unturned, List.of(qubit))) {
            emitDense(map, List.of(qubit));
        } else if (angle != 0) {
            emitGate(Operation.of(Gate.p(angle), qubit));
        }
    }

    /** Tells whether the map has the cheap form, and emits it if so. */
    private boolean emitOnPopulations(double[] map, List<Integer> qubits) {
        int size = 1 << qubits.size();
        double factor = map[2 * (size * size + 1)];
        if (!conditions.isEmpty() || factor < LEAST_FACTOR || !onlyShrinksCoherences(map, size, factor)) {
            return false;
        }
        double[] populations = new double[2 * size * size];
        for (int i = 0; i < size * size; i++) {
            int to = (i / size) * (size + 1);
            int from = (i % size) * (size + 1);
            populations[2 * i] = map[2 * (to * size * size + from)] / factor;
        }
        List<Control> diagonal =
                qubits.stream().map(qubit -> new Control(column(qubit), false)).toList();
        emitDifferences(qubits);
        emit(new Unitary(
                Representations.operator(populations),
                qubits.stream().map(Superoperators::row).toList(),
                diagonal));
        emitDifferences(qubits);
        scale *= factor;
        if (scale < LEAST_SCALE) {
            emitScale();
        }
        return true;
    }

    /** The populations are the entries whose index is a multiple of {@code size + 1}. */
    private static boolean onlyShrinksCoherences(double[] map, int size, double factor) {
        for (int to = 0, at = 0; to < size * size; to++) {
            for (int from = 0; from < size * size; from++, at += 2) {
                boolean free = to % (size + 1) == 0 && from % (size + 1) == 0;
                double wanted = to == from ? factor : 0;
                if (!free && Math.abs(map[at] - wanted) + Math.abs(map[at + 1]) > Matrix2.ZERO_TOLERANCE) {
                    return false;
                }
            }
        }
        return true;
    }

    private void emitDense(double[] map, List<Integer> qubits) {
        List<Integer> places = Stream.concat(
                        qubits.stream().map(Superoperators::row),
                        qubits.stream().map(Superoperators::column))
                .toList();
        // A wider map is shared by many sites, and too large to copy for each.
        boolean takesScale = conditions.isEmpty() && qubits.size() == 1;
        emit(new Unitary(
                Representations.operator(takesScale ? SmallMatrices.scaled(map, scale) : map), places, List.of()));
        scale = takesScale ? 1 : scale;
    }

    /** In the basis of Paulis, every entry but the identity's shrinks. Each is met at the first of its bits that is 1. */
    private void emitDepolarizing(double shrinkage, List<Integer> qubits) {
        Gate shrink = Representations.operator(SmallMatrices.real(1, 0, 0, shrinkage));
        emitDifferences(qubits);
        qubits.forEach(qubit -> emitAlways(Operation.of(Gate.H, row(qubit))));
        List<Control> zeros = new ArrayList<>();
        for (int qubit : qubits) {
            for (int place : new int[] {column(qubit), row(qubit)}) {
                emit(new Unitary(shrink, List.of(place), zeros));
                zeros.add(new Control(place, false));
            }
        }
        qubits.forEach(qubit -> emitAlways(Operation.of(Gate.H, row(qubit))));
        emitDifferences(qubits);
    }

    /** Makes each column bit tell whether it differs from the row's, or undoes that. */
    private void emitDifferences(List<Integer> qubits) {
        qubits.forEach(qubit -> emitAlways(Operation.of(Gate.X, column(qubit)).controlledBy(row(qubit))));
    }

    private void emitScale() {
        emitAlways(Operation.of(Representations.operator(SmallMatrices.real(scale, 0, 0, scale)), 0));
        scale = 1;
    }

    private double[] mapOf(ErrorProcess process) {
        return maps.computeIfAbsent(process, _ -> SmallMatrices.superoperator(process.operators()));
    }

    private static double[] mapOf(Matrix2 gate) {
        return SmallMatrices.superoperator(List.of(gate.toArray()));
    }

    static Unitary controlled(Unitary operator, List<Control> controls) {
        return new Unitary(
                operator.gate(),
                operator.targets(),
                Stream.concat(operator.controls().stream(), controls.stream()).toList());
    }
}
