package dev.entente.compiler.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import dev.entente.compiler.internal.javasource.JavaLiterals;
import dev.entente.compiler.source.Position;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** The one table of the positions that a class of rules blames failures on. */
final class PositionTable {
  static final String NAME = "AT";

  private static final int PER_LINE = 8;

  private final Map<String, Integer> indexes = new HashMap<>();
  private final Map<String, Integer> files = new LinkedHashMap<>();
  private final StringBuilder places = new StringBuilder();

  CodeBlock entry(Position position) {
    String site = position.site();
    if (indexes.putIfAbsent(site, indexes.size()) == null) {
      String place = ":" + position.line() + ":" + position.column();
      String file = site.substring(0, site.length() - place.length());
      files.putIfAbsent(file, files.size());
      places
          .append(files.get(file))
          .append(place)
          .append(indexes.size() % PER_LINE == 0 ? '\n' : ' ');
    }
    return CodeBlock.of("$L[$L]", NAME, indexes.get(site));
  }

  FieldSpec build() {
    return FieldSpec.builder(
            String[].class, NAME, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .addJavadoc(
            "The positions that failures are blamed on, $L to a line: file, line and column.\n",
            PER_LINE)
        .initializer(
            "positions($Z$L,$W$L)",
            JavaLiterals.string(places.toString().strip()),
            files.keySet().stream().map(JavaLiterals::string).collect(CodeBlock.joining(",$W")))
        .build();
  }
}
