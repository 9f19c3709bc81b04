package io.ketlane.engine.internal.method.vector;

import io.ketlane.engine.Angle;
import io.ketlane.engine.internal.access.Representations;
import io.ketlane.engine.internal.method.CompiledGates;
import io.ketlane.engine.internal.method.Derivatives;
import io.ketlane.engine.internal.method.PureMethod;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.plan.tables.Probe;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.engine.internal.run.FlipGroups;
import io.ketlane.engine.internal.run.PauliReadout;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Gates that run by a {@link Plan}. Planning comes before the lock is taken, so it holds up no other call.
 *
 * @param recurring whether each state that they run on keeps their tables
 */
record VectorGates(VectorMethod method, GatePlans plans, boolean recurring) implements CompiledGates {
    @Override
    public void run(State state, @Nullable State start, double[] values) {
        run(plan(forward(start == null)), (VectorState) state, (VectorState) start, values);
    }

    @Override
    public void applyTo(State state, double[] values) {
        run(plan(Purpose.APPLY), (VectorState) state, null, values);
    }

    @Override
    public double expectation(PauliSum observable, @Nullable State start, double[] values) {
        Plan plan = plan(forward(start == null));
        try (var _ = method.engine.lock.take()) {
            VectorState state = method.spare(0, plans.qubits);
            run(plan, state, (VectorState) start, values);
            return state.expectation(observable);
        }
    }

    /** By the adjoint method. */
    @Override
    public Derivatives gradient(PauliSum observable, @Nullable State start, double[] values) {
        FlipGroups groups = FlipGroups.of(observable);
        Plan plan = plan(start == null ? Purpose.GRADIENT_FROM_ZERO : Purpose.GRADIENT);
        Engine engine = method.engine;
        try (var _ = engine.lock.take()) {
            BoundValues binding = method.binding.set(plans, values);
            double[] slots = plan.slots().bind(binding);
            VectorState state = method.spare(0, plans.qubits);
            VectorState costate = method.spare(1, plans.qubits);
            if (start != null) {
                state.copyFrom(start);
            }
            engine.executor.run(plan, slots, state.data);
            double expectation = new PauliReadout(engine, groups, state.data).apply(costate.data);
            double[] sums = engine.executor.undo(plan, slots, state.data, costate.data);
            return new Derivatives(expectation, byParameter(plan, sums, slots, binding, values.length));
        }
    }

    @Override
    public CompiledGates on(PureMethod sibling) {
        return new VectorGates((VectorMethod) sibling, plans, recurring);
    }

    @Override
    public String explain(boolean fromZero) {
        return plan(forward(fromZero)).explain();
    }

    /** The chain rule, from the probes' sums to the gates' angles, and from those to the parameters. */
    private double[] byParameter(Plan plan, double[] sums, double[] slots, BoundValues binding, int parameters) {
        double[] totals = new double[parameters];
        ObjDoubleConsumer<String> byName = (name, part) -> totals[plans.position(name)] += part;
        ObjDoubleConsumer<Angle> byAngle =
                (angle, weight) -> Representations.treeOf(angle).differentiate(binding, weight, byName);
        int at = 0;
        for (Probe probe : plan.probes()) {
            probe.report(sums, at, slots, binding, byAngle);
            at += probe.sums();
        }
        return totals;
    }

    /** The values are bound first, so that a bad one leaves the state as it was. */
    private void run(Plan plan, VectorState state, @Nullable VectorState start, double[] values) {
        Engine engine = state.engine;
        Engine other = start == null ? engine : start.engine;
        try (var _ = engine.older(other).lock.take();
                var _ = engine.younger(other).lock.take()) {
            double[] slots = plan.slots().bind(state.method().binding.set(plans, values));
            if (start != null) {
                state.copyFrom(start);
            }
            (recurring ? state.residentExecutor(plan) : engine.executor).run(plan, slots, state.data);
        }
    }

    private Plan plan(Purpose purpose) {
        return plans.get(purpose, method.engine);
    }

    private static Purpose forward(boolean fromZero) {
        return fromZero ? Purpose.FROM_ZERO : Purpose.APPLY;
    }
}
