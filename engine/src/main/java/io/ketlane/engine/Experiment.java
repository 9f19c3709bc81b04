package io.ketlane.engine;

import io.ketlane.engine.internal.dispatch.ExperimentRunner;

/**
 * Runs of any circuit, with several readings from each. It finds out whether the circuit has one final state or needs
 * trajectories, leaves out the qubits that it never uses, and picks the method. Between runs it keeps the plan and the
 * state, so a sweep over parameters plans once. One thread at a time may use it.
 */
public final class Experiment implements AutoCloseable {
    private final Simulator simulator;
    private final Circuit circuit;
    private final ExperimentRunner runner;

    Experiment(Simulator simulator, Circuit circuit) {
        this.simulator = simulator;
        this.circuit = circuit;
        runner = new ExperimentRunner(simulator.dispatcher, circuit);
    }

    /** Runs the circuit, and reads what the options ask for. */
    public ExperimentResult run(ExperimentOptions options) {
        return new ExperimentResult(circuit.parameters(), runner.run(settingOf(options)));
    }

    /** Whether runs with these options differ from each other, by noise or by mid-circuit measurement. */
    public boolean isRandom(ExperimentOptions options) {
        return runner.isRandom(settingOf(options));
    }

    /**
     * The qubits of the state that a run with these options holds, to compare with {@link Simulator#maxQubits}. Those of a
     * density matrix count twice. The parameters need no values.
     */
    public int heldQubits(ExperimentOptions options) {
        return runner.heldQubits(settingOf(options));
    }

    /** The stages and memory passes of a run from |0…0⟩ without noise, as text for a person. */
    public String explain() {
        return runner.explain();
    }

    /** Makes the next run plan afresh, so that its time includes the planning. */
    public void forgetPlans() {
        runner.forgetPlans();
    }

    /** Frees the state that it keeps. */
    @Override
    public void close() {
        runner.close();
    }

    private ExperimentRunner.Setting settingOf(ExperimentOptions options) {
        return options.settingFor(simulator, circuit.qubits());
    }
}
