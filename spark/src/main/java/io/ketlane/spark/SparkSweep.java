package io.ketlane.spark;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.jobs.options.FlagWording;
import io.ketlane.sweep.Study;
import io.ketlane.sweep.Sweep;
import io.ketlane.sweep.SweepProgress;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;

/** The entry point for spark-submit. */
public final class SparkSweep {
    private SparkSweep() {}

    /** Takes {@code STUDY.json --out F.csv}, and then {@code --resume} or {@code --overwrite} if wanted. */
    public static void main(String[] args) {
        try {
            if (args.length < 3
                    || args.length > 4
                    || !args[1].equals("--out")
                    || (args.length == 4 && !List.of("--resume", "--overwrite").contains(args[3]))) {
                throw new InvalidInputException("expected STUDY.json --out F.csv [--resume | --overwrite]");
            }
            Sweep.IfExists ifExists = switch (args.length == 3 ? "" : args[3]) {
                case "--resume" -> Sweep.IfExists.RESUME;
                case "--overwrite" -> Sweep.IfExists.OVERWRITE;
                default -> Sweep.IfExists.REFUSE;
            };
            Study study = Study.read(Path.of(args[0]));
            SweepProgress result;
            try (SparkExecutor spark = SparkExecutor.start(new SparkConf())) {
                result = Sweep.builder().executor(spark).build().run(study, Path.of(args[2]), ifExists);
            }
            System.out.println(Json.write(Json.object(
                    "points",
                    result.points(),
                    "failed",
                    result.failed(),
                    "seconds",
                    result.seconds(),
                    "backend",
                    "vector")));
            if (result.failed() > 0) {
                System.exit(1);
            }
        } catch (InvalidInputException e) {
            System.err.println("ketlane: " + FlagWording.of(e).getMessage());
            System.exit(2);
        }
    }
}
