package io.ketlane.hhl.internal.qsvt;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.exact.Peephole;
import io.ketlane.engine.internal.query.Oracle;
import io.ketlane.engine.internal.query.QuerySequence;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.internal.circuits.Core;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.hhl.internal.compiling.GateCompiler;
import io.ketlane.hhl.internal.compiling.GateCount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Applies a polynomial near 1/x to the singular values of an encoded matrix B, which gives the pseudo-inverse of B†.
 * From qubit 0 up it holds the input, the encoding's ancillas, and the signal qubit, whose two values see opposite
 * phases, so that their sum is the polynomial's real part.
 */
public final class QsvtCircuit extends SolverCircuit {
    /** Runs of queries take about this many pairs of amplitudes, a few hundredths of a second, between reports. */
    private static final double PAIRS_PER_REPORT = 3e7;
    /** What a query costs however small it is, in pairs. */
    private static final double OVERHEAD = 200;

    public final Encoding encoding;
    public final double alpha;
    private final Oracle oracle;
    private final double pairs;
    private final double scale;
    /** The one after each query. */
    private final double[] phases;

    private QsvtCircuit(Encoder encoder, BlockEncoding block, InversePolynomial polynomial) {
        super(block.oracle().indexQubits(), block.oracle().qubits() + 1, block.basis());
        encoding = encoder.kind;
        alpha = block.alpha();
        oracle = block.oracle();
        pairs = encoder.pairs();
        scale = polynomial.scale;
        phases = betweenReflections(Phases.of(polynomial::at, polynomial.degree));
    }

    /** {@code smallest} is a lower bound on the singular values, and {@code epsilon} the relative error allowed. */
    public static QsvtCircuit of(Encoder encoder, double smallest, double epsilon, Simulator simulator) {
        BlockEncoding block = encoder.build(simulator);
        return new QsvtCircuit(encoder, block, new InversePolynomial(smallest / block.alpha(), epsilon));
    }

    /**
     * A query is a reflection R, and {@code W = i e^(−iπZ/4) R e^(−iπZ/4)}. The outer two phases meet only the
     * ancillas' zero state, so they join. The factor i^d turns the imaginary part into the real one, or its negative.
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
    public double gain() {
        return 1 / (scale * alpha);
    }

    @Override
    public double seconds(int run, int threads) {
        return degree() * secondsPerQuery(encoding, pairs, threads);
    }

    public static double secondsPerQuery(Encoding encoding, double pairs, int threads) {
        double perPair =
                (encoding == Encoding.SPARSE || encoding == Encoding.PAULI ? 2e-9 : 1e-9) * (pairs > 1 << 20 ? 2 : 1);
        return (pairs + OVERHEAD) * perPair * (threads > 1 ? 1 : 2);
    }

    @Override
    public Core openCore(Simulator simulator) {
        QuerySequence sequence = new QuerySequence(oracle, simulator);
        int stride = (int) Math.ceil(PAIRS_PER_REPORT / (pairs + OVERHEAD));
        return new Core() {
            @Override
            public double[] apply(double[] amplitudes, DoubleConsumer progress) {
                sequence.start(amplitudes);
                for (int done = 0; done < degree(); done += stride) {
                    progress.accept((double) done / degree());
                    sequence.run(phases, done, Math.min(degree(), done + stride));
                }
                return sequence.amplitudes();
            }

            @Override
            public void close() {
                sequence.close();
            }
        };
    }

    @Override
    protected Circuit assemble(List<Unitary> head, int flag, List<Unitary> tail, boolean elementary) {
        int width = flag == NO_FLAG ? qubits : qubits + 1;
        Circuit.Builder circuit = Circuit.builder(width);
        List<Unitary> forward = new ArrayList<>();
        add(oracle.gates(), elementary, forward::add);
        List<Unitary> backward = GateCompiler.inverse(forward);
        GateCompiler.requireRoom((long) degree() * forward.size());
        opening(head, width, elementary).forEach(circuit::add);
        // Each query's global phase cancels the last one's. Without phases between them, so do the queries.
        double global = 0;
        for (int k = 0; k < degree(); k++) {
            if (k < degree() - 1) {
                (k % 2 == 0 ? forward : backward).forEach(circuit::add);
            } else {
                global += add(unless(flag, oracle.gates()), elementary, circuit::add);
            }
            global = Elementary.wrap(global + add(unless(flag, turn(phases[k])), elementary, circuit::add));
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
        GateCount turn = new GateCount(qubits);
        GateCompiler.stream(turn(phases[0]), turn);
        GateCount pair = new GateCount(qubits)
                .append(forward, 1)
                .append(turn, 1)
                .append(forward.reversed(), 1)
                .append(turn, 1);
        GateCount count = GateCount.of(qubits, opening(head, qubits, true))
                .append(pair, degree() / 2)
                .append(forward, 1)
                .append(turn, 1);
        closing(tail, qubits, true).forEach(count);
        Peephole.globalPhase(1).forEach(count);
        return count;
    }

    /** {@code exp(iφ Z (2Π − 1))}, where Π projects on the zero state of the encoding's ancillas. */
    private List<Unitary> turn(double phase) {
        List<Operation.Control> zeros = IntStream.range(inputQubits, signal())
                .mapToObj(qubit -> new Operation.Control(qubit, false))
                .toList();
        return List.of(
                Operation.of(Gate.rz(2 * phase), signal()),
                new Unitary(Gate.multiplexedRz(-4 * phase), List.of(signal()), zeros));
    }

    private List<Unitary> opening(List<Unitary> head, int width, boolean elementary) {
        return optimised(
                Stream.concat(head.stream(), Stream.of(Operation.of(Gate.H, signal())))
                        .toList(),
                width,
                elementary);
    }

    /** The X makes success an ancilla at 1, as it is in HHL. */
    private List<Unitary> closing(List<Unitary> tail, int width, boolean elementary) {
        return optimised(
                Stream.concat(Stream.of(Operation.of(Gate.H, signal()), Operation.of(Gate.X, signal())), tail.stream())
                        .toList(),
                width,
                elementary);
    }

    private int signal() {
        return qubits - 1;
    }

    private static List<Unitary> optimised(List<Unitary> gates, int width, boolean elementary) {
        return elementary ? GateCompiler.gatesOf(Peephole.optimise(GateCompiler.circuit(width, gates))) : gates;
    }

    /** Gives the global phase that is left out. */
    private static double add(List<Unitary> gates, boolean elementary, Consumer<Unitary> out) {
        if (elementary) {
            return GateCompiler.stream(gates, out);
        }
        gates.forEach(out);
        return 0;
    }

    private static List<Unitary> unless(int flag, List<Unitary> gates) {
        return flag == NO_FLAG
                ? gates
                : gates.stream().map(gate -> gate.controlledBy(flag, false)).toList();
    }
}
