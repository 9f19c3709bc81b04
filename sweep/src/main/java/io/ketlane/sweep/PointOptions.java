package io.ketlane.sweep;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.TextInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Sets a job's options for a point, with the command line's own parser, so that the two can never disagree. */
final class PointOptions {
    private final Study study;
    private final List<String> parameters;
    private final CommandLine parser;
    private final boolean[] isOption;
    private String @Nullable [] current;

    /** Names in {@code parameters} belong to the circuit, and win over options of the same name. */
    PointOptions(Study study, List<String> parameters, Object... holders) {
        this.study = study;
        this.parameters = parameters;
        CommandSpec spec = CommandSpec.create();
        for (Object holder : holders) {
            spec.addMixin(holder.getClass().getSimpleName(), CommandSpec.forAnnotatedObject(holder));
        }
        parser = new CommandLine(spec)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setTrimQuotes(false);
        isOption = new boolean[study.axes.size()];
        for (int i = 0; i < isOption.length; i++) {
            String name = study.axes.get(i).name();
            isOption[i] = isOption(name);
        }
        study.axes().stream().filter(this::isOption).forEach(this::requireKnown);
        study.options.keySet().stream().filter(this::isOption).forEach(this::requireKnown);
    }

    /** Whether the study sets this option anywhere. */
    boolean mentions(String option) {
        return study.options.keySet().stream()
                        .anyMatch(name -> isOption(name) && flag(name).equals(flag(option)))
                || isAxis(option);
    }

    boolean isAxis(String option) {
        return study.axes().stream()
                .anyMatch(name -> isOption(name) && flag(name).equals(flag(option)));
    }

    /** Sets the options, and tells whether they changed. Most points change only parameters, and cost no parsing. */
    boolean apply(String[] point) {
        String[] relevant = new String[point.length];
        Arrays.setAll(relevant, i -> isOption[i] ? point[i] : "");
        if (Arrays.equals(relevant, current)) {
            return false;
        }
        Map<String, List<String>> values = new LinkedHashMap<>();
        study.options.forEach((name, value) -> {
            if (isOption(name)) {
                values.put(flag(name), repeats(name) ? study.items(name) : List.of(value));
            }
        });
        for (int i = 0; i < point.length; i++) {
            if (isOption[i]) {
                values.put(flag(study.axes.get(i).name()), List.of(point[i]));
            }
        }
        List<String> arguments = new ArrayList<>();
        values.forEach((flag, texts) -> {
            boolean files = FileOptions.takesFile(parser.getCommandSpec().findOption(flag));
            texts.forEach(text -> arguments.add(flag + "=" + (files ? study.optionFile(text) : text)));
        });
        current = null;
        try {
            parser.parseArgs(arguments.toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw new InvalidInputException(String.valueOf(e.getMessage()), e);
        }
        current = relevant;
        return true;
    }

    /** Whether a list stands for the flag given many times, and not for one value with commas. */
    private boolean repeats(String name) {
        OptionSpec option = parser.getCommandSpec().findOption(flag(name));
        return option.isMultiValue() && option.splitRegex().isEmpty();
    }

    private boolean isOption(String name) {
        return !parameters.contains(name) && !name.equals("seed");
    }

    private void requireKnown(String name) {
        OptionSpec option = parser.getCommandSpec().findOption(flag(name));
        if (option == null) {
            List<String> known = new ArrayList<>(parameters.subList(0, Math.min(10, parameters.size())));
            parser.getCommandSpec()
                    .options()
                    .forEach(other -> known.add(other.longestName().substring(2)));
            throw new InvalidInputException(TextInput.quote(name) + " is no option or parameter of this job, which has "
                    + String.join(", ", known) + " and seed");
        }
    }

    static String flag(String name) {
        return "--" + name.replaceFirst("^--", "").replace('_', '-');
    }
}
