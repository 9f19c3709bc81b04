package io.ketlane.gloa;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.machine.KernelProvider;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.gloa.internal.clifford.TCountSearch;
import io.ketlane.gloa.internal.gates.Alphabet;
import io.ketlane.gloa.internal.layouts.LayoutSearch;
import io.ketlane.gloa.internal.leaders.GateListSearch;
import io.ketlane.gloa.internal.leaders.GroupLeaders;
import io.ketlane.gloa.internal.search.Graph;
import io.ketlane.gloa.internal.search.Search;
import io.ketlane.gloa.internal.search.SearchOptions;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds a cheap circuit for a unitary on 1 to 5 qubits. One seed gives one result on any number of threads, unless the
 * time limit ends the search. Interrupting the calling thread ends it too, with the best circuit so far.
 */
public final class Synthesizer {
    /** How to search. */
    public enum Method {
        /** GLOA over layouts, with fitted angles, gate removal and restarts. It minimises two-qubit gates or T gates. */
        MEMETIC,
        /** The Group Leaders Optimization Algorithm as published. */
        GLOA
    }

    private final SearchOptions options;
    private final Coupling coupling;

    private Synthesizer(SearchOptions options, Coupling coupling) {
        this.options = options;
        this.coupling = coupling;
    }

    /** Starts with CX and U on all pairs, the memetic method, a fidelity of 1 − 1e-12, and a minute. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * The best circuit found.
     *
     * @throws InvalidInputException if the target is not unitary to 1e-6
     */
    public Synthesis synthesize(ComplexMatrix target) {
        Backend backend = KernelProvider.resolve(options.backend());
        Graph graph = coupling.on(Targets.qubitsOf(target));
        // The scalar backend checks each result: it shares no kernel with the search, and needs no warming up.
        try (Simulator simulator = Simulator.builder()
                .threads(1)
                .backend(Backend.SCALAR)
                .withoutBlas()
                .build()) {
            Search search = new Search(options, target, graph, simulator, backend);
            if (!search.offer(Circuit.builder(graph.qubits()).build())) {
                run(search);
            }
            return new Synthesis(search.result(), search.history());
        }
    }

    private void run(Search search) {
        Alphabet gates = options.gates();
        if (options.method() == Method.GLOA) {
            GroupLeaders.runAsPublished(search);
        } else if (gates.axes().size() >= 2 && gates.entangler().isPresent()) {
            LayoutSearch.run(search);
        } else if (gates.isCliffordT()) {
            TCountSearch.run(search);
        } else {
            GateListSearch.run(search);
        }
    }

    /** A search's options. */
    public static final class Builder {
        private GateSet gates = GateSet.CX_U;
        private boolean gatesChosen;
        private Coupling coupling = Coupling.ALL;
        private Method method = Method.MEMETIC;
        private GloaOptions gloa = GloaOptions.builder().build();
        private double fidelity = 1 - 1e-12;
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
            if (!(factor >= 0)) {
                throw new InvalidInputException("the patience cannot be " + factor);
            }
            patience = factor;
            return this;
        }

        /** When to stop and return the best circuit so far. */
        public Builder timeLimit(Duration limit) {
            if (!limit.isPositive()) {
                throw new InvalidInputException("the time limit must be positive");
            }
            timeLimit = limit;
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
            long nanos = timeLimit.toDays() > 36_500 ? Long.MAX_VALUE : timeLimit.toNanos();
            Consumer<Synthesis> listener = progress;
            return new Synthesizer(
                    new SearchOptions(
                            set.alphabet,
                            method,
                            gloa.parameters,
                            fidelity,
                            maxGates,
                            patience,
                            nanos,
                            seed,
                            threads,
                            backend,
                            best -> listener.accept(new Synthesis(best, List.of()))),
                    coupling);
        }
    }
}
