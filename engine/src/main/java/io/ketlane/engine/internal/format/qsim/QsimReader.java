package io.ketlane.engine.internal.format.qsim;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.access.Composites;
import io.ketlane.engine.internal.definition.GateNames;
import io.ketlane.engine.internal.format.source.StepBudget;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Reads qsim's format: the number of qubits, then one gate a line as its time, name, qubits and angles. */
public final class QsimReader {
    private static final int MAX_DIGITS = 9;
    private static final double R = Math.sqrt(0.5);
    private static final Gate ROOT_Y =
            Gate.unitary(ComplexMatrix.ofInterleaved(2, 2, .5, .5, -.5, -.5, .5, .5, .5, .5));
    private static final Gate ROOT_W = Gate.unitary(ComplexMatrix.ofInterleaved(2, 2, .5, .5, 0, -R, R, 0, .5, .5));

    private final String source;
    private final StepBudget budget = new StepBudget();
    private final Deque<Token> words = new ArrayDeque<>();
    private Token last;
    /** The time of each qubit's last gate. */
    private int[] times = {};

    private boolean measures;

    private QsimReader(String source) {
        this.source = source;
        last = new Token(Token.Category.END, "", source, 1, 1);
    }

    public static Circuit read(String text, String source) {
        QsimReader reader = new QsimReader(source);
        Circuit.Builder circuit = null;
        int qubits = 0;
        int number = 0;
        for (String line : (Iterable<String>) text.lines()::iterator) {
            reader.split(line, ++number);
            if (reader.words.isEmpty()) {
                continue;
            } else if (circuit == null) {
                int count = reader.integer("the number of qubits");
                circuit = reader.last.locate(() -> Circuit.builder(count));
                qubits = count;
                reader.times = new int[count];
            } else {
                reader.line(circuit, qubits);
            }
            if (!reader.words.isEmpty()) {
                throw reader.words
                        .peek()
                        .error("expected the end of the line, found "
                                + reader.words.peek().quoted());
            }
        }
        if (circuit == null) {
            throw new InvalidInputException(source + ": the file is empty");
        }
        return circuit.build();
    }

    private void split(String line, int number) {
        // An array, since a short run reads most of its file before the JIT has inlined charAt.
        char[] characters = line.toCharArray();
        int end = line.indexOf('#') < 0 ? characters.length : line.indexOf('#');
        for (int at = 0, start = 0; at <= end; at++) {
            char c = at == end ? ' ' : characters[at];
            if (c == ' ' || ((c < ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c)))) {
                if (at > start) {
                    words.add(new Token(Token.Category.NAME, line.substring(start, at), source, number, start + 1));
                }
                start = at + 1;
            }
        }
    }

    private void line(Circuit.Builder circuit, int qubits) {
        int time = integer("a time");
        Token start = last;
        Token name = word("a gate");
        budget.spend(1, name);
        if (name.is("m")) {
            if (!measures) {
                circuit.register("m", qubits);
                measures = true;
            }
            do {
                int qubit = integer("a qubit");
                last.locate(() -> circuit.measure(qubit, qubit));
                advance(qubit, time, start);
            } while (!words.isEmpty());
            return;
        }
        List<Operation.Control> controls = new ArrayList<>();
        if (name.is("c")) {
            do {
                controls.add(new Operation.Control(integer("a control qubit"), true));
            } while (!words.isEmpty() && Character.isDigit(words.peek().text().charAt(0)) && controls.size() < qubits);
            name = word("a gate");
        }
        List<Integer> targets = new ArrayList<>();
        for (int i = arity(name); i > 0; i--) {
            targets.add(integer("a qubit"));
        }
        if (name.is("cz") || name.is("cnot") || name.is("cx") || name.is("cp")) {
            controls.add(new Operation.Control(targets.removeFirst(), true));
        }
        Gate gate = gate(name);
        String text = name.text();
        name.locate(() -> circuit.add(named(new Operation.Unitary(gate, targets, controls), text)));
        for (int target : targets) {
            advance(target, time, start);
        }
        for (Operation.Control control : controls) {
            advance(control.qubit(), time, start);
        }
    }

    /** Noise knows the other gates by their kinds. */
    private static Operation.Unitary named(Operation.Unitary gate, String name) {
        return switch (name) {
            case "id1", "id2", "y_1_2", "hz_1_2", "rxy", "is", "fs" ->
                Composites.named(gate, "c".repeat(gate.controls().size()) + GateNames.canonical(name));
            default -> gate;
        };
    }

    /** Times need only be in order on each qubit, and then the file's order is one that they allow. */
    private void advance(int qubit, int time, Token at) {
        if (time < times[qubit]) {
            throw at.error("time " + time + " comes after time " + times[qubit] + " on qubit " + qubit
                    + "; each qubit's gates must be in order");
        }
        times[qubit] = time;
    }

    private static int arity(Token name) {
        return switch (name.text()) {
            case "p" -> 0;
            case "id1", "h", "t", "s", "x", "y", "z", "x_1_2", "y_1_2", "hz_1_2", "rx", "ry", "rz", "rxy" -> 1;
            case "id2", "cz", "cnot", "cx", "cp", "sw", "is", "fs" -> 2;
            default -> throw name.error("the gate " + name.quoted() + " is not in qsim's format");
        };
    }

    private Gate gate(Token name) {
        return switch (name.text()) {
            case "p" -> Gate.gphase(angle());
            case "id1" -> Gate.p(0);
            case "id2" -> Gate.diagonal(0, 0, 0, 0);
            case "h" -> Gate.H;
            case "t" -> Gate.T;
            case "s" -> Gate.S;
            case "x", "cnot", "cx" -> Gate.X;
            case "y" -> Gate.Y;
            case "z", "cz" -> Gate.Z;
            case "x_1_2" -> Gate.SX;
            case "y_1_2" -> ROOT_Y;
            case "hz_1_2" -> ROOT_W;
            case "rx" -> Gate.rx(angle());
            case "ry" -> Gate.ry(angle());
            case "rz" -> Gate.rz(angle());
            case "rxy" -> {
                double axis = angle();
                yield Gate.u(angle(), axis - Math.PI / 2, Math.PI / 2 - axis);
            }
            case "cp" -> Gate.p(-angle());
            case "sw" -> Gate.SWAP;
            case "is" -> fsim(-Math.PI / 2, 0);
            default -> fsim(angle(), angle());
        };
    }

    private static Gate fsim(double theta, double phi) {
        return Gate.unitary(ComplexMatrix.of(4, 4, (row, column) -> switch (4 * row + column) {
            case 0 -> Complex.ONE;
            case 5, 10 -> Complex.of(Math.cos(theta));
            case 6, 9 -> new Complex(0, -Math.sin(theta));
            case 15 -> Complex.phase(-phi);
            default -> Complex.ZERO;
        }));
    }

    private Token word(String what) {
        if (words.isEmpty()) {
            throw last.error("expected " + what + " after " + last.quoted());
        }
        last = words.poll();
        return last;
    }

    private int integer(String what) {
        String text = word(what).text();
        int value = 0;
        for (int i = 0; i < text.length(); i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9 || i == MAX_DIGITS) {
                throw last.error("expected " + what + ", found " + last.quoted());
            }
            value = 10 * value + digit;
        }
        return value;
    }

    private double angle() {
        String text = word("an angle").text();
        try {
            double value = Double.parseDouble(text);
            if (Double.isFinite(value) && !Character.isLetter(text.charAt(text.length() - 1))) {
                return value;
            }
        } catch (NumberFormatException e) {
            // Reported below, as an infinity is.
        }
        throw last.error("expected an angle, found " + last.quoted());
    }
}
