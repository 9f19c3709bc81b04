package io.ketlane.gloa.internal.synthesis.fitting;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.gloa.internal.synthesis.fitting.FitGate.Freedom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;

/** A circuit with the same gates as another, and the angles that a fit moved them to. */
public record FittedCircuit(Circuit circuit, double infidelity) {
    private static final int MAX_ANGLES = 4_000;

    public static FittedCircuit of(Circuit circuit, Fitter fitter, Fitter.StopRule effort) {
        List<Unitary> gates = new ArrayList<>();
        for (Operation operation : circuit.bind(Map.of()).operations()) {
            if (!(operation instanceof Unitary gate)) {
                throw new InvalidInputException("only a circuit of gates can be fitted");
            }
            gates.add(gate);
        }
        List<FitGate> list = new ArrayList<>();
        gates.forEach(gate -> addFitGates(gate, true, list));
        if (list.stream().filter(fitGate -> fitGate.freedom() != Freedom.FIXED).count() > MAX_ANGLES) {
            throw new InvalidInputException("the circuit has more than the limit of " + MAX_ANGLES + " angles");
        }
        FitGate[] fitGates = list.toArray(FitGate[]::new);
        double infidelity = fitter.fit(fitGates, Fitter.EXACT, effort);
        PrimitiveIterator.OfDouble angles = Arrays.stream(fitGates)
                .filter(fitGate -> fitGate.freedom() != Freedom.FIXED)
                .mapToDouble(FitGate::angle)
                .iterator();
        Circuit.Builder fitted = Circuit.builder(circuit.qubits());
        gates.forEach(
                gate -> fitted.add(new Unitary(withAngles(gate.gate(), angles), gate.targets(), gate.controls())));
        return new FittedCircuit(fitted.build(), infidelity);
    }

    private static void addFitGates(Unitary operation, boolean free, List<FitGate> out) {
        Gate gate = operation.gate();
        int controls = 0;
        int values = 0;
        for (Operation.Control control : operation.controls()) {
            controls |= 1 << control.qubit();
            values |= control.onOne() ? 1 << control.qubit() : 0;
        }
        List<Freedom> axes = free ? axesOf(gate) : List.of();
        if (!axes.isEmpty()) {
            List<Angle> angles = gate.angles();
            // U(θ, φ, λ) is P(λ), RY(θ) and P(φ) in time order.
            List<Angle> inOrder = axes.size() == 3 ? List.of(angles.get(2), angles.get(0), angles.get(1)) : angles;
            for (int i = 0; i < axes.size(); i++) {
                out.add(FitGate.rotation(
                        operation.targets().getFirst(),
                        controls,
                        values,
                        axes.get(i),
                        inOrder.get(i).value()));
            }
        } else if (gate.qubits() == 1) {
            out.add(new FitGate(
                    operation.targets().getFirst(), controls, values, Freedom.FIXED, GateMatrices.oneQubit(gate), 0));
        } else if (List.of(Gate.Kind.RXX, Gate.Kind.RYY, Gate.Kind.RZZ).contains(gate.kind())) {
            Elementary.withSingleTargets(operation).forEach(part -> addFitGates(part, free, out));
        } else if (!operation.qubits().isEmpty()) {
            new Elementary(part -> addFitGates(part, false, out)).add(operation);
        }
    }

    private static List<Freedom> axesOf(Gate gate) {
        return switch (gate.kind()) {
            case RX -> List.of(Freedom.RX);
            case RY -> List.of(Freedom.RY);
            case RZ -> List.of(Freedom.RZ);
            case P -> List.of(Freedom.PHASE);
            case U -> List.of(Freedom.PHASE, Freedom.RY, Freedom.PHASE);
            default -> List.of();
        };
    }

    private static Gate withAngles(Gate gate, PrimitiveIterator.OfDouble angles) {
        return switch (gate.kind()) {
            case RX -> Gate.rx(angles.nextDouble());
            case RY -> Gate.ry(angles.nextDouble());
            case RZ -> Gate.rz(angles.nextDouble());
            case P -> Gate.p(angles.nextDouble());
            case RXX -> Gate.rxx(angles.nextDouble());
            case RYY -> Gate.ryy(angles.nextDouble());
            case RZZ -> Gate.rzz(angles.nextDouble());
            case U -> {
                double lambda = angles.nextDouble();
                yield Gate.u(angles.nextDouble(), angles.nextDouble(), lambda);
            }
            default -> gate;
        };
    }
}
