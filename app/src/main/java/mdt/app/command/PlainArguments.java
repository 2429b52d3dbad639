package mdt.app.command;

import java.util.List;
import mdt.app.options.FeatureOptions;
import mdt.app.options.InputOptions;
import org.jspecify.annotations.Nullable;

/**
 * Reads the commonest command lines, such as {@code run -e '1 + 2'}, for which starting picocli
 * would take a third of the time. Any other option, and every mistake, is left to {@link
 * CommandParser}.
 */
final class PlainArguments {
  private PlainArguments() {}

  /** Returns the command with its options set, or null if the arguments are not plain. */
  static @Nullable ProgramCommand read(String[] args) {
    ProgramCommand command = args.length == 0 ? null : named(args[0]);
    if (command == null) {
      return null;
    }
    for (int i = 1; i < args.length; i++) {
      String word = args[i];
      if (!isOption(word)) {
        command.inputs.addFile(word);
      } else if (word.equals(BaseCommand.JSON) && !command.json) {
        command.json = true;
      } else if (++i == args.length || isOption(args[i]) || !set(command, word, args[i])) {
        return null;
      }
    }
    return command;
  }

  private static @Nullable ProgramCommand named(String name) {
    return switch (name) {
      case CheckCommand.NAME -> new CheckCommand();
      case RunCommand.NAME -> new RunCommand();
      case TraceCommand.NAME -> new TraceCommand();
      case TypeCommand.NAME -> new TypeCommand();
      default -> null;
    };
  }

  private static boolean isOption(String word) {
    return word.startsWith("-") && word.length() > 1;
  }

  private static boolean set(ProgramCommand command, String option, String value) {
    if (option.equals(InputOptions.TEXT)) {
      command.inputs.addText(value);
      return true;
    }
    // picocli gives quotes a meaning in a list.
    if (option.equals(FeatureOptions.FEATURES) && value.indexOf('"') < 0) {
      List<String> names = List.of(value.split(",", -1));
      command.features.select(names);
      return !names.contains("");
    }
    return false;
  }
}
