package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.gates.HeapState;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.compiling.GateCompiler;
import io.ketlane.hhl.internal.compiling.GateCount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A circuit that inverts a matrix. It prepares a vector on the input register, changes that register's basis, runs its
 * <i>core</i>, and changes the basis again. The core is HHL's phase estimation, rotation and inverse estimation, or
 * QSVT's queries. The input register is the lowest qubits. A run succeeds where the top qubit, the ancilla, is 1 and
 * the qubits between are 0.
 *
 * <p>The {@link #interference} circuit has one more qubit on top, the <i>flag</i>. Where the flag is 1, the core does
 * nothing but set the ancilla.
 */
public abstract class SolverCircuit {
    /** Stands for the flag's qubit in a circuit that has none. */
    protected static final int NO_FLAG = -1;

    /** At this size a solution by gates takes a few milliseconds, and each further qubit about doubles that. */
    private static final int MAX_SMALL_QUBITS = 12;

    /** A part of the reference state that is smaller than this is rounding error. */
    private static final double MAX_REFERENCE_ROUNDING = 1e-15;

    public final int inputQubits;

    /** Without the flag. */
    public final int qubits;

    protected final BasisChange basis;

    /** The same change of basis in elementary gates, once it has been needed. */
    private @Nullable BasisChange decomposed;

    protected SolverCircuit(int inputQubits, int qubits, BasisChange basis) {
        this.inputQubits = inputQubits;
        this.qubits = qubits;
        this.basis = basis;
    }

    /** The factor from the amplitudes that succeed to A⁻¹b, for a b of length 1. */
    public abstract double amplitudeScale();

    /** The index in the input register at which the answer starts. */
    public int outputOffset() {
        return 0;
    }

    /** The basis state where the ancilla is 1 and every other qubit is 0. */
    public final long firstSuccess() {
        return 1L << (qubits - 1);
    }

    /** Whether {@link #openFused} does less than run every gate on the whole state. */
    public abstract boolean hasShortcut();

    /** The quickest simulation of the circuit without a flag. */
    public abstract CircuitSimulation openFused(Simulator simulator);

    /** A rough time for a run of {@link #openFused}. Runs count from 0, and the first may take longer. */
    public abstract double fusedSeconds(int run, int threads);

    /** A rough time for a run of a {@link GateSimulation} without a flag. */
    public abstract double gateSeconds(int threads);

    /** Whether a {@link GateSimulation} takes only a few milliseconds more than the shortcut. */
    public final boolean isSmall(boolean flagged) {
        return (flagged ? qubits + 1 : qubits) <= MAX_SMALL_QUBITS && hasFewGates();
    }

    /** Whether the circuit is short enough to be {@link #isSmall small}. */
    protected abstract boolean hasFewGates();

    /** Compiles all that follows the state preparation: the core, between its changes of basis. */
    protected abstract RoundGates plan(int flag, Simulator simulator);

    /** The core between two lists of gates. With {@code elementary}, all is written in CX and one-qubit gates. */
    protected abstract Circuit assemble(List<Unitary> head, int flag, List<Unitary> tail, boolean elementary);

    /** Counts what {@link #assemble} would give in elementary gates, without a flag. */
    protected abstract GateCount count(List<Unitary> head, List<Unitary> tail);

    /** The input register's amplitudes as the core starts. The other qubits are still 0, so they need no state. */
    protected final double[] beforeCore(double[] input) {
        HeapState state = HeapState.zero(inputQubits);
        for (Unitary gate : joined(StatePreparation.gates(input, inputRegister()), basis.before())) {
            Interrupts.check();
            state.apply(List.of(gate));
        }
        return state.amplitudes();
    }

    /**
     * The last change of basis commutes with the post-selection, so it can act on the amplitudes that succeed alone.
     */
    protected final double[] afterCore(double[] successes) {
        return new HeapState(successes).apply(basis.after()).amplitudes();
    }

    /** The cost in CX and one-qubit gates. */
    public final GateCount count(double[] input, Simulator simulator) {
        BasisChange gates = decompose(simulator);
        return count(joined(StatePreparation.elementary(input, inputRegister()), gates.before()), gates.after());
    }

    /** For an elementary circuit, {@link #count} must have been called, since that decomposes the dense gates. */
    public final Circuit whole(double[] input, boolean elementary) {
        BasisChange gates = elementary ? Objects.requireNonNull(decomposed) : basis;
        List<Unitary> preparation = elementary
                ? StatePreparation.elementary(input, inputRegister())
                : StatePreparation.gates(input, inputRegister());
        return assemble(joined(preparation, gates.before()), NO_FLAG, gates.after(), elementary);
    }

    /**
     * The circuit in superposition with a reference, in elementary gates. Where the flag is 1, the run succeeds with a
     * uniform input register. A last Hadamard on the flag makes the two interfere. At index i, the probability with the
     * flag at 0, less that with it at 1, is then the real or imaginary part of amplitude i, over √(2^inputQubits).
     */
    public final Circuit interference(double[] input, boolean imaginary) {
        BasisChange gates = Objects.requireNonNull(decomposed);
        List<Unitary> preparation = StatePreparation.elementary(withReference(input), inputRegisterAnd(qubits));
        return assemble(
                joined(preparation, gates.before()), qubits, joined(gates.after(), flagRotation(imaginary)), true);
    }

    /** What the interference circuit prepares: the unit input where the flag is 0, and the reference where it is 1. */
    final double[] withReference(double[] input) {
        int length = 2 << inputQubits;
        double[] both = Arrays.copyOf(Vectors.scaled(input, 1 / Vectors.length(input)), 2 * length);
        System.arraycopy(reference(), 0, both, length, length);
        return both;
    }

    /** The interference circuit's last gates. */
    final List<Unitary> flagRotation(boolean imaginary) {
        Unitary hadamard = Operation.of(Gate.H, qubits);
        return imaginary ? List.of(Operation.of(Gate.S, qubits), hadamard) : List.of(hadamard);
    }

    /** The state that the two changes of basis, with no core between them, take to the uniform state. */
    private double[] reference() {
        List<Unitary> gates = new ArrayList<>();
        Arrays.stream(inputRegister()).forEach(qubit -> gates.add(Operation.of(Gate.H, qubit)));
        if (!basis.mirrored()) {
            gates.addAll(GateCompiler.inverse(basis.after()));
            gates.addAll(GateCompiler.inverse(basis.before()));
        }
        double[] parts = HeapState.zero(inputQubits).apply(gates).amplitudes();
        // Rounding would make a real vector complex, and its preparation twice as long.
        Arrays.setAll(parts, i -> Math.abs(parts[i]) < MAX_REFERENCE_ROUNDING ? 0 : parts[i]);
        return parts;
    }

    final synchronized BasisChange decompose(Simulator simulator) {
        if (decomposed == null) {
            decomposed = basis.withoutDenseGates(simulator);
        }
        return decomposed;
    }

    protected static List<Unitary> joined(List<Unitary> first, List<Unitary> second) {
        List<Unitary> gates = new ArrayList<>(first);
        gates.addAll(second);
        return gates;
    }

    /** The qubits of the circuit with this flag, or with {@link #NO_FLAG}. */
    protected final int width(int flag) {
        return flag == NO_FLAG ? qubits : qubits + 1;
    }

    final int[] inputRegister() {
        return IntStream.range(0, inputQubits).toArray();
    }

    final int[] inputRegisterAnd(int qubit) {
        return IntStream.concat(IntStream.range(0, inputQubits), IntStream.of(qubit))
                .toArray();
    }
}
