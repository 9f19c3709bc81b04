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
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * From qubit 0 up it holds the input, the clock and the ancilla. The exact evolution is V†, diagonals and V, and each V
 * meets the next V†, so the whole circuit has two dense gates.
 */
public final class HhlCircuit extends SolverCircuit {
    public final ClockDesign design;
    public final Spectrum spectrum;
    public final Evolution evolution;
    private final Circuit estimation;
    /** Only for synthesized blocks, whose aim is the cheapest circuit. */
    private final @Nullable Shortener shortener;
    /** By flag. Counting, simulating and writing must all meet the same gates. */
    private final Map<Integer, List<Unitary>> shortenedCores = new ConcurrentHashMap<>();

    public HhlCircuit(Spectrum spectrum, ClockDesign design, Evolution evolution, long seed, Simulator simulator) {
        super(spectrum.qubits(), spectrum.qubits() + design.qubits() + 1, basis(spectrum, evolution));
        this.design = design;
        this.spectrum = spectrum;
        this.evolution = evolution;
        ControlledBlocks blocks = new ControlledBlocks(spectrum, design, evolution, seed, simulator);
        Circuit.Builder circuit = Circuit.builder(qubits);
        design.opening(inputQubits).forEach(circuit::add);
        IntStream.range(0, design.qubits()).forEach(j -> circuit.append(blocks.block(j), withInput(inputQubits + j)));
        design.transform(inputQubits).forEach(circuit::add);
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
        Circuit entered = GateCompiler.circuit(qubits, decompose(simulator).enter());
        return Peephole.optimise(Circuit.builder(qubits)
                        .append(entered)
                        .append(estimation)
                        .build())
                .twoQubitGates();
    }

    /** An embedding's input is [b; 0] and its answer [0; x], so of each dense gate only one block matters. */
    private static BasisChange basis(Spectrum spectrum, Evolution evolution) {
        List<Unitary> enter = new ArrayList<>();
        List<Unitary> leave = new ArrayList<>();
        int top = spectrum.qubits() - 1;
        if (evolution == Evolution.EXACT) {
            enter.add(BasisChange.dense(spectrum.enter()));
            leave.add(BasisChange.dense(spectrum.leave()));
            if (spectrum.isEmbedded()) {
                enter.add(Operation.of(Gate.H, top));
                leave.add(Operation.of(Gate.H, top));
            }
        }
        int padding = (1 << top) - spectrum.unknowns();
        if (spectrum.isEmbedded() && padding > 0) {
            // This brings x down from behind A's padding, to just after b.
            int[] images = IntStream.range(0, 2 << top)
                    .map(i -> Math.floorMod(i - padding, 2 << top))
                    .toArray();
            leave.add(Operation.of(
                    Gate.permutation(images), IntStream.rangeClosed(0, top).toArray()));
        }
        return new BasisChange(enter, leave, !spectrum.isEmbedded());
    }

    @Override
    public double gain() {
        return design.scale() / design.constant();
    }

    @Override
    public int outputOffset() {
        return spectrum.isEmbedded() ? spectrum.unknowns() : 0;
    }

    @Override
    public double seconds(int run, int threads) {
        if (evolution != Evolution.EXACT) {
            return 2e-10 * estimation.operations().size() * (Math.scalb(1.0, qubits) + 1e3);
        }
        double dense = 2e-8 * Math.pow(spectrum.enter().rows(), 2);
        return dense + (run > 0 ? 0 : 5e-10 * design.qubits() * Math.scalb(2.0 * spectrum.size(), design.qubits()));
    }

    @Override
    public Core openCore(Simulator simulator) {
        if (evolution == Evolution.EXACT) {
            return new EigenvectorCore(spectrum, design, simulator);
        }
        CompiledCircuit core = simulator.compile(assemble(List.of(), NO_FLAG, List.of(), true));
        StateVector state = simulator.newState(qubits);
        return new Core() {
            @Override
            public double[] apply(double[] amplitudes, DoubleConsumer progress) {
                state.reset();
                state.setAmplitudes(0, amplitudes);
                core.applyTo(state);
                return state.amplitudes(1L << (qubits - 1), 1 << inputQubits);
            }

            @Override
            public void close() {
                state.close();
            }
        };
    }

    @Override
    protected Circuit assemble(List<Unitary> head, int flag, List<Unitary> tail, boolean elementary) {
        Circuit.Builder circuit = builder(flag);
        head.forEach(circuit::add);
        if (shortener != null) {
            shortenedCores
                    .computeIfAbsent(
                            flag,
                            _ -> shortener.shorten(withCore(builder(flag), flag).build()))
                    .forEach(circuit::add);
        } else {
            withCore(circuit, flag);
        }
        tail.forEach(circuit::add);
        return elementary ? Peephole.optimise(circuit.build()) : circuit.build();
    }

    private Circuit.Builder builder(int flag) {
        return Circuit.builder(flag == NO_FLAG ? qubits : qubits + 1);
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

    /** The probability of each value of the clock after the estimation. */
    public double[] histogram(double[] input, Simulator simulator) {
        if (evolution == Evolution.EXACT) {
            return new EigenvectorCore(spectrum, design, simulator).histogram(entered(input));
        }
        try (StateVector state = simulator.newState(qubits)) {
            state.setAmplitudes(0, entered(input));
            state.apply(estimation);
            return IntStream.range(0, 1 << design.qubits())
                    .mapToObj(value -> state.amplitudes((long) design.reversed(value) << inputQubits, 1 << inputQubits))
                    .mapToDouble(parts -> Vectors.dot(parts, parts))
                    .toArray();
        }
    }
}
