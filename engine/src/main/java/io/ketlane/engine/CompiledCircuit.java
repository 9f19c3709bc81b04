package io.ketlane.engine;

import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.run.Amplitudes;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.engine.internal.run.PauliReadout;
import io.ketlane.engine.internal.run.PauliSum;
import io.ketlane.internal.support.Seeds;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.agrona.collections.Object2IntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A circuit that one simulator plans once and runs many times. Each method takes the parameters' values in the order
 * of {@link Circuit#parameters}. States are those before the final measurements.
 */
public final class CompiledCircuit {
    private final Simulator simulator;
    private final Engine engine;
    private final Circuit circuit;
    private final FinalMeasurements parts;
    private final List<Operation.Unitary> gates;
    private final boolean onlyGates;
    private final Object2IntHashMap<String> positions = new Object2IntHashMap<>(-1);
    private final Map<Purpose, Plan> plans = new EnumMap<>(Purpose.class);
    private final ToDoubleFunction<String> binding = this::valueOf;
    private double[] bound = {};

    private @Nullable Smaller smaller;

    /** The circuit without its unused qubits, or with no plan if it has none. */
    private record Smaller(UsedQubits used, @Nullable CompiledCircuit plan) {}

    CompiledCircuit(Simulator simulator, Circuit circuit) {
        this.simulator = simulator;
        this.circuit = circuit;
        engine = simulator.engine;
        parts = FinalMeasurements.of(circuit);
        gates = parts.gates();
        onlyGates = gates.size() == circuit.operations().size();
        circuit.parameters().forEach(name -> positions.put(name, positions.size()));
    }

    /** Runs from |0…0⟩ into a new state. */
    public StateVector run(double... values) {
        synchronized (engine) {
            StateVector state = new StateVector(simulator, engine.allocate(circuit.qubits()));
            try {
                runInto(state, values);
            } catch (RuntimeException e) {
                state.close();
                throw e;
            }
            return state;
        }
    }

    /** Runs from |0…0⟩ into an existing state, whose content is lost. */
    public void runInto(StateVector state, double... values) {
        Amplitudes data = state.dataFor(simulator, circuit.qubits());
        synchronized (engine) {
            synchronized (state.engine) {
                Plan plan = plan(Purpose.FROM_ZERO);
                engine.executor.run(plan, bind(plan, values), data);
            }
        }
    }

    /** Applies the circuit, which must have only gates, to a state. */
    public void applyTo(StateVector state, double... values) {
        if (!onlyGates) {
            throw new InvalidInputException(
                    "only a circuit of gates can be applied to a state; this one measures or resets");
        }
        Amplitudes data = state.dataFor(simulator, circuit.qubits());
        synchronized (engine) {
            synchronized (state.engine) {
                Plan plan = plan(Purpose.APPLY);
                engine.executor.run(plan, bind(plan, values), data);
            }
        }
    }

    /** Makes the circuit's final measurements on many copies of a state that it gave. */
    public Counts measure(StateVector state, long shots, long seed) {
        Amplitudes data = state.dataFor(simulator, circuit.qubits());
        Counts.checkShots(shots);
        Tally tally = new Tally(parts, circuit.qubits());
        synchronized (engine) {
            synchronized (state.engine) {
                tally.addDraws(
                        outcomes -> engine.readout.sample(data, shots, Seeds.stream(seed, 0), outcomes),
                        parts.initialBits());
            }
        }
        return tally.toCounts();
    }

    /** An expectation in the final state, which the simulator keeps for the next call. */
    public double expectation(Observable observable, double... values) {
        if (smaller() instanceof Smaller(UsedQubits used, CompiledCircuit plan) && plan != null) {
            return plan.expectation(used.observable(observable), values);
        }
        observable.sumFor(circuit.qubits());
        synchronized (engine) {
            StateVector state = simulator.spareState(0, circuit.qubits());
            runInto(state, values);
            return state.expectation(observable);
        }
    }

    /** An expectation and all its derivatives, by the adjoint method. It takes two states, and needs f64. */
    public Gradient gradient(Observable observable, double... values) {
        if (simulator.precision() != Precision.F64) {
            throw new InvalidInputException("gradients need f64 precision");
        } else if (smaller() instanceof Smaller(UsedQubits used, CompiledCircuit plan) && plan != null) {
            return plan.gradient(used.observable(observable), values);
        }
        PauliSum sum = observable.sumFor(circuit.qubits());
        synchronized (engine) {
            StateVector state = simulator.spareState(0, circuit.qubits());
            runInto(state, values);
            StateVector costate = simulator.spareState(1, circuit.qubits());
            double expectation = new PauliReadout(engine, sum, state.data).apply(costate.data);
            Plan plan = plan(Purpose.GRADIENT);
            double[] slots = bind(plan, values);
            double[] sums = engine.executor.runProbed(plan, slots, state.data, costate.data);
            double[] totals = new double[values.length];
            for (int i = 0; i < plan.probes().size(); i++) {
                plan.probes()
                        .get(i)
                        .report(
                                sums,
                                3 * i,
                                slots,
                                binding,
                                (angle, weight) -> angle.differentiate(
                                        binding, weight, (name, part) -> totals[position(name)] += part));
            }
            Map<String, Double> derivatives = LinkedHashMap.newLinkedHashMap(totals.length);
            for (int i = 0; i < totals.length; i++) {
                derivatives.put(circuit.parameters().get(i), totals[i]);
            }
            return new Gradient(expectation, derivatives);
        }
    }

    /** The stages and memory passes of a run from |0…0⟩, as text for a person. */
    public String explain() {
        synchronized (engine) {
            return plan(Purpose.FROM_ZERO).explain();
        }
    }

    private Smaller smaller() {
        synchronized (engine) {
            if (smaller == null) {
                UsedQubits used = UsedQubits.of(circuit, NoiseModel.NONE);
                smaller = new Smaller(
                        used, used.circuit().qubits() < circuit.qubits() ? simulator.compile(used.circuit()) : null);
            }
            return smaller;
        }
    }

    private Plan plan(Purpose purpose) {
        Plan plan = plans.get(purpose);
        if (plan == null) {
            List<Operation.Unitary> planned = purpose == Purpose.GRADIENT
                    ? gates.reversed().stream().map(Operation.Unitary::inverse).toList()
                    : gates;
            plan = engine.plan(planned, circuit.qubits(), purpose);
            plans.put(purpose, plan);
        }
        return plan;
    }

    private double[] bind(Plan plan, double[] values) {
        if (values.length < positions.size()) {
            throw new InvalidInputException(
                    "the parameter " + circuit.parameters().get(values.length) + " has no value");
        } else if (values.length > positions.size()) {
            throw new InvalidInputException(
                    "the circuit has " + positions.size() + " parameters, not " + values.length);
        }
        bound = values;
        return plan.slots().bind(binding);
    }

    private double valueOf(String name) {
        return bound[position(name)];
    }

    private int position(String name) {
        return positions.getValue(name);
    }
}
