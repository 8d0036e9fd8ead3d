package dev.entente.lsp.internal.index;

import dev.entente.compiler.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing that has a name. Two are the same only if they are one object. */
public final class Meaning {
  private final NameKind kind;
  private final String name;
  private final @Nullable OutlineEntry entry;
  private final @Nullable Variable variable;
  final List<Mention> mentions = new ArrayList<>();

  Meaning(NameKind kind, String name, @Nullable OutlineEntry entry, @Nullable Variable variable) {
    this.kind = kind;
    this.name = name;
    this.entry = entry;
    this.variable = variable;
  }

  public NameKind kind() {
    return kind;
  }

  public String name() {
    return name;
  }

  /** Its declaration; for a member that of its enum or universe. */
  public @Nullable OutlineEntry entry() {
    return entry;
  }

  public @Nullable Variable variable() {
    return variable;
  }

  public List<Mention> mentions() {
    return mentions;
  }

  public List<Mention> definitions() {
    return mentions.stream().filter(Mention::defines).toList();
  }

  /** Whether the library mentions it. */
  public boolean isShipped() {
    return mentions.stream().anyMatch(mention -> mention.sourceFile().isLibrary());
  }
}
