package io.ketlane.engine;

import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.plan.tables.Probe;
import io.ketlane.engine.internal.run.Amplitudes;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.engine.internal.run.PauliReadout;
import io.ketlane.engine.internal.run.PauliSum;
import io.ketlane.internal.support.Seeds;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A circuit that one simulator plans once and runs many times. Each method takes the parameters' values in the order
 * of {@link Circuit#parameters}. Runs start from |0…0⟩ unless another state is {@link #startingFrom given}, and end before the
 * final measurements.
 */
public final class CompiledCircuit {
    private final Simulator simulator;
    private final Engine engine;
    private final Circuit circuit;
    private final CircuitPlans plans;

    /** Null for |0…0⟩. */
    private final @Nullable StateVector start;

    private final ToDoubleFunction<String> binding = this::valueOf;
    private double[] bound = {};

    private @Nullable Smaller smaller;

    /** The circuit without its unused qubits. If it has none, that is this one. */
    record Smaller(UsedQubits used, CompiledCircuit plan) {}

    CompiledCircuit(Simulator simulator, Circuit circuit) {
        this(simulator, new CircuitPlans(circuit), null);
    }

    private CompiledCircuit(Simulator simulator, CircuitPlans plans, @Nullable StateVector start) {
        this.simulator = simulator;
        this.plans = plans;
        this.start = start;
        engine = simulator.engine;
        circuit = plans.circuit;
    }

    /**
     * The same circuit and plans, with each run starting from a state of this simulator rather than from |0…0⟩. The state
     * is read anew at each run, so it must stay open.
     */
    @SuppressWarnings("ReferenceEquality")
    public CompiledCircuit startingFrom(StateVector state) {
        state.dataFor(simulator, circuit.qubits());
        if (state.engine != engine) {
            throw new InvalidInputException("a state that is only lent to a callback cannot be a start; copy it");
        } else if (circuit.operations().stream().anyMatch(Operation.Reset.class::isInstance)) {
            throw new InvalidInputException("the circuit resets a qubit, so from a given state it has no single final"
                    + " state; run it by trajectories");
        }
        return new CompiledCircuit(simulator, plans, state);
    }

    /** Prepares runs at many vectors of values, which threads share. */
    public Batch batch(double[]... points) {
        return new Batch(simulator, this, plans, points);
    }

    /** Runs into a new state. */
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

    /** Runs into an existing state, whose content is lost. */
    public void runInto(StateVector state, double... values) {
        Amplitudes data = state.dataFor(simulator, circuit.qubits());
        synchronized (engine) {
            synchronized (state.engine) {
                Plan plan = plan(forward());
                runFromStart(plan, bind(plan, values), data);
            }
        }
    }

    /** Applies the circuit, which must have only gates, to a state. */
    public void applyTo(StateVector state, double... values) {
        if (!plans.hasOnlyGates()) {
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
        Tally tally = new Tally(plans.parts, circuit.qubits());
        synchronized (engine) {
            synchronized (state.engine) {
                tally.addDraws(
                        outcomes -> engine.readout.sample(data, shots, Seeds.stream(seed, 0), outcomes),
                        plans.parts.initialBits());
            }
        }
        return tally.toCounts();
    }

    /** An expectation in the final state, which the simulator keeps for the next call. */
    public double expectation(Observable observable, double... values) {
        if (smaller() instanceof Smaller(UsedQubits used, CompiledCircuit plan) && plan.qubits() < qubits()) {
            return plan.expectation(used.observable(observable), values);
        }
        observable.sumFor(circuit.qubits());
        synchronized (engine) {
            return runIntoSpare(values).expectation(observable);
        }
    }

    /** An expectation and all its derivatives, by the adjoint method. It takes two states. */
    public Gradient gradient(Observable observable, double... values) {
        if (smaller() instanceof Smaller(UsedQubits used, CompiledCircuit plan) && plan.qubits() < qubits()) {
            return plan.gradient(used.observable(observable), values);
        }
        PauliSum sum = observable.sumFor(circuit.qubits());
        synchronized (engine) {
            Plan plan = plan(start == null ? Purpose.GRADIENT_FROM_ZERO : Purpose.GRADIENT);
            double[] slots = bind(plan, values);
            Amplitudes state = simulator.spareState(0, circuit.qubits()).data;
            Amplitudes costate = simulator.spareState(1, circuit.qubits()).data;
            runFromStart(plan, slots, state);
            double expectation = new PauliReadout(engine, sum, state).apply(costate);
            double[] sums = engine.executor.undo(plan, slots, state, costate);
            double[] totals = new double[values.length];
            ObjDoubleConsumer<String> byName = (name, part) -> totals[plans.position(name)] += part;
            ObjDoubleConsumer<Angle> byAngle = (angle, weight) -> angle.differentiate(binding, weight, byName);
            int at = 0;
            for (Probe probe : plan.probes()) {
                probe.report(sums, at, slots, binding, byAngle);
                at += probe.sums();
            }
            return new Gradient(expectation, circuit.parameters(), totals);
        }
    }

    /** The stages and memory passes of a run, as text for a person. */
    public String explain() {
        synchronized (engine) {
            return plan(forward()).explain();
        }
    }

    /** The same on a sibling of its simulator, with a copy of the start. */
    CompiledCircuit on(Simulator sibling) {
        CompiledCircuit copy = new CompiledCircuit(sibling, plans, start == null ? null : start.copyOnSibling(sibling));
        copy.smaller = new Smaller(UsedQubits.all(circuit), copy);
        return copy;
    }

    int qubits() {
        return circuit.qubits();
    }

    /** The final state, in memory that the simulator keeps for the next call. */
    StateVector runIntoSpare(double[] values) {
        synchronized (engine) {
            StateVector state = simulator.spareState(0, circuit.qubits());
            runInto(state, values);
            return state;
        }
    }

    Smaller smaller() {
        synchronized (engine) {
            if (smaller == null) {
                UsedQubits used = start == null ? UsedQubits.of(circuit, NoiseModel.NONE) : UsedQubits.all(circuit);
                smaller = new Smaller(
                        used, used.circuit().qubits() < circuit.qubits() ? simulator.compile(used.circuit()) : this);
            }
            return smaller;
        }
    }

    private void runFromStart(Plan plan, double[] slots, Amplitudes state) {
        if (start != null) {
            engine.copy(start.data, state);
        }
        engine.executor.run(plan, slots, state);
    }

    private Purpose forward() {
        return start == null ? Purpose.FROM_ZERO : Purpose.APPLY;
    }

    private Plan plan(Purpose purpose) {
        return plans.get(purpose, engine);
    }

    private double[] bind(Plan plan, double[] values) {
        plans.requireAll(values);
        bound = values;
        return plan.slots().bind(binding);
    }

    private double valueOf(String name) {
        return bound[plans.position(name)];
    }
}
