package io.ketlane.hhl;

import io.ketlane.engine.Complex;
import java.util.Arrays;

/** Runs exported OpenQASM from its text, with no code of the engine's. It knows only the gates that export may use. */
final class Replay {
    private double[] re;
    private double[] im;
    private int[] levels;
    int gates;
    int twoQubitGates;

    Replay(String qasm) {
        qasm.lines()
                .skip(2)
                .map(line -> line.replace("q[", "").split("[^-+.\\w]+", -1))
                .forEach(this::run);
    }

    Complex amplitude(long index) {
        return new Complex(re[(int) index], im[(int) index]);
    }

    int depth() {
        return Arrays.stream(levels).max().orElseThrow();
    }

    private void run(String[] words) {
        double[] n = Arrays.stream(words)
                .skip(1)
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
        int last = (int) n[n.length - 1];
        switch (words[0]) {
            case "qreg" -> {
                re = new double[1 << last];
                im = new double[1 << last];
                levels = new int[last];
                re[0] = 1;
            }
            case "u1" -> u3(0, 0, n[0], -1, last);
            case "u3" -> u3(n[0], n[1], n[2], -1, last);
            case "x" -> u3(Math.PI, 0, Math.PI, -1, last);
            case "cx" -> u3(Math.PI, 0, Math.PI, (int) n[0], last);
            default -> throw new AssertionError(words[0] + " is not elementary");
        }
    }

    private void u3(double theta, double phi, double lambda, int control, int target) {
        gates++;
        twoQubitGates += control < 0 ? 0 : 1;
        int other = control < 0 ? target : control;
        levels[target] = 1 + Math.max(levels[target], levels[other]);
        levels[other] = levels[target];
        double cos = Math.cos(theta / 2);
        double sin = Math.sin(theta / 2);
        double beforeRe = Math.cos(lambda);
        double beforeIm = Math.sin(lambda);
        double afterRe = Math.cos(phi);
        double afterIm = Math.sin(phi);
        int mask = 1 << target | 1 << other;
        for (int one = mask; one < re.length; one = (one + 1) | mask) {
            int zero = one ^ 1 << target;
            double oneRe = re[one] * beforeRe - im[one] * beforeIm;
            double oneIm = re[one] * beforeIm + im[one] * beforeRe;
            double turnedRe = sin * re[zero] + cos * oneRe;
            double turnedIm = sin * im[zero] + cos * oneIm;
            re[zero] = cos * re[zero] - sin * oneRe;
            im[zero] = cos * im[zero] - sin * oneIm;
            re[one] = turnedRe * afterRe - turnedIm * afterIm;
            im[one] = turnedRe * afterIm + turnedIm * afterRe;
        }
    }
}
