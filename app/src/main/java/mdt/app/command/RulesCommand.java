package mdt.app.command;

import mdt.app.options.DocumentOptions;
import mdt.app.report.Exit;
import mdt.app.report.Refusal;
import mdt.core.compose.Language;
import mdt.core.typeset.Manual;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mdt rules}. */
@Command(name = "rules", description = "Print the composed grammar and rules, grouped by feature.")
final class RulesCommand extends LanguageCommand {
  @Mixin private DocumentOptions document = new DocumentOptions();

  @Override
  int run(Language language) {
    if (json()) {
      throw new Refusal("rules has no JSON form: use --format text, latex or html");
    }
    document.refuseLoaded(catalog());
    document.write(Manual.of(language, document.format()), out());
    return Exit.YES;
  }
}
