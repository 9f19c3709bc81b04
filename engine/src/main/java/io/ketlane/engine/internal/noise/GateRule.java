package io.ketlane.engine.internal.noise;

import io.ketlane.engine.InvalidInputException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A channel, and the gates that it follows. {@code NoiseRule} wraps it. An empty set allows any.
 *
 * @param gates their canonical names
 */
public record GateRule(ErrorChannel channel, Set<String> gates, Set<Integer> qubits, Set<List<Integer>> operands) {
    /** A channel after every gate. */
    public static GateRule of(ErrorChannel channel) {
        return new GateRule(channel, Set.of(), Set.of(), Set.of());
    }

    /** Where the channel acts after a call on declared qubits, as lists of places among its operands. */
    List<List<Integer>> places(GateCall call) {
        List<Integer> given = call.operands();
        boolean named = gates.isEmpty() ? !call.isMarker() : gates.contains(call.name());
        if (!named || given.isEmpty() || !(operands.isEmpty() || operands.contains(given))) {
            return List.of();
        }
        List<Integer> allowed = IntStream.range(0, given.size())
                .filter(i -> qubits.isEmpty() || qubits.contains(given.get(i)))
                .boxed()
                .toList();
        if (channel.qubits() == 1) {
            return allowed.stream().map(List::of).toList();
        } else if (allowed.size() < given.size()) {
            return List.of();
        } else if (channel.qubits() == ErrorChannel.ANY_WIDTH || channel.qubits() == given.size()) {
            return List.of(allowed);
        } else if (gates.isEmpty()) {
            return List.of();
        }
        throw new InvalidInputException("noise: the rule " + this + " has a channel on " + channel.qubits()
                + " qubits, but " + call.name() + " acts on " + given.size());
    }

    boolean acts() {
        return !channel.processes(1).isEmpty();
    }

    @Override
    public String toString() {
        return channel
                + (gates.isEmpty() ? "" : " for " + String.join(", ", gates))
                + (qubits.isEmpty() ? "" : " on qubits " + qubits)
                + (operands.isEmpty() ? "" : " with operands " + operands);
    }
}
