package io.ketlane.gloa.internal.synthesis;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.internal.algebra.Dense;
import java.util.stream.IntStream;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Applies a circuit to many columns at once. It uses the engine, so the check of a result shares no kernel with a
 * search.
 */
public final class ColumnSimulator implements AutoCloseable {
    /**
     * Below this many gates times amplitudes, the scalar kernels finish before the vector ones would have been
     * compiled.
     */
    private static final double LITTLE_WORK = 1e8;

    private final Simulator scalar =
            Simulator.builder().threads(1).backend(Backend.SCALAR).withoutBlas().build();
    private final Simulator.Builder fastOptions;
    private @Nullable Simulator fast;

    public ColumnSimulator(int threads, Backend backend) {
        fastOptions = Simulator.builder().threads(threads).backend(backend).withoutBlas();
    }

    Simulator scalar() {
        return scalar;
    }

    Dense unitary(Circuit circuit) {
        return Dense.of(suitedTo(circuit, 2 * circuit.qubits()).unitary(circuit));
    }

    /** The product of the circuit's matrix and some columns. */
    Dense apply(Circuit circuit, Dense columns) {
        int width =
                circuit.qubits() + Integer.numberOfTrailingZeros(BitUtil.findNextPositivePowerOfTwo(columns.columns));
        // The lowest qubits pick the column, so no gate has to move a vector's lanes.
        int stride = 1 << (width - circuit.qubits());
        Circuit wide = Circuit.builder(width)
                .append(
                        circuit,
                        IntStream.range(width - circuit.qubits(), width).toArray())
                .build();
        try (StateVector state = suitedTo(circuit, width).newState(width)) {
            state.setAmplitudes(
                    0, new Dense(columns.rows, stride).put(0, 0, columns).toInterleaved());
            state.apply(wide);
            return Dense.ofInterleaved(columns.rows, stride, state.amplitudes(0, 1 << width))
                    .block(0, 0, columns.rows, columns.columns);
        }
    }

    private Simulator suitedTo(Circuit circuit, int width) {
        if (Math.scalb((double) circuit.operations().size(), width) < LITTLE_WORK) {
            return scalar;
        } else if (fast == null) {
            fast = fastOptions.build();
        }
        return fast;
    }

    @Override
    public void close() {
        scalar.close();
        if (fast != null) {
            fast.close();
        }
    }
}
