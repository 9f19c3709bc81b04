package io.ketlane.engine.internal.noise;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Gates, each followed by its sites of noise. Sites are numbered along the whole sequence. */
public final class NoisySequence {
    /** Stands for a certain event: the chance of none is then below 2^-64. */
    private static final double CERTAIN = 45;

    public final List<Unitary> gates;
    public final List<Site> sites = new ArrayList<>();

    /** The number of each gate's first site, and last the number of sites. */
    private final int[] firstSites;

    /** The sum of −ln(1 − rate) up to and including each site. Events fall on this scale as a Poisson process. */
    private final double[] hazards;

    /** Whether usual operators shorten the state. */
    public final boolean damps;

    /** See {@link GateCall#forEach} for {@code whole}. */
    public NoisySequence(List<Unitary> gates, Set<String> whole, Function<GateCall, List<Site>> noise) {
        this.gates = gates;
        firstSites = new int[gates.size() + 1];
        GateCall.forEach(gates, whole, (call, last) -> {
            Interrupts.check();
            sites.addAll(noise.apply(call));
            firstSites[last + 1] = sites.size();
        });
        for (int gate = 1; gate < firstSites.length; gate++) {
            firstSites[gate] = Math.max(firstSites[gate], firstSites[gate - 1]);
        }
        hazards = new double[sites.size()];
        boolean shortens = false;
        double sum = 0;
        for (int i = 0; i < hazards.length; i++) {
            ErrorProcess process = sites.get(i).process();
            sum += Math.min(CERTAIN, -Math.log1p(-process.rate()));
            hazards[i] = sum;
            shortens |= process instanceof KrausOperators kraus && kraus.dependsOnState();
        }
        damps = shortens;
    }

    /** The number of gates. */
    public int length() {
        return gates.size();
    }

    /** The number of a gate's first site. Its sites end where the next gate's begin. */
    public int firstSite(int gate) {
        return firstSites[gate];
    }

    /** About how many events a trajectory has. */
    public double expectedEvents() {
        return hazards.length == 0 ? 0 : hazards[hazards.length - 1];
    }

    /** Adds a gate as it acts where no event follows it. */
    public void addUsual(int gate, List<Unitary> out) {
        out.add(gates.get(gate));
        for (int site = firstSites[gate]; site < firstSites[gate + 1]; site++) {
            addUsual(sites.get(site), out);
        }
    }

    public static void addUsual(Site site, List<Unitary> out) {
        Gate usual = site.process().usual();
        if (usual != null) {
            out.add(new Unitary(usual, site.qubits(), List.of()));
        }
    }

    /** The events of one trajectory, at its first. */
    public Events events(long seed) {
        return new Events(seed);
    }

    /** The index of the first of these ascending numbers that is above a bound, or their count. */
    private static int firstAbove(double[] ascending, int from, double bound) {
        int low = from;
        for (int high = ascending.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] > bound) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Draws the gaps between events, so its cost goes by their number and not by that of the sites. */
    public final class Events {
        private final SplittableRandom random;
        private int site = -1;
        private long ticket;

        private Events(long seed) {
            random = new SplittableRandom(seed);
            advance();
        }

        public void advance() {
            double gap = -StrictMath.log1p(-random.nextDouble());
            site = firstAbove(hazards, site + 1, (site < 0 ? 0 : hazards[site]) + gap);
            ticket = random.nextLong();
        }

        public boolean isOver() {
            return site == hazards.length;
        }

        public int site() {
            return site;
        }

        /** See {@link ErrorProcess#choice}. */
        public long choice() {
            return sites.get(site).process().choice(ticket);
        }

        public long ticket() {
            return ticket;
        }

        /** The gate that the event follows, or the number of gates once there are no more. */
        public int gate() {
            int low = 0;
            for (int high = gates.size(); low < high; ) {
                int middle = (low + high) >>> 1;
                if (firstSites[middle + 1] > site) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return low;
        }
    }
}
