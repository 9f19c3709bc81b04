package io.ketlane.engine;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.method.Assessment;
import io.ketlane.engine.internal.method.PureMethod;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.method.Workload;
import io.ketlane.engine.internal.pauli.PauliSum;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.agrona.collections.LongLongConsumer;

/** A second method, which shares nothing with the planner or the kernels. It has only what the interfaces require. */
class NaiveMethod implements PureMethod {
    static final int MAX_QUBITS = 6;

    final AtomicInteger made = new AtomicInteger();
    final AtomicInteger open = new AtomicInteger();

    @Override
    public String name() {
        return "naive";
    }

    @Override
    public Assessment assess(Workload workload) {
        return workload.circuit().qubits() <= MAX_QUBITS
                ? new Assessment.Accepted(0)
                : new Assessment.Refused("it holds " + MAX_QUBITS + " qubits");
    }

    @Override
    public State newState(int qubits) {
        made.incrementAndGet();
        open.incrementAndGet();
        return new NaiveState(qubits);
    }

    private final class NaiveState implements State {
        private final int qubits;
        private double[] parts;

        NaiveState(int qubits) {
            this.qubits = qubits;
            parts = Reference.zero(qubits);
        }

        @Override
        public PureMethod method() {
            return NaiveMethod.this;
        }

        @Override
        public int qubits() {
            return qubits;
        }

        @Override
        public void reset() {
            parts = Reference.zero(qubits);
        }

        @Override
        public void apply(List<Unitary> operators) {
            for (Unitary gate : operators) {
                parts = Reference.apply(gate.gate().matrix(), gate.targets(), gate.controls(), parts);
            }
        }

        @Override
        public void copyFrom(State source) {
            parts = ((NaiveState) source).parts.clone();
        }

        @Override
        public Complex amplitude(long index) {
            return new Complex(parts[2 * (int) index], parts[2 * (int) index + 1]);
        }

        @Override
        public double[] weights(int... chosen) {
            double[] weights = new double[1 << chosen.length];
            for (int index = 0; index < 1 << qubits; index++) {
                int value = 0;
                for (int bit = 0; bit < chosen.length; bit++) {
                    value |= (index >> chosen[bit] & 1) << bit;
                }
                weights[value] += amplitude(index).absSquared();
            }
            return weights;
        }

        @Override
        public void sample(long shots, RandomGenerator random, LongLongConsumer outcomes) {
            double[] probabilities = probabilities(IntStream.range(0, qubits).toArray());
            SortedMap<Long, Long> counts = new TreeMap<>();
            for (long shot = 0; shot < shots; shot++) {
                int index = 0;
                for (double left = random.nextDouble(); left >= probabilities[index]; index++) {
                    left -= probabilities[index];
                }
                counts.merge((long) index, 1L, Long::sum);
            }
            counts.forEach(outcomes::accept);
        }

        @Override
        public double expectation(PauliSum observable) {
            return dot(parts, image(observable));
        }

        @Override
        public double variance(PauliSum observable) {
            double[] image = image(observable);
            return dot(image, image) - Math.pow(dot(parts, image), 2);
        }

        @Override
        public void close() {
            open.decrementAndGet();
        }

        private double[] image(PauliSum observable) {
            double[] sum = new double[parts.length];
            for (PauliTerm term : new Observable(observable).terms()) {
                double[] product = parts;
                for (int i = 0; i < term.qubits().size(); i++) {
                    Gate pauli =
                            List.of(Gate.X, Gate.Y, Gate.Z).get(term.letters().charAt(i) - 'X');
                    product = Reference.apply(
                            pauli.matrix(), List.of(term.qubits().get(i)), List.of(), product);
                }
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += term.coefficient() * product[i];
                }
            }
            return sum;
        }

        private static double dot(double[] a, double[] b) {
            return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
        }
    }
}
