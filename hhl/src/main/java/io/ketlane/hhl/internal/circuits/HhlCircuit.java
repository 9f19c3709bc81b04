package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.gates.Peephole;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.internal.algebra.Spectrum;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The circuits of one system. From qubit 0 up they hold the input, the clock, the ancilla, and perhaps a flag. */
public final class HhlCircuit {
    public final ClockDesign design;
    public final int inputQubits;
    public final int ancilla;
    public final int qubits;
    /** The clock's qubits by their weight in a reading: the transform leaves them reversed, which saves its swaps. */
    final int[] reading;

    private final boolean elementary;
    private final Circuit estimation;

    public HhlCircuit(Spectrum spectrum, ClockDesign design, Evolution evolution, long seed, Simulator simulator) {
        this.design = design;
        inputQubits = spectrum.qubits();
        ancilla = inputQubits + design.qubits();
        qubits = ancilla + 1;
        elementary = evolution != Evolution.EXACT;
        int[] clock = IntStream.range(inputQubits, ancilla).toArray();
        reading = IntStream.range(0, clock.length).map(i -> ancilla - 1 - i).toArray();
        Circuit.Builder circuit = Circuit.builder(qubits);
        design.prepare(circuit, clock);
        ControlledBlocks blocks = new ControlledBlocks(spectrum, design, evolution, seed, simulator);
        for (int j = 0; j < clock.length; j++) {
            circuit.append(blocks.block(j), withInput(clock[j]));
        }
        for (int high = 0; high < reading.length; high++) {
            for (int low = 0; low < high; low++) {
                circuit.cp(-Math.scalb(Math.PI, low - high), reading[low], reading[high]);
            }
            circuit.h(reading[high]);
        }
        estimation = circuit.build();
    }

    public Circuit preparation(double[] vector) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        StatePreparation.add(circuit, vector, IntStream.range(0, inputQubits).toArray());
        return finish(circuit);
    }

    public Circuit estimation() {
        return estimation;
    }

    /** Everything after the preparation, which is the same in every round. */
    public Circuit core() {
        return finish(addCore(Circuit.builder(qubits), -1));
    }

    public Circuit whole(double[] vector) {
        return finish(addCore(Circuit.builder(qubits).append(preparation(vector)), -1));
    }

    /**
     * The circuit in superposition with a reference, on one more qubit. Where that flag is 1, the input is uniform, the
     * ancilla is simply set, and the estimation undoes itself. A last Hadamard makes the two interfere, so the difference
     * between the flag's two probabilities at index i is amplitude i's real or imaginary part over √(2^inputQubits).
     */
    public Circuit interference(double[] vector, boolean imaginary) {
        int size = 1 << inputQubits;
        double[] both = Arrays.copyOf(Vectors.scaled(vector, 1 / Vectors.length(vector)), 4 * size);
        for (int i = size; i < 2 * size; i++) {
            both[2 * i] = 1 / Math.sqrt(size);
        }
        Circuit.Builder circuit = Circuit.builder(qubits + 1);
        StatePreparation.add(circuit, both, withInput(qubits));
        addCore(circuit, qubits).cx(qubits, ancilla);
        if (imaginary) {
            circuit.add(Operation.of(Gate.S, qubits));
        }
        return finish(circuit.h(qubits));
    }

    private Circuit.Builder addCore(Circuit.Builder circuit, int flag) {
        circuit.append(estimation);
        design.invert(circuit, reading, ancilla, flag);
        return circuit.append(estimation.inverse());
    }

    private Circuit finish(Circuit.Builder circuit) {
        return elementary ? Peephole.optimise(circuit.build()) : circuit.build();
    }

    private int[] withInput(int last) {
        return IntStream.concat(IntStream.range(0, inputQubits), IntStream.of(last))
                .toArray();
    }
}
