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

    private record Unit(String name, Kind kind, CellCount cells) {
        boolean mayBeFlag() {
            return kind == Kind.FLAG || kind == Kind.MEASURE_OR_FLAG;
        }
    }

    final CellCount all = new CellCount();
    /** Numbers with no unit, but for zeros, which need none. */
    private final CellCount bare = new CellCount();

    private final CellCount accounting = new CellCount();
    private final CellCount footnoted = new CellCount();
    private final Map<String, Unit> units = new LinkedHashMap<>();

    void addPlain(long line, String cell) {
        if (bare.any() || !cell.matches("[-+]?[0.,]+")) {
            bare.add(line, cell);
        }
    }

    /** Returns false if the column has too many different units to take this one. */
    boolean add(Amount amount, long line, String cell) {
        if (amount.kind() == Kind.NONE) {
            bare.add(line, cell);
        } else if (units.size() < MAX_UNITS || units.containsKey(amount.unit())) {
            units.computeIfAbsent(amount.unit(), name -> new Unit(name, amount.kind(), new CellCount()))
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

    /** The cells that are text after all: their number is followed by no known unit, shared word or flag. */
    CellCount strays() {
        CellCount strays = new CellCount();
        if (!areFlags() && (units.size() > 1 || bare.any())) {
            units.values().stream()
                    .filter(unit -> unit.kind == Kind.WORD || unit.kind == Kind.FLAG)
                    .forEach(unit -> strays.addAll(unit.cells));
        }
        return strays;
    }

    /** Whether some unit has a currency sign or %, which shows that the cells are amounts and not labels. */
    boolean hasSigns() {
        return units.keySet().stream().anyMatch(name -> name.matches(".*[\\p{Sc}%].*"));
    }

    private boolean areFlags() {
        return !units.isEmpty()
                && units.values().stream().allMatch(Unit::mayBeFlag)
                && (bare.any() || units.values().stream().anyMatch(unit -> unit.kind == Kind.FLAG));
    }

    void requireOneUnit(InputFile source, String name, String remedy) {
        if (units.isEmpty() || areFlags()) {
            return;
        }
        List<Unit> found = List.copyOf(units.values());
        Unit first = found.getFirst();
        // Bare numbers take the column's unit if it is a currency, or is on most rows. Percentages are an exception,
        // since 0.05 among them may mean 5%.
        boolean fills =
                !first.name.matches("[%‰]|.* .*") && (first.kind == Kind.CURRENCY || first.cells.count > bare.count);
        CellCount other = found.size() > 1 ? found.get(1).cells : bare;
        if (found.size() > 1 || (bare.any() && !fills)) {
            CellCount odd = other.count <= first.cells.count ? other : first.cells;
            CellCount usual = other.count <= first.cells.count ? first.cells : other;
            throw source.error(
                    odd.line,
                    odd.quoted() + " in column " + TextInput.quote(name) + " lacks the unit of " + usual.quoted()
                            + " on line " + usual.line + "; write the column in one unit" + remedy);
        }
    }

    /** How the marks are read, each with an example. */
    List<String> describe(ToDoubleFunction<String> reading) {
        List<String> notes = new ArrayList<>();
        CellCount flagged = new CellCount();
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
