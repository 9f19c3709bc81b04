package io.ketlane.engine.internal.dispatch;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.circuit.FinalMeasurements;
import io.ketlane.engine.internal.method.CompiledGates;
import io.ketlane.engine.internal.method.Derivatives;
import io.ketlane.engine.internal.method.Histogram;
import io.ketlane.engine.internal.method.ParameterValues;
import io.ketlane.engine.internal.method.PureMethod;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.program.Siblings;
import io.ketlane.engine.internal.program.Tally;
import io.ketlane.internal.support.Seeds;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs of a circuit that has one final state for each set of values. It is compiled once. */
public final class SingleState {
    final MethodChoice<PureMethod> choice;
    private final Dispatcher dispatcher;
    private final FinalMeasurements parts;
    private final CompiledGates gates;
    private final List<String> parameters;

    /** Null for |0…0⟩. */
    private final @Nullable State start;

    /** What {@link #forReading} gave. Threads may race to make one, since they make the same. */
    private volatile @Nullable SingleState forExpectations;

    private volatile @Nullable SingleState forGradients;

    SingleState(Dispatcher dispatcher, MethodChoice<PureMethod> choice) {
        this(dispatcher, choice, CircuitExtras.finalMeasurements(choice.circuit()), null);
    }

    private SingleState(
            Dispatcher dispatcher,
            MethodChoice<PureMethod> choice,
            FinalMeasurements parts,
            @Nullable CompiledGates compiled) {
        this.dispatcher = dispatcher;
        this.choice = choice;
        this.parts = parts;
        parameters = choice.circuit().parameters();
        start = choice.request().initial();
        gates = compiled != null ? compiled : choice.method().compile(parts.gates(), qubits(), parameters);
    }

    /** How many qubits its states have. */
    public int qubits() {
        return choice.circuit().qubits();
    }

    /** The same compiled gates, from a state of the caller's. This must be a run of the whole state. */
    public SingleState startingFrom(State state) {
        if (hasReset(choice.circuit())) {
            throw new InvalidInputException("the circuit resets a qubit, so from a given state it has no single final"
                    + " state; run it by trajectories");
        }
        return as(dispatcher.choosePure(choice.request().startingFrom(state)));
    }

    /** The same circuit for a caller who wants only numbers, which may allow fewer qubits or another method. */
    public SingleState forReading(boolean gradient) {
        SingleState known = gradient ? forGradients : forExpectations;
        if (known == null) {
            known = as(
                    dispatcher.choosePure(choice.request().withWholeState(false).withGradient(gradient)));
            if (gradient) {
                forGradients = known;
            } else {
                forExpectations = known;
            }
        }
        return known;
    }

    /** Overwrites a state of its method with the final state. */
    public void run(State state, double[] values) {
        ParameterValues.requireAll(parameters, values);
        gates.run(state, start, values);
    }

    /** Applies the circuit to whatever a state of its method holds. */
    public void applyTo(State state, double[] values) {
        if (parts.body().size() != choice.circuit().operations().size()) {
            throw new InvalidInputException(
                    "only a circuit of gates can be applied to a state; this one measures or resets");
        }
        ParameterValues.requireAll(parameters, values);
        gates.applyTo(state, values);
    }

    /** Makes the final measurements on many copies of a state that {@link #run} gave. */
    public Histogram measure(State state, long shots, long seed) {
        Histogram.checkShots(shots);
        Tally tally = new Tally(parts);
        tally.addDraws(outcomes -> state.sample(shots, Seeds.stream(seed, 0), outcomes), parts.initialBits());
        return tally.toHistogram();
    }

    public double expectation(PauliSum observable, double[] values) {
        PauliSum placed = choice.reduction().observable(observable);
        ParameterValues.requireAll(parameters, values);
        return gates.expectation(placed, start, values);
    }

    public Derivatives gradient(PauliSum observable, double[] values) {
        PauliSum placed = choice.reduction().observable(observable);
        ParameterValues.requireAll(parameters, values);
        return gates.gradient(placed, start, values);
    }

    /** How a run goes, as lines for a person. */
    public String explain() {
        return gates.explain(start == null);
    }

    public List<String> parameters() {
        return parameters;
    }

    /** A reset before a qubit's first gate does nothing to |0…0⟩, but measures any other state. */
    static boolean hasReset(Circuit circuit) {
        return circuit.operations().stream().anyMatch(Operation.Reset.class::isInstance);
    }

    /** One instance of its method for each thread that a loop over this many points should use. */
    Siblings siblings(int points) {
        return new Siblings(
                choice.method(), dispatcher.pool, points > 1 && choice.method().runsSideBySide(qubits()));
    }

    /** The same on a sibling of its method, with a copy of the start, which closing the sibling frees. */
    SingleState on(PureMethod sibling) {
        Request request = choice.request().startingFrom(start == null ? null : sibling.copyOf(start));
        MethodChoice<PureMethod> moved = new MethodChoice<>(request, choice.reduction(), sibling, choice.candidates());
        return new SingleState(dispatcher, moved, parts, gates.on(sibling));
    }

    private SingleState as(MethodChoice<PureMethod> other) {
        return other.runsAs(choice)
                ? new SingleState(dispatcher, other, parts, gates)
                : new SingleState(dispatcher, other);
    }
}
