package dev.entente.toolchain.internal.build;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.TroposPart;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import dev.entente.xacml.document.UnwritableText;
import dev.entente.xacml.trust.Credentials;
import dev.entente.xacml.trust.DatalogProgram;
import dev.entente.xacml.trust.Fact;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The RT credentials and the Datalog program of a Secure Tropos model. */
public final class TroposExport {
  private static final int MOST_NAMED = 20;
  private static final Set<TroposPart> WITH_DEPTH =
      EnumSet.of(TroposPart.TRUSTS, TroposPart.DELEGATES, TroposPart.DENIALS);

  private final Specification specification;
  private final Machine machine;
  private final Map<String, @Nullable Object> byName = new HashMap<>();

  private TroposExport(Specification specification, Machine machine) {
    this.specification = specification;
    this.machine = machine;
  }

  /** The files by relative path; none for any other model. */
  public static Map<String, String> files(
      Specification specification, Machine machine, Consumer<String> warnings) {
    if (specification.troposPart(TroposPart.OWNS).isEmpty()) {
      return Map.of();
    }
    TroposExport export = new TroposExport(specification, machine);
    if (!Objects.equals(export.value(TroposPart.COMPLETE), true)) {
      throw new Failure(
          Status.WRONG,
          "the run of "
              + specification.files().get(0).path()
              + " ends with statements that the model has not been completed for\n"
              + "  hint: call CompleteModel after the last one");
    }
    Map<String, String> files = new TreeMap<>();
    try {
      List<Fact> statements = export.statements();
      Credentials credentials = new Credentials(statements);
      files.put("rt/credentials.rt", credentials.text());
      List<String> excess = credentials.excess();
      if (!excess.isEmpty()) {
        String more =
            excess.size() > MOST_NAMED ? ", and " + (excess.size() - MOST_NAMED) + " more" : "";
        String some = excess.stream().limit(MOST_NAMED).collect(joining(", "));
        warnings.accept(
            Code.RT_GRANTS_MORE
                .at(specification.start(), some + more)
                .withHint("the file lists them all; the bundle in xacml/ is exact")
                .render());
      }
      files.put("datalog/model.lp", DatalogProgram.of(statements));
    } catch (UnwritableText e) {
      warnings.accept(
          Code.OUTPUT_LEFT_OUT
              .at(
                  specification.start(),
                  files.isEmpty() ? "rt and datalog are" : "datalog is",
                  String.valueOf(e.getMessage()))
              .render());
    }
    return files;
  }

  private @Nullable Object value(TroposPart part) {
    return machine.query(specification.troposPart(part).orElseThrow().name());
  }

  private List<Fact> statements() {
    List<Fact> statements = new ArrayList<>();
    for (TroposPart part : TroposPart.values()) {
      for (Object member : value(part) instanceof ValueSet set ? set : ValueSet.EMPTY) {
        if (!(member instanceof ValueList list) || list.size() < 2) {
          throw new UnwritableText(Values.quote(member, machine::nameOf) + " is not a statement");
        }
        double depth =
            WITH_DEPTH.contains(part) && list.get(list.size() - 1) instanceof Double last
                ? last
                : 0;
        ValueList values = list.slice(0, list.size() - (depth == 0 ? 0 : 1));
        statements.add(new Fact(part, Stream.of(values.toArray()).map(this::name).toList(), depth));
      }
    }
    return statements;
  }

  private String name(@Nullable Object value) {
    String name = value instanceof String text ? text : Values.quoteWhole(value, machine::nameOf);
    Object other = byName.putIfAbsent(name, value);
    if (other != null && !other.equals(value)) {
      throw new UnwritableText("two different actors or services are both written " + name);
    }
    return name;
  }
}
