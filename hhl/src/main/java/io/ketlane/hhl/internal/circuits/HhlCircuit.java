package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.internal.exact.Peephole;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.internal.algebra.Spectrum;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.compiling.GateCompiler;
import io.ketlane.hhl.internal.compiling.GateCount;
import io.ketlane.hhl.internal.compiling.Shortener;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * HHL's circuit. From qubit 0 up it has the input register, the clock and the ancilla. With the exact evolution, each
 * controlled block is V†, a diagonal and V, where V holds the eigenvectors. Each V cancels the next V†, so only two
 * dense gates remain, and they are the circuit's changes of basis.
 */
public final class HhlCircuit extends SolverCircuit {

    public final ClockDesign design;
    public final Spectrum spectrum;
    public final Evolution evolution;
    private final Circuit estimation;
    /** Null unless the blocks are synthesized, where the aim is the cheapest circuit. */
    private final @Nullable Shortener shortener;
    /** The core for each flag, kept so that counting, simulating and exporting all see the same gates. */
    private final Map<Integer, List<Unitary>> shortenedCores = new ConcurrentHashMap<>();

    public HhlCircuit(Spectrum spectrum, ClockDesign design, Evolution evolution, long seed, Simulator simulator) {
        super(spectrum.qubits(), spectrum.qubits() + design.qubits() + 1, basis(spectrum, evolution));
        this.design = design;
        this.spectrum = spectrum;
        this.evolution = evolution;
        ControlledBlocks blocks = new ControlledBlocks(spectrum, design, evolution, seed, simulator);
        Circuit.Builder circuit = Circuit.builder(qubits);
        design.prepareWindow(inputQubits).forEach(circuit::add);
        IntStream.range(0, design.qubits())
                .forEach(j -> circuit.append(blocks.block(j), inputRegisterAnd(inputQubits + j)));
        design.inverseFourier(inputQubits).forEach(circuit::add);
        estimation = circuit.build();
        shortener = evolution == Evolution.GLOA ? new Shortener(seed, simulator) : null;
    }

    /** The exact evolution, or the Pauli one where that is exact too and takes fewer CX. */
    public static HhlCircuit cheapest(Spectrum spectrum, ClockDesign design, Simulator simulator) {
        HhlCircuit exact = new HhlCircuit(spectrum, design, Evolution.EXACT, 0, simulator);
        if (!ControlledBlocks.hasCommutingTerms(spectrum, simulator)) {
            return exact;
        }
        HhlCircuit pauli = new HhlCircuit(spectrum, design, Evolution.PAULI, 0, simulator);
        return pauli.estimationCost(simulator) < exact.estimationCost(simulator) ? pauli : exact;
    }

    /** Refuses a Hermitian matrix whose order is too large for an evolution. */
    public static void requireFit(Evolution evolution, int order) {
        ControlledBlocks.requireFit(evolution, order);
    }

    private int estimationCost(Simulator simulator) {
        Circuit entered = GateCompiler.circuit(qubits, decompose(simulator).before());
        return Peephole.optimise(Circuit.builder(qubits)
                        .append(entered)
                        .append(estimation)
                        .build())
                .twoQubitGates();
    }

    /** An embedding takes [b; 0] to [0; x], so each dense gate needs only the block that acts on that half. */
    private static BasisChange basis(Spectrum spectrum, Evolution evolution) {
        List<Unitary> before = new ArrayList<>();
        List<Unitary> after = new ArrayList<>();
        int top = spectrum.qubits() - 1;
        if (evolution == Evolution.EXACT) {
            before.add(BasisChange.dense(spectrum.toEigenbasis()));
            after.add(BasisChange.dense(spectrum.fromEigenbasis()));
            if (spectrum.isEmbedded()) {
                before.add(Operation.of(Gate.H, top));
                after.add(Operation.of(Gate.H, top));
            }
        }
        int padding = (1 << top) - spectrum.unknowns();
        if (spectrum.isEmbedded() && padding > 0) {
            // x lies after b and b's padding. This shift moves it to just after b.
            int[] images = IntStream.range(0, 2 << top)
                    .map(i -> Math.floorMod(i - padding, 2 << top))
                    .toArray();
            after.add(Operation.of(
                    Gate.permutation(images), IntStream.rangeClosed(0, top).toArray()));
        }
        return new BasisChange(before, after, !spectrum.isEmbedded());
    }

    @Override
    public double amplitudeScale() {
        return design.scale() / design.constant();
    }

    @Override
    public int outputOffset() {
        return spectrum.isEmbedded() ? spectrum.unknowns() : 0;
    }

    @Override
    public boolean hasShortcut() {
        return evolution == Evolution.EXACT;
    }

    @Override
    public CircuitSimulation openFused(Simulator simulator) {
        return hasShortcut() ? new EigenbasisSimulation(this, simulator) : new GateSimulation(this, false, simulator);
    }

    @Override
    public double fusedSeconds(int run, int threads) {
        if (!hasShortcut()) {
            return gateSeconds(threads);
        }
        double denseGates = 2e-8 * Math.pow(spectrum.toEigenbasis().rows(), 2);
        double clocks = 5e-10 * design.qubits() * Math.scalb(2.0 * spectrum.size(), design.qubits());
        return run == 0 ? denseGates + clocks : denseGates;
    }

    @Override
    public double gateSeconds(int threads) {
        if (evolution != Evolution.EXACT) {
            return 2e-10 * estimation.operations().size() * (Math.scalb(1.0, qubits) + 1e3);
        }
        // Each clock qubit takes a few passes over the state, and a dense gate a product for each of its rows.
        double perAmplitude =
                1e-8 * design.qubits() + 5e-10 * spectrum.toEigenbasis().rows();
        return Math.scalb(perAmplitude, qubits) / threads;
    }

    @Override
    protected boolean hasFewGates() {
        // The other evolutions have hundreds of times as many gates.
        return evolution == Evolution.EXACT;
    }

    @Override
    protected RoundGates plan(int flag, Simulator simulator) {
        // These are the gates that the report's circuit has, which are elementary unless the evolution is exact.
        CompiledCircuit gates =
                simulator.compile(assemble(basis.before(), flag, basis.after(), evolution != Evolution.EXACT));
        return (state, progress) -> {
            progress.accept(0);
            gates.applyTo(state);
        };
    }

    @Override
    protected Circuit assemble(List<Unitary> head, int flag, List<Unitary> tail, boolean elementary) {
        Circuit.Builder circuit = Circuit.builder(width(flag));
        head.forEach(circuit::add);
        if (shortener != null) {
            shortenedCores
                    .computeIfAbsent(
                            flag,
                            _ -> shortener.shorten(
                                    withCore(Circuit.builder(width(flag)), flag).build()))
                    .forEach(circuit::add);
        } else {
            withCore(circuit, flag);
        }
        tail.forEach(circuit::add);
        return elementary ? Peephole.optimise(circuit.build()) : circuit.build();
    }

    private Circuit.Builder withCore(Circuit.Builder circuit, int flag) {
        design.invert(circuit.append(estimation), inputQubits, flag);
        circuit.append(estimation.inverse());
        return flag == NO_FLAG ? circuit : circuit.cx(flag, qubits - 1);
    }

    @Override
    protected GateCount count(List<Unitary> head, List<Unitary> tail) {
        return GateCount.of(qubits, GateCompiler.gatesOf(assemble(head, NO_FLAG, tail, true)));
    }

    /**
     * The probability of each reading of the clock after the phase estimation, without noise. With {@code gates}, or if
     * there is no shortcut, the estimation runs on the whole state.
     */
    public double[] histogram(double[] input, boolean gates, Simulator simulator) {
        if (hasShortcut() && !gates) {
            return new EigenbasisSimulation(this, simulator).histogram(input);
        }
        Circuit head =
                GateCompiler.circuit(qubits, joined(StatePreparation.gates(input, inputRegister()), basis.before()));
        try (StateVector state = simulator.run(
                Circuit.builder(qubits).append(head).append(estimation).build())) {
            return IntStream.range(0, 1 << design.qubits())
                    .mapToObj(value -> state.amplitudes((long) design.reversed(value) << inputQubits, 1 << inputQubits))
                    .mapToDouble(parts -> Vectors.dot(parts, parts))
                    .toArray();
        }
    }
}
