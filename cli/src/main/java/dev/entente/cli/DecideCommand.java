package dev.entente.cli;

import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Request;
import dev.entente.toolchain.Decider;
import dev.entente.toolchain.RequestTable;
import dev.entente.toolchain.Status;
import dev.entente.xacml.pdp.Pdp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decide",
    description =
        "Asks AuthzForce about a bundle. Its facts.json supplies the attributes that are not"
            + " given.",
    footer = {
      "%nExamples:",
      "  entente decide target/stroke/xacml --subject Laboratory --coalition StrokeCoalition \\",
      "      --resource BloodSample --action read",
      "  entente decide target/stroke/xacml --requests requests.csv"
    })
final class DecideCommand extends Subcommand {
  @Parameters(paramLabel = "BUNDLE", description = "The folder OUT/xacml of a build.")
  private Path folder = Path.of("");

  @Option(names = "--subject", paramLabel = "S", description = "Who asks.")
  private @Nullable String subject;

  @Option(names = "--coalition", paramLabel = "C", description = "As a member of which coalition.")
  private @Nullable String coalition;

  @Option(names = "--resource", paramLabel = "R", description = "For which item.")
  private @Nullable String resource;

  @Option(names = "--action", paramLabel = "A", description = "To do what.")
  private @Nullable String action;

  @Option(
      names = "--attr",
      paramLabel = "NAME=VALUE",
      description =
          "Gives an attribute of manifest.json. Repeat it for several values; NAME= leaves it out.")
  private List<String> attributes = new ArrayList<>();

  @Option(names = "--explain", description = "Names the deciding rule.")
  private boolean explain;

  @Option(
      names = "--requests",
      paramLabel = "FILE.csv",
      description = "Decides a table with the columns subject, coalition, resource, action.")
  private @Nullable Path requests;

  @Option(
      names = "--all",
      description = "Decides every request that can be made of the known names.")
  private boolean all;

  @Override
  public Integer call() {
    boolean single = subject != null || coalition != null || resource != null || action != null;
    if (Stream.of(single, requests != null, all).filter(given -> given).count() != 1) {
      throw misuse(
          "give either --subject, --coalition, --resource and --action, or --requests, or --all");
    } else if (explain && !single) {
      throw misuse("--explain is for a single request");
    }
    Request one =
        single
            ? Request.of(
                need(subject, "--subject"),
                need(coalition, "--coalition"),
                need(resource, "--resource"),
                need(action, "--action"))
            : null;
    RequestTable table = requests == null ? null : RequestTable.read(requests);
    try (Decider decider = new Decider(folder)) {
      Request given = decider.attributes(attributes);
      Function<Request, Decision> decide =
          request -> decider.decide(request.with(given)).decision();
      if (one != null) {
        decideOne(decider, one.with(given));
      } else if (table != null) {
        table.print(decide, this::print);
        note(decider.unknownNames(table.requests()));
      } else {
        RequestTable.printAll(decider.facts(), decide, this::print);
      }
    }
    return Status.DONE.code();
  }

  private void decideOne(Decider decider, Request request) {
    Pdp.Answer answer = decider.decide(request);
    print(answer.decision().toString());
    if (explain) {
      decider.explain(request, answer).forEach(this::print);
    }
    note(decider.unknownNames(List.of(request)));
  }

  private void note(List<String> remarks) {
    out().flush();
    remarks.forEach(remark -> err().println("note: " + remark));
  }

  private String need(@Nullable String value, String option) {
    if (value == null) {
      throw misuse("a request needs " + option + " too");
    }
    return value;
  }
}
