package io.ketlane.gloa;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.KernelProvider;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.gloa.internal.synthesis.AccuracyGoal;
import io.ketlane.gloa.internal.synthesis.ColumnSimulator;
import io.ketlane.gloa.internal.synthesis.MeasuredCircuit;
import io.ketlane.gloa.internal.synthesis.SynthesisRequest;
import io.ketlane.gloa.internal.synthesis.SynthesisRun;
import io.ketlane.gloa.internal.synthesis.SynthesisTarget;
import io.ketlane.gloa.internal.synthesis.search.Deadline;
import io.ketlane.gloa.internal.synthesis.search.SearchOptions;
import io.ketlane.gloa.internal.synthesis.search.Uninterruptibly;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Finds a cheap circuit for a unitary or an isometry on 1 to 10 qubits, or for a state on up to 18. An exact
 * decomposition gives an answer over every universal gate set, and on up to 5 qubits a search tries to beat it. One
 * seed gives one result on any number of threads, unless the time limit ends the search. Interrupting the calling
 * thread ends it too, with the best circuit so far, and leaves the interrupt set. That is the empty circuit if a long
 * decomposition had to be given up.
 */
public final class Synthesizer {
    /** How to search. */
    public enum Method {
        /**
         * GLOA over layouts, with fitted angles, gate removal and restarts. It minimises two-qubit gates or T gates.
         */
        MEMETIC,
        /** The Group Leaders Optimization Algorithm as published. */
        GLOA
    }

    private final SearchOptions options;
    private final AccuracyGoal goal;
    private final Coupling coupling;
    private final Consumer<Synthesis> progress;

    private Synthesizer(SearchOptions options, AccuracyGoal goal, Coupling coupling, Consumer<Synthesis> progress) {
        this.options = options;
        this.goal = goal;
        this.progress = progress;
        this.coupling = coupling;
    }

    /** Starts with CX and U on all pairs, the memetic method, a fidelity of 1 − 1e-12, and a minute. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * The best circuit found for a unitary. A single row or column is a state to prepare from |0…0⟩, and is normalised
     * and padded with zeros. A tall matrix is an isometry: the circuit's first columns.
     *
     * @throws InvalidInputException if a matrix is further from orthonormal columns than both 1e-6 and what the
     *     goal allows
     */
    public Synthesis synthesize(ComplexMatrix target) {
        return answer((_, deadline) -> deadline.despiteInterrupt(() -> SynthesisTarget.of(target, goal)));
    }

    /** The same for a circuit's matrix, without its final measurements. Its own gates are one of the candidates. */
    public Synthesis synthesize(Circuit target) {
        return answer((simulator, _) -> Uninterruptibly.call(() -> SynthesisTarget.of(target, simulator)));
    }

    /** The target is read whatever interrupts come, since without it there is no best circuit to return. */
    private Synthesis answer(BiFunction<ColumnSimulator, Deadline, SynthesisTarget> source) {
        Deadline deadline = Deadline.after(options.timeLimit());
        SynthesisRequest request =
                new SynthesisRequest(options, goal, best -> progress.accept(new Synthesis(best, List.of())));
        try (ColumnSimulator simulator =
                new ColumnSimulator(options.threads(), KernelProvider.resolve(options.backend()))) {
            SynthesisTarget target = source.apply(simulator, deadline);
            List<MeasuredCircuit> answers =
                    new SynthesisRun(target, request, coupling.on(target.qubits()), simulator, deadline).run();
            return new Synthesis(answers.getLast(), answers.subList(0, answers.size() - 1));
        }
    }

    /** A search's options. */
    public static final class Builder {
        private static final double DEFAULT_FIDELITY = 1 - 1e-12;

        private GateSet gates = GateSet.CX_U;
        private boolean gatesChosen;
        private Coupling coupling = Coupling.ALL;
        private Method method = Method.MEMETIC;
        private GloaOptions gloa = GloaOptions.builder().build();
        private double fidelity;
        private double epsilon = Double.POSITIVE_INFINITY;
        private int maxGates = Integer.MAX_VALUE;
        private double patience = 1;
        private Duration timeLimit = Duration.ofMinutes(1);
        private long seed;
        private int threads = Runtime.getRuntime().availableProcessors();
        private Backend backend = Backend.AUTO;
        private Consumer<Synthesis> progress = _ -> {};

        private Builder() {}

        /** The gates to use. {@link Method#GLOA} defaults to {@link GateSet#PAPER}. */
        public Builder gates(GateSet set) {
            gates = set;
            gatesChosen = true;
            return this;
        }

        /** The pairs that two-qubit gates may join. */
        public Builder coupling(Coupling pairs) {
            coupling = pairs;
            return this;
        }

        /** The method. */
        public Builder method(Method search) {
            method = search;
            return this;
        }

        /** The parameters of {@link Method#GLOA}. */
        public Builder gloa(GloaOptions parameters) {
            gloa = parameters;
            return this;
        }

        /** The trace fidelity to reach. A lower one buys a shorter circuit, and 1 asks for all that rounding allows. */
        public Builder fidelity(double least) {
            if (!(least > 0 && least <= 1)) {
                throw new InvalidInputException("the fidelity must be above 0 and at most 1, not " + least);
            }
            fidelity = least;
            return this;
        }

        /**
         * The greatest operator distance from the target, up to a phase. It takes the default fidelity's place, and
         * holds beside one that is given.
         */
        public Builder epsilon(double greatest) {
            epsilon = OptionChecks.epsilon(greatest);
            return this;
        }

        /** The most gates of any kind. For {@link Method#GLOA} it is the length of a string, 20 by default. */
        public Builder maxGates(int count) {
            if (count < 1) {
                throw new InvalidInputException("the most gates must be at least 1, not " + count);
            }
            maxGates = count;
            return this;
        }

        /** Scales how long the memetic method goes on looking for something shorter after its last success. */
        public Builder patience(double factor) {
            patience = OptionChecks.patience(factor);
            return this;
        }

        /**
         * When to stop searching and return the best circuit so far. An exact decomposition is finished in any case.
         */
        public Builder timeLimit(Duration limit) {
            timeLimit = OptionChecks.time(limit);
            return this;
        }

        /** The seed. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** The number of threads. */
        public Builder threads(int count) {
            threads = Workers.checkThreads(count);
            return this;
        }

        /** The kernels to use. */
        public Builder backend(Backend kernels) {
            backend = kernels;
            return this;
        }

        /** Gets the best circuit so far on the calling thread, when it changes and a few times a second. */
        public Builder progress(Consumer<Synthesis> listener) {
            progress = listener;
            return this;
        }

        /** The synthesizer, which may be used many times. */
        public Synthesizer build() {
            GateSet set = gatesChosen || method == Method.MEMETIC ? gates : GateSet.PAPER;
            AccuracyGoal goal = new AccuracyGoal(
                    fidelity == 0 && Double.isInfinite(epsilon) ? DEFAULT_FIDELITY : fidelity, epsilon);
            return new Synthesizer(
                    new SearchOptions(
                            set.allowed,
                            method == Method.GLOA,
                            gloa.parameters,
                            goal.fidelity(),
                            maxGates,
                            patience,
                            timeLimit,
                            seed,
                            threads,
                            backend,
                            _ -> {}),
                    goal,
                    coupling,
                    progress);
        }
    }
}
