package io.ketlane.engine.internal.dispatch;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.method.Assessment;
import io.ketlane.engine.internal.method.Method;
import io.ketlane.engine.internal.reduce.QubitReduction;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * How a request will run, and why.
 *
 * @param candidates every method that was asked, with its answer
 */
public record MethodChoice<M extends Method>(
        Request request, QubitReduction reduction, M method, List<Candidate> candidates) {
    record Candidate(Method method, Assessment assessment) {}

    /** The circuit that the method gets. */
    Circuit circuit() {
        return reduction.circuit();
    }

    /** Whether both run the same circuit by the same method, so that they can share what is compiled. */
    @SuppressWarnings("ReferenceEquality")
    boolean runsAs(MethodChoice<?> other) {
        return method == other.method && circuit() == other.circuit();
    }

    /** One line for a person, such as {@code vector on 5 of 127 qubits: no other method applies}. */
    String explain() {
        StringJoiner others = new StringJoiner("; ").setEmptyValue("no other method applies");
        for (Candidate candidate : candidates) {
            String name = candidate.method.name();
            if (candidate.assessment instanceof Assessment.Refused(String reason)) {
                others.add(name + " cannot run it (" + reason + ")");
            } else if (candidates.size() > 1 && candidate.assessment instanceof Assessment.Accepted(double cost)) {
                others.add(String.format(Locale.ROOT, "%s costs %.2g", name, cost));
            }
        }
        String share = reduction.keepsAll() ? "" : reduction.used() + " of ";
        return method.name() + " on " + share + reduction.declared() + " qubits: " + others;
    }
}
