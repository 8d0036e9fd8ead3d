package dev.entente.toolchain.internal.build;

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
import dev.entente.xacml.trust.Fact;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the statements of a Secure Tropos model from the functions marked {@code @tropos}. */
public final class TroposStatements {

  private static final Set<TroposPart> WITH_DEPTH =
      EnumSet.of(TroposPart.TRUSTS, TroposPart.DELEGATES, TroposPart.DENIALS);

  private final Specification specification;
  private final Machine machine;
  private final Map<String, @Nullable Object> byName = new HashMap<>();

  private TroposStatements(Specification specification, Machine machine) {
    this.specification = specification;
    this.machine = machine;
  }

  /**
   * The one file of an output; empty for any other model, or with a warning if it cannot be
   * written.
   */
  static Optional<Output.Product> file(
      Compilation compilation, Output output, String name, Function<List<Fact>, String> writer) {
    Specification specification = compilation.specification;
    if (specification.decision().isEmpty() || specification.troposPart(TroposPart.OWNS).isEmpty()) {
      return Optional.empty();
    }

    try {
      return Optional.of(
          new Output.Product(
              Output.below(
                  output.name(),
                  Map.of(name, writer.apply(read(specification, compilation.machine())))),
              output.name() + ": " + name));
    } catch (UnwritableText e) {
      compilation.warn(
          Code.OUTPUT_LEFT_OUT.at(
              specification.start(), output.name() + " is", String.valueOf(e.getMessage())));
      return Optional.empty();
    }
  }

  /** The statements of a model that has been completed. */
  public static List<Fact> read(Specification specification, Machine machine) {
    TroposStatements reader = new TroposStatements(specification, machine);
    if (!Objects.equals(reader.value(TroposPart.COMPLETE), true)) {
      throw new Failure(
          Status.WRONG,
          "the run of "
              + specification.files().get(0).path()
              + " ends with statements that the model has not been completed for\n"
              + "  hint: call CompleteModel after the last one");
    }
    return reader.statements();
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
