package mdt.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mdt.app.options.DocumentOptions;
import mdt.app.report.ExitStatus;
import mdt.app.report.Json;
import mdt.app.report.Refusal;
import mdt.core.coq.CoqExport;
import mdt.core.coq.ExportRefused;
import mdt.core.print.Printer;
import mdt.core.prove.Prover;
import mdt.core.prove.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mdt export coq}. */
@Command(name = "export", description = "Write the language and its proofs for Coq to check.")
final class ExportCommand extends LanguageCommand {
  @Parameters(index = "0", paramLabel = "coq", description = "The prover to write for.")
  private String prover = "";

  @Option(
      names = "-o",
      paramLabel = "DIR",
      required = true,
      description = "The folder to write in.")
  private Path folder = Path.of("");

  @Parameters(index = "1..*", paramLabel = "FILE.mdtf", description = "A feature file to add.")
  private List<String> featureFiles = new ArrayList<>();

  @Override
  List<String> featureFiles() {
    return featureFiles;
  }

  @Override
  int run() {
    if (!prover.equals("coq")) {
      throw Refusal.unknown("prover", prover, List.of("coq"));
    }
    DocumentOptions.refuseLoaded(folder, catalog());
    language().requireAdequate(Printer.of(language())::print);
    Report report = Prover.prove(language());
    List<String> files;
    try {
      files = CoqExport.write(language(), report, folder).stream().map(Path::toString).toList();
    } catch (ExportRefused refused) {
      err().println("mdt: " + refused.getMessage());
      return report.holds() ? ExitStatus.UNUSABLE : ExitStatus.NO;
    } catch (IOException failure) {
      throw Refusal.cannotWrite("to " + folder, failure);
    }
    if (json) {
      out().println(Json.object("files", Json.strings(files)));
    } else {
      files.forEach(out()::println);
      err().println("To check it, run there: coq_makefile -f _CoqProject -o Makefile && make");
    }
    return ExitStatus.YES;
  }
}
