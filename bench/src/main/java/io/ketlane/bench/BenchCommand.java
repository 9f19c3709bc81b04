package io.ketlane.bench;

import picocli.CommandLine.Command;

/** The parent of the benchmark commands. */
@Command(
        description = "Measure speed, compare it with peers, and catch slowdowns.",
        subcommands = {
            SuiteCommand.class,
            CompareCommand.class,
            AbCommand.class,
            HistoryCommand.class,
            PeersCommand.class
        },
        footer = {"", "Example:", "  ketlane bench run --filter Fidelity"})
public final class BenchCommand {}
