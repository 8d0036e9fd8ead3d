package dev.entente.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.source.Position;
import dev.entente.toolchain.Status;
import dev.entente.xacml.bundle.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Parses and type-checks specifications.",
    footer = {"%nExample:", "  entente check samples/stroke/ibac.casm samples/stroke/rbac.casm"})
final class CheckCommand extends SpecificationCommand {
  enum Format {
    TEXT,
    JSON
  }

  @Parameters(arity = "1..*", paramLabel = "SPEC", description = "The files to check.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "text|json",
      description = "Text goes to stderr, JSON to stdout (default: text).")
  private Format format = Format.TEXT;

  @Override
  public Integer call() {
    List<Diagnostic> found = toolchain().check(files);
    if (format == Format.JSON) {
      out().print(json(found));
    } else {
      found.forEach(diagnostic -> err().println(diagnostic.render()));
    }
    return Status.of(found).code();
  }

  private static String json(Collection<Diagnostic> diagnostics) {
    ObjectNode root = Json.document("entente-diagnostics", 1);
    ArrayNode list = root.putArray("diagnostics");
    for (Diagnostic diagnostic : diagnostics) {
      Position position = diagnostic.position();
      list.addObject()
          .put("file", position.file().path())
          .put("line", position.line())
          .put("column", position.column())
          .put("severity", diagnostic.severity())
          .put("code", diagnostic.code().id())
          .put("message", diagnostic.message())
          .put("hint", diagnostic.hint());
    }
    return Json.pretty(root);
  }
}
