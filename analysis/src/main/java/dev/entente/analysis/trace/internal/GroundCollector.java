package dev.entente.analysis.trace.internal;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.interpret.Observer;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Notes what a decision rule looks at: the functions that tell a reader something, and its
 * comparisons.
 */
public final class GroundCollector implements Observer {
  private record Ground(Location location, @Nullable Object value) {}

  /**
   * The function of a ground that is a comparison. Its arguments are the left side, the operator
   * and the right.
   */
  public static final String COMPARISON = "#comparison";

  private static final Set<Builtin> ORDERINGS =
      EnumSet.of(Builtin.LESS, Builtin.AT_MOST, Builtin.GREATER, Builtin.AT_LEAST);

  /** An explanation may search all of an owner's rules, so a run gets only so many. */
  private static final int MOST_EXPLAINED = 5_000;

  private final Specification specification;
  private final @Nullable Interpreter explaining;
  private final Map<String, String> explainers = new HashMap<>();
  private final Set<Ground> grounds = new LinkedHashSet<>();
  private boolean insideGround;
  private int explained;

  /**
   * With an interpreter, what has an {@code @explains} function is noted as that function's value.
   */
  public GroundCollector(Specification specification, @Nullable Interpreter explaining) {
    this.specification = specification;
    this.explaining = explaining;
    specification
        .tagged(Tag.EXPLAINS)
        .forEach(symbol -> explainers.put(symbol.doc().quoted(Tag.EXPLAINS).get(0), symbol.name()));
  }

  /** Starts on another decision. */
  public void clear() {
    grounds.clear();
    insideGround = false;
  }

  public <G> List<G> grounds(BiFunction<Location, @Nullable Object, G> as) {
    return grounds.stream().map(ground -> as.apply(ground.location(), ground.value())).toList();
  }

  @Override
  public void applies(Term.Apply term, @Nullable Object[] arguments) {
    if (!insideGround
        && ORDERINGS.contains(term.builtin())
        && !term.position().file().isLibrary()
        && arguments[0] instanceof Double
        && arguments[1] instanceof Double) {
      grounds.add(
          new Ground(
              Location.of(COMPARISON, arguments[0], term.builtin().label(), arguments[1]), null));
    }
  }

  /**
   * Keeps the functions that have words or are conditions, but not what a library computes those
   * from.
   */
  @Override
  public @Nullable Object reads(Location location, Supplier<@Nullable Object> value) {
    if (insideGround) {
      return value.get();
    }
    Symbol.Derived derived = specification.deriveds().get(location.function());
    String explainer = derived == null ? null : explainers.get(derived.name());
    if (explainer != null
        && explaining != null
        && explained++ < MOST_EXPLAINED
        && explaining.applyAside(explainer, location.arguments().toArray())
            instanceof ValueList sentences) {
      grounds.add(new Ground(new Location(explainer, location.arguments()), sentences));
      return unseen(value);
    }
    Doc doc = derived != null ? derived.doc() : specification.function(location.function()).doc();
    boolean telling =
        doc.has(Tag.SAYS)
            || (!doc.has(Tag.INTERNAL)
                && !doc.has(Tag.NAME)
                && (derived == null
                    || specification.types().resultOf(derived.name()) == Type.Basic.BOOLEAN));
    if (!telling) {
      return value.get();
    }
    boolean open = derived != null && !doc.has(Tag.SAYS) && !derived.position().file().isLibrary();
    Object result = open ? value.get() : unseen(value);
    grounds.add(new Ground(location, result));
    return result;
  }

  private @Nullable Object unseen(Supplier<@Nullable Object> value) {
    insideGround = true;
    Object result = value.get();
    insideGround = false;
    return result;
  }
}
