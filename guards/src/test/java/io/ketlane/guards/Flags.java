package io.ketlane.guards;

import io.ketlane.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Every command and flag that the help shows, as lines such as "ketlane bench ab --forks=". */
final class Flags {
    private static final Pattern FLAG = Pattern.compile("(?m)^ {2,6}(?:(-\\w), )?(--[\\w\\[\\]-]+=?)");
    private static final Pattern COMMAND = Pattern.compile("(?m)^ {2}(\\w+) {2,}\\S");

    private Flags() {}

    static List<String> of(String command) {
        StringWriter out = new StringWriter();
        String[] arguments = (command + " --help").replaceFirst("ketlane ", "").split(" ", -1);
        Main.run(arguments, new PrintWriter(out), new PrintWriter(out));
        String help = out.toString();
        List<String> lines = new ArrayList<>(List.of(command));
        FLAG.matcher(help).results().forEach(flag -> {
            lines.add(command + " " + flag.group(2));
            if (flag.group(1) != null) {
                lines.add(command + " " + flag.group(1));
            }
        });
        if (help.contains("Commands:")) {
            COMMAND.matcher(help.substring(help.indexOf("Commands:")))
                    .results()
                    .forEach(inner -> lines.addAll(of(command + " " + inner.group(1))));
        }
        return lines;
    }
}
