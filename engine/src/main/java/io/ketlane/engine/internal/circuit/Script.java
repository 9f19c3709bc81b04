package io.ketlane.engine.internal.circuit;

import io.ketlane.engine.Operation;
import java.util.BitSet;
import java.util.List;

/** A program whose operations are decided as it runs, by classical code. It may run on several threads at once. */
public interface Script {
    /** What a script drives. */
    interface Machine {
        void apply(Operation.Unitary gate);

        boolean measure(int qubit);

        void reset(int qubit);
    }

    /**
     * How a run ended.
     *
     * @param waiting measurements that nothing has depended on, which one state can serve for every shot
     * @param added whether those stand in for measurements that the program lacks
     */
    record Ending(BitSet bits, List<Operation.Measure> waiting, boolean added) {}

    /** Runs it from the start. The same outcomes lead to the same calls. */
    Ending run(Machine machine);

    /** The qubits that a gate may reach. */
    BitSet touched();

    /** Where in its file the list of operations ends, for a message. */
    String place();
}
