package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.model.Rule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds back the parallel updates of one function until all of a block has been evaluated. */
sealed interface PendingUpdates {
  /** The statements before the block. They are asked for once the block is written. */
  CodeBlock before();

  /** Writes one update. A field has no slot. */
  void update(Rule.Update rule, CodeBlock slot, CodeBlock word, CodeBlock.Builder code);

  CodeBlock after();

  /**
   * A field's next value, in a variable.
   *
   * @param isSet the variable that tells whether it has been updated, if it may be more than once
   * @param type that of {@code next}, or null if the variables are fields
   */
  record NextValue(String field, String next, @Nullable String isSet, @Nullable TypeName type)
      implements PendingUpdates {
    @Override
    public CodeBlock before() {
      CodeBlock.Builder code =
          CodeBlock.builder()
              .addStatement(
                  "$L$L = $L", type == null ? "" : CodeBlock.of("$T ", type), next, field);
      return (isSet == null
              ? code
              : code.addStatement("$L$L = false", type == null ? "" : "boolean ", isSet))
          .build();
    }

    @Override
    public void update(Rule.Update rule, CodeBlock slot, CodeBlock word, CodeBlock.Builder code) {
      set(word, code);
    }

    void set(CodeBlock word, CodeBlock.Builder code) {
      if (isSet == null) {
        code.addStatement("$L = $L", next, word);
      } else {
        code.addStatement("$L = agreed($L, $L,$W$L)", next, isSet, next, word)
            .addStatement("$L = true", isSet);
      }
    }

    @Override
    public CodeBlock after() {
      return CodeBlock.builder().addStatement("$L = $L", field, next).build();
    }
  }

  /** Updates that the column itself holds back: in a list, or in a second array. */
  record InColumn(String column, boolean asPass) implements PendingUpdates {
    @Override
    public CodeBlock before() {
      return asPass ? CodeBlock.of("$L.beginPass();\n", column) : CodeBlock.of("");
    }

    @Override
    public void update(Rule.Update rule, CodeBlock slot, CodeBlock word, CodeBlock.Builder code) {
      code.addStatement("$L.$L($L,$W$L)", column, asPass ? "put" : "defer", slot, word);
    }

    @Override
    public CodeBlock after() {
      return CodeBlock.of("$L.$L();\n", column, asPass ? "endPass" : "applyDeferred");
    }
  }

  /** A few updates of a column, each in two variables. */
  final class FewSlots implements PendingUpdates {
    private record Pair(String slot, String word, boolean isSure) {}

    private final TypedMethod method;
    private final String column;
    private final TypeName type;
    private final List<Rule> sure;
    private final boolean exclusive;
    private final List<Pair> pairs = new ArrayList<>();

    /**
     * Takes the rules that always run with the block, and whether the updates exclude each other,
     * and so can share their variables.
     */
    FewSlots(TypedMethod method, String column, TypeName type, List<Rule> sure, boolean exclusive) {
      this.method = method;
      this.column = column;
      this.type = type;
      this.sure = sure;
      this.exclusive = exclusive;
    }

    @Override
    public CodeBlock before() {
      CodeBlock.Builder code = CodeBlock.builder();
      pairs.stream()
          .filter(pair -> !pair.isSure())
          .forEach(
              pair ->
                  code.addStatement("int $L = -1", pair.slot())
                      .addStatement("$T $L = 0", type, pair.word()));
      return code.build();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Equal rules may stand in several places.
    public void update(Rule.Update rule, CodeBlock slot, CodeBlock word, CodeBlock.Builder code) {
      if (!exclusive || pairs.isEmpty()) {
        String which =
            exclusive
                ? column
                : List.of("first", "second", "third", "fourth").get(pairs.size())
                    + JavaNames.capitalized(column);
        pairs.add(
            new Pair(
                method.scratch(which + "At"),
                method.scratch(which + "Word"),
                sure.stream().anyMatch(part -> part == rule)));
      }
      Pair pair = pairs.get(pairs.size() - 1);
      if (pair.isSure()) {
        code.addStatement("int $L = $L", pair.slot(), slot)
            .addStatement("$T $L = $L", type, pair.word(), word);
      } else {
        code.addStatement("$L = $L.slot($L)", pair.slot(), column, slot)
            .addStatement("$L = $L", pair.word(), word);
      }
    }

    @Override
    public CodeBlock after() {
      CodeBlock.Builder code = CodeBlock.builder();
      for (int i = 0; i < pairs.size(); i++) {
        Pair b = pairs.get(i);
        pairs
            .subList(0, i)
            .forEach(
                a ->
                    code.addStatement(
                        "assume($L != $L || $L == $L)", a.slot(), b.slot(), a.word(), b.word()));
      }
      for (Pair pair : pairs) {
        CodeBlock set = CodeBlock.of("$L.set($L, $L);\n", column, pair.slot(), pair.word());
        code.add(
            pair.isSure()
                ? set
                : CodeBlock.builder()
                    .beginControlFlow("if ($L >= 0)", pair.slot())
                    .add(set)
                    .endControlFlow()
                    .build());
      }
      return code.build();
    }
  }
}
