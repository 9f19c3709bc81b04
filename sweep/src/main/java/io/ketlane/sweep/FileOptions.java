package io.ketlane.sweep;

import io.ketlane.internal.jobs.options.HhlOptions;
import io.ketlane.internal.jobs.options.OptimizeOptions;
import io.ketlane.internal.jobs.options.RegressOptions;
import io.ketlane.internal.jobs.options.RunOptions;
import io.ketlane.internal.jobs.options.SynthOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Finds the options that name a file to read. They are those of type {@link Path}, so a new one needs nothing here. */
final class FileOptions {
    private FileOptions() {}

    /** A job's flags that take a file, or several. */
    static Set<String> of(String job) {
        List<Object> holders = switch (job) {
            case "run" -> List.of(new RunOptions());
            case "solve" -> List.of(new HhlOptions());
            case "regress" -> List.of(new RegressOptions(), new HhlOptions());
            case "optimize" -> List.of(new OptimizeOptions());
            default -> List.of(new SynthOptions());
        };
        return holders.stream()
                .flatMap(holder -> CommandSpec.forAnnotatedObject(holder).options().stream())
                .filter(FileOptions::takesFile)
                .map(OptionSpec::longestName)
                .collect(Collectors.toSet());
    }

    static boolean takesFile(OptionSpec option) {
        return List.of(option.auxiliaryTypes()).contains(Path.class);
    }
}
