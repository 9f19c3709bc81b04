package io.ketlane.hhl.internal.qsvt;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.exact.Peephole;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.query.Oracle;
import io.ketlane.engine.internal.query.QuerySequence;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.internal.circuits.CircuitSimulation;
import io.ketlane.hhl.internal.circuits.RoundGates;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.hhl.internal.compiling.GateCompiler;
import io.ketlane.hhl.internal.compiling.GateCount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Applies a polynomial near 1/x to the singular values of an encoded matrix B, which gives the pseudo-inverse of B†.
 * From qubit 0 up it holds the input, the encoding's ancillas, and the signal qubit, whose two values see opposite
 * phases, so that their sum is the polynomial's real part.
 */
public final class QsvtCircuit extends SolverCircuit {
    /** Progress is reported once the fused queries have visited this many pairs of amplitudes, in about 30 ms. */
    private static final double PAIRS_PER_REPORT = 3e7;
    /** The fixed cost of a fused query, in pairs of amplitudes. */
    private static final double OVERHEAD = 200;

    /** The fixed cost of a query by gates, in amplitudes. */
    private static final double GATE_OVERHEAD = 50;

    /** Progress is reported once the queries by gates have visited this many amplitudes, in about 30 ms. */
    private static final double AMPLITUDES_PER_REPORT = 1e6;

    /** The most queries times amplitudes in a small circuit. Its solution by gates then takes about 10 ms. */
    private static final double MAX_SMALL_WORK = 1 << 14;

    public final Encoding encoding;
    public final double alpha;
    private final Oracle oracle;
    private final double pairs;
    private final double scale;
    /** The phase that follows each query. */
    private final double[] phases;

    private QsvtCircuit(Encoder encoder, BlockEncoding block, InversePolynomial polynomial) {
        super(block.oracle().indexQubits(), block.oracle().qubits() + 1, block.basis());
        encoding = encoder.kind;
        alpha = block.alpha();
        oracle = block.oracle();
        pairs = encoder.pairs();
        scale = polynomial.scale;
        phases = betweenReflections(PhaseFactors.of(polynomial::at, polynomial.degree));
    }

    /** {@code smallest} is a lower bound on the singular values, and {@code epsilon} the relative error allowed. */
    public static QsvtCircuit of(Encoder encoder, double smallest, double epsilon, Simulator simulator) {
        BlockEncoding block = encoder.build(simulator);
        return new QsvtCircuit(encoder, block, new InversePolynomial(smallest / block.alpha(), epsilon));
    }

    /**
     * Converts {@link PhaseFactors}, which stand between rotations W, to phases that stand between queries. A query is
     * a reflection R, and {@code W = i e^(−iπZ/4) R e^(−iπZ/4)}, so each phase loses π/2. The first and the last phase
     * act only on the ancillas' zero state, so they join into one. The factor i^d turns the polynomial from the
     * imaginary part into the real one, and for d = 3 mod 4 negates it.
     */
    private static double[] betweenReflections(double[] rotations) {
        int degree = rotations.length - 1;
        double[] phases = new double[degree];
        Arrays.setAll(phases, k -> rotations[k + 1] - Math.PI / 2);
        phases[degree - 1] += rotations[0] + (degree % 4 == 3 ? Math.PI : 0);
        return phases;
    }

    public int degree() {
        return phases.length;
    }

    @Override
    public double amplitudeScale() {
        return 1 / (scale * alpha);
    }

    @Override
    public boolean hasShortcut() {
        return true;
    }

    @Override
    public double fusedSeconds(int run, int threads) {
        return degree() * secondsPerQuery(encoding, pairs, threads);
    }

    @Override
    public double gateSeconds(int threads) {
        return 4e-8 * degree() * (Math.scalb(1.0, qubits) + GATE_OVERHEAD);
    }

    @Override
    protected boolean hasFewGates() {
        return Math.scalb((double) degree(), qubits) <= MAX_SMALL_WORK;
    }

    /** A rough time for a fused query. */
    public static double secondsPerQuery(Encoding encoding, double pairs, int threads) {
        boolean scattered = encoding == Encoding.SPARSE || encoding == Encoding.PAULI;
        boolean outOfCache = pairs > 1 << 20;
        double perPair = (scattered ? 2e-9 : 1e-9) * (outOfCache ? 2 : 1);
        return (pairs + OVERHEAD) * perPair * (threads > 1 ? 1 : 2);
    }

    @Override
    public CircuitSimulation openFused(Simulator simulator) {
        QuerySequence sequence = new QuerySequence(oracle, simulator.backend(), simulator.threads());
        int stride = (int) Math.ceil(PAIRS_PER_REPORT / (pairs + OVERHEAD));
        return new CircuitSimulation() {
            @Override
            public double[] run(double[] input, DoubleConsumer progress) {
                sequence.start(beforeCore(input));
                for (int done = 0; done < degree(); done += stride) {
                    progress.accept((double) done / degree());
                    sequence.run(phases, done, Math.min(degree(), done + stride));
                }
                return afterCore(sequence.amplitudes());
            }

            @Override
            public void close() {
                sequence.close();
            }
        };
    }

    /**
     * The circuit has up to millions of queries, which differ only in their phases. So a pair of them is planned once,
     * with the phases as parameters, and is run again and again. The degree is odd, which leaves one last query.
     */
    @Override
    protected RoundGates plan(int flag, Simulator simulator) {
        int width = width(flag);
        List<Unitary> query = oracle.gates();
        List<Unitary> twoQueries = new ArrayList<>(query);
        twoQueries.addAll(parametricPhase(Angle.parameter("first"), flag));
        twoQueries.addAll(GateCompiler.inverse(query));
        twoQueries.addAll(parametricPhase(Angle.parameter("second"), flag));
        List<Unitary> ending = new ArrayList<>(unless(flag, query));
        ending.addAll(parametricPhase(Angle.of(phases[degree() - 1]), flag));
        ending.addAll(closing(basis.after(), width, false));

        CompiledCircuit start = simulator.compile(GateCompiler.circuit(width, opening(basis.before(), width, false)));
        CompiledCircuit pair = simulator.compile(GateCompiler.circuit(width, twoQueries));
        CompiledCircuit end = simulator.compile(GateCompiler.circuit(width, ending));
        int stride = 2 * (int) Math.ceil(AMPLITUDES_PER_REPORT / 2 / (Math.scalb(1.0, width) + GATE_OVERHEAD));
        return (state, progress) -> {
            start.applyTo(state);
            for (int done = 0; done < degree() - 1; done += 2) {
                if (done % stride == 0) {
                    progress.accept((double) done / degree());
                }
                pair.applyTo(state, phases[done], phases[done + 1]);
            }
            end.applyTo(state);
        };
    }

    @Override
    protected Circuit assemble(List<Unitary> head, int flag, List<Unitary> tail, boolean elementary) {
        int width = width(flag);
        Circuit.Builder circuit = Circuit.builder(width);
        List<Unitary> forward = new ArrayList<>();
        add(oracle.gates(), elementary, forward::add);
        List<Unitary> backward = GateCompiler.inverse(forward);
        GateCompiler.requireRoom((long) degree() * forward.size());
        opening(head, width, elementary).forEach(circuit::add);
        // A query and its inverse cancel where the flag turns off the phase between them, so only the last query needs
        // the flag as a control. Their global phases cancel in any case.
        double global = 0;
        for (int k = 0; k < degree(); k++) {
            Interrupts.check();
            if (k < degree() - 1) {
                (k % 2 == 0 ? forward : backward).forEach(circuit::add);
            } else {
                global += add(unless(flag, oracle.gates()), elementary, circuit::add);
            }
            global = Elementary.wrap(global + add(unless(flag, projectorPhase(phases[k])), elementary, circuit::add));
        }
        closing(tail, width, elementary).forEach(circuit::add);
        if (elementary) {
            Peephole.globalPhase(global).forEach(circuit::add);
        }
        return circuit.build();
    }

    @Override
    protected GateCount count(List<Unitary> head, List<Unitary> tail) {
        GateCount forward = new GateCount(qubits);
        GateCompiler.stream(oracle.gates(), forward);
        GateCount phase = new GateCount(qubits);
        GateCompiler.stream(projectorPhase(phases[0]), phase);
        GateCount pair = new GateCount(qubits)
                .append(forward, 1)
                .append(phase, 1)
                .append(forward.reversed(), 1)
                .append(phase, 1);
        GateCount count = GateCount.of(qubits, opening(head, qubits, true))
                .append(pair, degree() / 2)
                .append(forward, 1)
                .append(phase, 1);
        closing(tail, qubits, true).forEach(count);
        Peephole.globalPhase(1).forEach(count);
        return count;
    }

    /** {@code exp(iφ Z (2Π − 1))}, where Π projects on the zero state of the encoding's ancillas. */
    private List<Unitary> projectorPhase(double phase) {
        return List.of(
                Operation.of(Gate.rz(2 * phase), signal()),
                new Unitary(Gate.multiplexedRz(-4 * phase), List.of(signal()), ancillasAtZero()));
    }

    /** The same unitary as {@link #projectorPhase}, with the angle in a single RZ, so that it can be a parameter. */
    private List<Unitary> parametricPhase(Angle phase, int flag) {
        Unitary flip = new Unitary(Gate.X, List.of(signal()), ancillasAtZero());
        Unitary rotation = Operation.of(Gate.rz(phase.times(2)), signal());
        return List.of(flip, flag == NO_FLAG ? rotation : rotation.controlledBy(flag, false), flip);
    }

    private List<Operation.Control> ancillasAtZero() {
        return IntStream.range(inputQubits, signal())
                .mapToObj(qubit -> new Operation.Control(qubit, false))
                .toList();
    }

    private List<Unitary> opening(List<Unitary> head, int width, boolean elementary) {
        return optimised(joined(head, List.of(Operation.of(Gate.H, signal()))), width, elementary);
    }

    /** The X makes success an ancilla at 1, as it is in HHL. */
    private List<Unitary> closing(List<Unitary> tail, int width, boolean elementary) {
        return optimised(
                joined(List.of(Operation.of(Gate.H, signal()), Operation.of(Gate.X, signal())), tail),
                width,
                elementary);
    }

    private int signal() {
        return qubits - 1;
    }

    private static List<Unitary> optimised(List<Unitary> gates, int width, boolean elementary) {
        return elementary ? GateCompiler.gatesOf(Peephole.optimise(GateCompiler.circuit(width, gates))) : gates;
    }

    /** Writes the gates, in elementary ones if asked, and gives the global phase that those leave out. */
    private static double add(List<Unitary> gates, boolean elementary, Consumer<Unitary> out) {
        if (elementary) {
            return GateCompiler.stream(gates, out);
        }
        gates.forEach(out);
        return 0;
    }

    /** The same gates, acting only where the flag is 0. */
    private static List<Unitary> unless(int flag, List<Unitary> gates) {
        return flag == NO_FLAG
                ? gates
                : gates.stream().map(gate -> gate.controlledBy(flag, false)).toList();
    }
}
