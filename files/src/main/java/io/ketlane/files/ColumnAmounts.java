package io.ketlane.files;

import io.ketlane.files.Amount.Kind;
import io.ketlane.internal.support.TextInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Gathers the marks around a column's numbers, and settles whether they are a shared unit, flags, or a fault. */
final class ColumnAmounts {
    private static final int MAX_UNITS = 50;

    private record Unit(String name, Kind kind, Tally cells) {
        boolean mayBeFlag() {
            return kind == Kind.FLAG || kind == Kind.MEASURE_OR_FLAG;
        }
    }

    final Tally all = new Tally();
    /** Numbers with no unit, but for zeros, which need none. */
    private final Tally bare = new Tally();

    private final Tally accounting = new Tally();
    private final Tally footnoted = new Tally();
    private final Map<String, Unit> units = new LinkedHashMap<>();

    void addPlain(long line, String cell) {
        if (bare.any() || !cell.matches("[-+]?[0.,]+")) {
            bare.add(line, cell);
        }
    }

    /** Returns false for one unit too many. */
    boolean add(Amount amount, long line, String cell) {
        if (amount.kind() == Kind.NONE) {
            bare.add(line, cell);
        } else if (units.size() < MAX_UNITS || units.containsKey(amount.unit())) {
            units.computeIfAbsent(amount.unit(), name -> new Unit(name, amount.kind(), new Tally()))
                    .cells
                    .add(line, cell);
        } else {
            return false;
        }
        all.add(line, cell);
        if (amount.sign() == Amount.Sign.ACCOUNTING) {
            accounting.add(line, cell);
        }
        if (amount.footnoted()) {
            footnoted.add(line, cell);
        }
        return true;
    }

    /** The cells that are text after all, since what follows their number is neither known, shared nor a flag. */
    Tally strays() {
        Tally strays = new Tally();
        if (!areFlags() && (units.size() > 1 || bare.any())) {
            units.values().stream()
                    .filter(unit -> unit.kind == Kind.WORD || unit.kind == Kind.FLAG)
                    .forEach(unit -> strays.addAll(unit.cells));
        }
        return strays;
    }

    /** Whether a unit is such as $ or %, which no label has by chance. */
    boolean hasSigns() {
        return units.keySet().stream().anyMatch(name -> name.matches(".*[\\p{Sc}%].*"));
    }

    private boolean areFlags() {
        return !units.isEmpty()
                && units.values().stream().allMatch(Unit::mayBeFlag)
                && (bare.any() || units.values().stream().anyMatch(unit -> unit.kind == Kind.FLAG));
    }

    void requireOneUnit(Source source, String name, String remedy) {
        if (units.isEmpty() || areFlags()) {
            return;
        }
        List<Unit> found = List.copyOf(units.values());
        Unit first = found.getFirst();
        // Accounts give the currency on some rows only. But 0.05 among percentages may be 5%, and 5m among 7s a typo.
        boolean fills =
                !first.name.matches("[%‰]|.* .*") && (first.kind == Kind.CURRENCY || first.cells.count > bare.count);
        Tally other = found.size() > 1 ? found.get(1).cells : bare;
        if (found.size() > 1 || (bare.any() && !fills)) {
            Tally odd = other.count <= first.cells.count ? other : first.cells;
            Tally usual = other.count <= first.cells.count ? first.cells : other;
            throw source.error(
                    odd.line,
                    odd.quoted() + " in column " + TextInput.quote(name) + " lacks the unit of " + usual.quoted()
                            + " on line " + usual.line + "; write the column in one unit" + remedy);
        }
    }

    /** How the marks are read, each with an example. */
    List<String> describe(ToDoubleFunction<String> reading) {
        List<String> notes = new ArrayList<>();
        Tally flagged = new Tally();
        flagged.addAll(footnoted);
        for (Unit unit : units.values()) {
            if (areFlags()) {
                flagged.addAll(unit.cells);
            } else {
                notes.add("is read as numbers in the unit " + TextInput.quote(unit.name)
                        + (bare.any() ? ", also where that is not written: " : ": ")
                        + ColumnProfile.example(unit.cells, reading));
            }
        }
        if (accounting.any()) {
            notes.add("has negatives as accounts write them: " + ColumnProfile.example(accounting, reading));
        }
        if (flagged.any()) {
            notes.add("has flags after its numbers, which are ignored: " + ColumnProfile.example(flagged, reading));
        }
        return notes;
    }
}
