package io.ketlane.engine.internal.method.vector;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.run.Engine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Some gates' plans, each made when it is first wanted. Plans hold no native memory, so sibling engines share them. */
final class GatePlans {
    private static final int PURPOSES = Purpose.values().length;

    final int qubits;
    private final List<Unitary> gates;
    private final Map<String, Integer> positions = new HashMap<>();
    private final AtomicReferenceArray<@Nullable Plan> plans = new AtomicReferenceArray<>(PURPOSES);

    GatePlans(List<Unitary> gates, int qubits, List<String> parameters) {
        this.gates = gates;
        this.qubits = qubits;
        for (String name : parameters) {
            positions.put(name, positions.size());
        }
    }

    /** Threads that ask at once may each plan, since waiting for another's planning could not be interrupted. */
    @SuppressWarnings("EnumOrdinal")
    Plan get(Purpose purpose, Engine engine) {
        Plan known = plans.get(purpose.ordinal());
        if (known != null) {
            return known;
        }
        Plan plan = engine.plan(gates, qubits, purpose);
        Plan earlier = plans.compareAndExchange(purpose.ordinal(), null, plan);
        return earlier == null ? plan : earlier;
    }

    /** A parameter's place among the values. */
    int position(String name) {
        return Objects.requireNonNull(positions.get(name));
    }
}
