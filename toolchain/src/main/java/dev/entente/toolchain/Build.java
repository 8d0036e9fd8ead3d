package dev.entente.toolchain;

import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.internal.build.Compilation;
import dev.entente.toolchain.internal.build.Output;
import dev.entente.toolchain.internal.operation.Circumstances;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to build a specification. In order: generate the Java; run the specification to its end, or
 * restore a saved state; specialize the decision rule; write each bundle aside and hold it, on the
 * PDP, to the rule. Nothing reaches the output folder here: see {@link OutputFolder}.
 *
 * @param maxSteps the run must end within so many
 * @param baked whether to fold the attributes' current values into the policies
 * @param state a saved state to compile from in place of a run, or null
 * @param open whether requests also tell an item's owner, holders and kind, so that new items need
 *     no new bundle
 * @param policyVersion the {@code Version} of the policies; with null it follows from their content
 * @param outputs the folders to write, such as {@code xacml}; all if it is empty
 */
public record Build(
    long maxSteps,
    long seed,
    boolean baked,
    String packageName,
    @Nullable Path state,
    boolean open,
    @Nullable String policyVersion,
    List<String> outputs) {
  public static final long DEFAULT_STEPS = 100_000;

  public Build {
    List<String> known = Output.ALL.stream().map(Output::name).toList();
    for (String output : outputs) {
      if (!known.contains(output)) {
        throw new Failure(
            Status.USAGE,
            "there is no output " + output + "; there are " + String.join(", ", known));
      }
    }
    if (baked && open) {
      throw new Failure(Status.USAGE, "facts are either baked or open");
    } else if (policyVersion != null && !policyVersion.matches("[0-9]{1,9}(\\.[0-9]{1,9}){0,9}")) {
      throw new Failure(
          Status.USAGE,
          "a policy version is numbers of up to nine digits between points, such as 2.1, and not "
              + policyVersion);
    }
    outputs = List.copyOf(outputs);
  }

  /** A build of all outputs, with facts that are not open. */
  public Build(long maxSteps, long seed, boolean baked, String packageName, @Nullable Path state) {
    this(maxSteps, seed, baked, packageName, state, false, null, List.of());
  }

  /**
   * What a build made, as texts by relative path, and a line about each part.
   *
   * @param xacml empty without a decision rule
   * @param rbac empty unless the model is role-based
   * @param trust empty unless it is one of Secure Tropos; else below {@code rt} and {@code datalog}
   */
  public record Products(
      Map<String, String> java,
      Map<String, String> xacml,
      Map<String, String> rbac,
      Map<String, String> trust,
      List<String> summary) {
    private static Products of(List<Output.Product> made) {
      Map<String, String> rest = new TreeMap<>();
      made.forEach(product -> rest.putAll(product.files()));
      return new Products(
          taken("java/", rest),
          taken("xacml/", rest),
          taken("rbac/", rest),
          rest,
          made.stream().flatMap(product -> product.summary().stream()).toList());
    }

    private static Map<String, String> taken(String folder, Map<String, String> files) {
      Map<String, String> inside = new TreeMap<>();
      files.keySet().stream()
          .filter(path -> path.startsWith(folder))
          .toList()
          .forEach(path -> inside.put(path.substring(folder.length()), files.remove(path)));
      return inside;
    }

    /** All files, each kind in its folder. */
    public SortedMap<String, String> files() {
      SortedMap<String, String> files = new TreeMap<>(below("java", java));
      files.putAll(below("xacml", xacml));
      files.putAll(below("rbac", rbac));
      files.putAll(trust);
      return files;
    }
  }

  /** The same files, in a folder. */
  public static Map<String, String> below(String folder, Map<String, String> files) {
    return Output.below(folder, files);
  }

  Products perform(
      Specification specification, Circumstances circumstances, Consumer<String> progress) {
    return Products.of(new Compilation(specification, this, circumstances, progress).products());
  }
}
