package mdt.integration;

import com.google.common.base.Splitter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mdt.api.Feature;
import mdt.app.options.FeatureOptions;
import mdt.core.compose.Language;
import mdt.core.file.FeatureFile;
import mdt.feature.arith.Arith;
import mdt.feature.bool.Bool;
import mdt.feature.compare.Compare;
import mdt.feature.env.Environments;
import mdt.feature.fix.Recursion;
import mdt.feature.lambda.Lambda;
import mdt.feature.lists.ConsLists;
import mdt.feature.pairs.Pairs;
import mdt.feature.patterns.Patterns;
import mdt.feature.sums.Sums;
import picocli.CommandLine;

/** The shipped features, for tests to compose. */
public final class Features {
  public static final List<Feature> STANDARD =
      List.of(new Arith(), new Lambda(), new Patterns(), new Environments());
  public static final List<Feature> ALL =
      Stream.concat(
              STANDARD.stream(),
              Stream.of(
                  new Bool(),
                  new Recursion(),
                  new Pairs(),
                  new Sums(),
                  new ConsLists(),
                  new Compare()))
          .toList();

  /** The names of all that is proved sound together. */
  public static final String NINETEEN =
      "arith,lambda,env,bool,fix,pairs,sums,lists,compare,unit,references,exceptions,output,polymorphism,recursive-types,records,variants,subtyping,record-subtyping";

  private Features() {}

  /** Composes the standard features and some more. */
  public static Language standard(Feature... more) {
    return Language.compose(Stream.concat(STANDARD.stream(), Stream.of(more)).toList());
  }

  /**
   * Composes features by their names, as the command line does. Those that end in .mdtf are files.
   */
  public static Language named(String features) {
    FeatureOptions options = new FeatureOptions();
    Map<Boolean, List<String>> given =
        Splitter.on(',')
            .splitToStream(features)
            .collect(Collectors.partitioningBy(FeatureFile::isOne));
    new CommandLine(options)
        .parseArgs(
            "--features",
            String.join(",", given.get(false)),
            "--feature-path",
            Mdt.distribution().resolve("library").toString());
    options.addFiles(given.get(true));
    return options.compose(options.discover(new PrintWriter(Writer.nullWriter())));
  }
}
