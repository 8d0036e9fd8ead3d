package dev.entente.cli;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Request;
import dev.entente.toolchain.Decider;
import dev.entente.toolchain.Status;
import dev.entente.xacml.pdp.Pdp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Option(
      names = "--explain",
      description =
          "Names the deciding rule, the values that it tested and, without a Permit, the nearest"
              + " rule that would give one.")
  private boolean explain;

  @Option(
      names = "--requests",
      paramLabel = "FILE.csv",
      description =
          "Decides a table with the columns subject, coalition, resource, action, and any that name"
              + " attributes.")
  private @Nullable Path requests;

  @Option(
      names = "--all",
      description =
          "Decides every request that can be made of the known names; --subject, --coalition,"
              + " --resource and --action narrow it.")
  private boolean all;

  @Mixin private EncodingOption encoding = new EncodingOption();

  @Override
  public Integer call() {
    boolean single =
        !all && (subject != null || coalition != null || resource != null || action != null);
    if (Stream.of(single, requests != null, all).filter(given -> given).count() != 1) {
      throw misuse(
          "give either --subject, --coalition, --resource and --action, or --requests, or --all");
    } else if (explain && !single) {
      throw misuse("--explain is for a single request");
    }
    Request ids = Request.EMPTY;
    List<@Nullable String> names = Arrays.asList(subject, coalition, resource, action);
    for (Attribute id : Attribute.IDS) {
      String name = names.get(Attribute.IDS.indexOf(id));
      if (name != null) {
        ids = ids.with(id, List.of(name));
      } else if (single) {
        throw misuse("a request needs --" + id + " too");
      }
    }
    try (Decider decider = new Decider(folder)) {
      Request given = ids.with(decider.attributes(attributes));
      if (single) {
        decideOne(decider, given);
      } else {
        note(
            requests != null
                ? decider.decideTable(
                    requests, encoding.charset(), given, this::print, err()::println)
                : decider.decideAll(given, this::print));
      }
    }
    return Status.DONE.code();
  }

  private void decideOne(Decider decider, Request request) {
    Pdp.Answer answer = decider.decide(request);
    print(answer.decision().toString());
    answer.obligations().forEach(obligation -> print("obligation: " + obligation));
    if (explain) {
      decider.explain(request, answer).forEach(this::print);
    }
    note(decider.unknownNames(List.of(request)));
  }

  private void note(List<String> remarks) {
    out().flush();
    remarks.forEach(remark -> err().println("note: " + remark));
  }
}
