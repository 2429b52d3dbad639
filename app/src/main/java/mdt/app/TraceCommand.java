package mdt.app;

import mdt.core.certify.CertificationFailed;
import mdt.core.certify.Certifier;
import mdt.core.compose.Language;
import mdt.core.prove.Prover;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code mdt trace}. */
@Command(name = "trace", description = "Run one program by the rules, and print each step.")
final class TraceCommand extends ProgramCommand {
  @Option(
      names = "--max-steps",
      paramLabel = "N",
      converter = StepCount.class,
      description = "Stop after N steps. Default: ${DEFAULT-VALUE}.")
  private long maxSteps = 10_000;

  @Option(
      names = "--certify",
      description = "Carry the typing derivation over each step by the preservation proof.")
  private boolean certify;

  @Override
  int run(Language language) {
    if (inputs.atLeastOne(in()).size() > 1) {
      throw new Refusal("trace takes one program");
    }
    Certifier certifier;
    try {
      certifier = certify ? Certifier.of(language, Prover.prove(language)) : null;
    } catch (CertificationFailed unproved) {
      err().println("mdt: " + unproved.getMessage());
      return Exit.NO;
    }
    return answerAll(new Tracer(language, certifier, maxSteps, json(), out())::trace);
  }
}
