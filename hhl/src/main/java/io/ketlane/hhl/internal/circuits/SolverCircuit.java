package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.gates.HeapState;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.compiling.GateCompiler;
import io.ketlane.hhl.internal.compiling.GateCount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A circuit that prepares a vector, changes basis, runs a core, and changes back. The input register is its lowest
 * qubits. It succeeds where its top qubit, the ancilla, is 1 and those between are 0.
 */
public abstract class SolverCircuit {
    /** For a circuit that is not in superposition with a reference. */
    protected static final int NO_FLAG = -1;

    public final int inputQubits;
    public final int qubits;
    private final BasisChange basis;
    private @Nullable BasisChange decomposed;

    protected SolverCircuit(int inputQubits, int qubits, BasisChange basis) {
        this.inputQubits = inputQubits;
        this.qubits = qubits;
        this.basis = basis;
    }

    /** The amplitudes that succeed, times this, are the inverse matrix times the unit input. */
    public abstract double gain();

    /** The index in the input register at which the answer starts. */
    public int outputOffset() {
        return 0;
    }

    /** A rough time for a noiseless run, counted from 0, before anything has been measured. */
    public abstract double seconds(int run, int threads);

    public abstract Core openCore(Simulator simulator);

    /** Puts the core between two lists of gates. Where a flag qubit is 1, the core only sets the ancilla. */
    protected abstract Circuit assemble(List<Unitary> head, int flag, List<Unitary> tail, boolean elementary);

    /** What {@link #assemble} would give in elementary gates, without a flag. */
    protected abstract GateCount count(List<Unitary> head, List<Unitary> tail);

    /**
     * The input register's amplitudes where a noiseless run succeeds. The gates before the core meet only zeros on the
     * other qubits, and those after it commute with the post-selection, so both run on a state of the input register
     * alone.
     */
    public final double[] run(double[] input, Core core, DoubleConsumer progress) {
        return new HeapState(core.apply(entered(input), progress))
                .apply(basis.leave())
                .amplitudes();
    }

    /** The input register as the core finds it. */
    final double[] entered(double[] input) {
        return HeapState.zero(inputQubits)
                .apply(head(StatePreparation.gates(input, inputRegister()), basis))
                .amplitudes();
    }

    /** The cost in CX and one-qubit gates. */
    public final GateCount count(double[] input, Simulator simulator) {
        BasisChange gates = decompose(simulator);
        return count(head(StatePreparation.elementary(input, inputRegister()), gates), gates.leave());
    }

    /** An elementary circuit must have been {@link #count counted}, which decomposes the dense gates. */
    public final Circuit whole(double[] input, boolean elementary) {
        BasisChange gates = elementary ? Objects.requireNonNull(decomposed) : basis;
        List<Unitary> preparation = elementary
                ? StatePreparation.elementary(input, inputRegister())
                : StatePreparation.gates(input, inputRegister());
        return assemble(head(preparation, gates), NO_FLAG, gates.leave(), elementary);
    }

    /**
     * The elementary circuit in superposition with a reference, on one more qubit. Where that flag is 1, the input
     * register ends uniform, and succeeds. A last Hadamard makes the two interfere, so the difference between the
     * flag's two probabilities at index i is amplitude i's real or imaginary part over √(2^inputQubits).
     */
    public final Circuit interference(double[] input, boolean imaginary) {
        int size = 1 << inputQubits;
        double[] both = Arrays.copyOf(Vectors.scaled(input, 1 / Vectors.length(input)), 4 * size);
        System.arraycopy(reference(), 0, both, 2 * size, 2 * size);
        BasisChange gates = Objects.requireNonNull(decomposed);
        List<Unitary> tail = new ArrayList<>(gates.leave());
        if (imaginary) {
            tail.add(Operation.of(Gate.S, qubits));
        }
        tail.add(Operation.of(Gate.H, qubits));
        return assemble(head(StatePreparation.elementary(both, withInput(qubits)), gates), qubits, tail, true);
    }

    /** What the changes of basis alone take to the uniform state. */
    private double[] reference() {
        List<Unitary> gates = new ArrayList<>();
        Arrays.stream(inputRegister()).forEach(qubit -> gates.add(Operation.of(Gate.H, qubit)));
        if (!basis.mirrored()) {
            gates.addAll(GateCompiler.inverse(basis.leave()));
            gates.addAll(GateCompiler.inverse(basis.enter()));
        }
        double[] parts = HeapState.zero(inputQubits).apply(gates).amplitudes();
        // Rounding would make a real vector complex, and its preparation twice as long.
        Arrays.setAll(parts, i -> Math.abs(parts[i]) < 1e-15 ? 0 : parts[i]);
        return parts;
    }

    synchronized BasisChange decompose(Simulator simulator) {
        if (decomposed == null) {
            decomposed = basis.withoutDenseGates(simulator);
        }
        return decomposed;
    }

    private static List<Unitary> head(List<Unitary> preparation, BasisChange gates) {
        List<Unitary> head = new ArrayList<>(preparation);
        head.addAll(gates.enter());
        return head;
    }

    final int[] inputRegister() {
        return IntStream.range(0, inputQubits).toArray();
    }

    final int[] withInput(int last) {
        return IntStream.concat(IntStream.range(0, inputQubits), IntStream.of(last))
                .toArray();
    }
}
