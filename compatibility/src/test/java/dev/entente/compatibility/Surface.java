package dev.entente.compatibility;

import static java.util.Objects.requireNonNull;

import dev.entente.cli.Main;
import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.load.ClassFiles;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.parse.Library;
import dev.entente.runtime.Limits;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Lists the public surface of the Entente that is on the class path. It runs on each release too,
 * so it uses nothing that the first one lacks.
 *
 * @param generous whether to list what a subject has by inheritance or inclusion as well
 */
record Surface(boolean generous) {
  static final String PLUGIN_DESCRIPTOR = "/META-INF/maven/plugin.xml";
  private static final String PLUGIN_PACKAGE = "dev.entente.maven.";

  /** Writes the listings into the folder of a release. */
  public static void main(String[] arguments) throws Exception {
    Path release = Path.of(arguments[0]);
    Path folder = Files.createDirectories(release.resolve("surface"));
    Surface surface = new Surface(false);
    Files.write(folder.resolve("java.txt"), surface.java().lines());
    Files.write(folder.resolve("plugin.txt"), surface.plugin().lines());
    Files.write(folder.resolve("commands.txt"), surface.commands().lines());
    Files.write(folder.resolve("library.txt"), surface.library().lines());
    Files.write(folder.resolve("generated.txt"), surface.generated(release).lines());
    Files.write(
        folder.resolve("taken-names.txt"),
        librarySymbols().map(Symbol::name).distinct().sorted().toList());
  }

  /** The types outside {@code internal} packages. The diagnostic codes are one of their enums. */
  Listing java() throws Exception {
    return types(false);
  }

  private Listing types(boolean ofPlugin) throws Exception {
    List<String> names = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (Files.isDirectory(Path.of(entry))) {
        names.addAll(classesBelow(Path.of(entry)));
      } else if (entry.endsWith(".jar") && entry.contains("entente")) {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(entry))) {
          names.addAll(classesBelow(jar.getPath("/")));
        }
      }
    }
    Listing listing = new Listing();
    for (String name : names) {
      if (!JavaTypes.isInternal(name)
          && !name.startsWith(Surface.class.getPackageName())
          && name.startsWith(PLUGIN_PACKAGE) == ofPlugin) {
        Class<?> type = Class.forName(name, false, Surface.class.getClassLoader());
        JavaTypes.list("", type, generous, listing);
      }
    }
    return listing;
  }

  private static List<String> classesBelow(Path root) throws IOException {
    Path ours = root.resolve("dev/entente");
    try (Stream<Path> files = Files.isDirectory(ours) ? Files.walk(ours) : Stream.empty()) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(path -> path.endsWith(".class") && !path.contains("-"))
          .map(path -> path.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
          .toList();
    }
  }

  /** The plugin's classes, and its goals with their phases, parameters and properties. */
  Listing plugin() throws Exception {
    Listing listing = types(true);
    try (InputStream in = requireNonNull(Surface.class.getResourceAsStream(PLUGIN_DESCRIPTOR))) {
      Element root =
          DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(in).getDocumentElement();
      for (Element mojo : below(root, "mojo")) {
        String goal = "goal " + text(mojo, "goal");
        listing.add(goal, "phase " + text(mojo, "phase"));
        for (Element parameter : below(mojo, "parameter")) {
          listing.add(goal, "parameter " + text(parameter, "name"));
        }
        for (Element setting : below(below(mojo, "configuration").get(0), "*")) {
          if (!setting.getTextContent().isEmpty()) {
            listing.add(goal, "property " + setting.getTextContent());
          }
        }
      }
    }
    return listing;
  }

  private static List<Element> below(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    List<Element> elements = new ArrayList<>();
    for (int index = 0; index < nodes.getLength(); index++) {
      elements.add((Element) nodes.item(index));
    }
    return elements;
  }

  private static String text(Element parent, String tag) {
    return below(parent, tag).get(0).getTextContent();
  }

  /** The commands and the flags that their help shows. */
  Listing commands() {
    Listing listing = new Listing();
    String overview = help("--help");
    for (String command : found("(?m)^  ([a-z]+)  ", overview.split("Commands:", -1)[1])) {
      for (String flag : found("(?m)^ {1,8}(?:-\\w, )?(--[a-z-]+)", help(command, "--help"))) {
        listing.add("entente " + command, flag);
      }
    }
    return listing;
  }

  private static String help(String... arguments) {
    StringWriter out = new StringWriter();
    Main.execute(
        Reader.nullReader(), new PrintWriter(out), new PrintWriter(Writer.nullWriter()), arguments);
    return out.toString();
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** What an include of each library file declares, but for what is marked {@code @internal}. */
  Listing library() {
    Listing listing = new Listing();
    for (String file : Library.names()) {
      for (Symbol symbol : declaredBy(file)) {
        if (!symbol.doc().has(Tag.INTERNAL)
            && (generous || symbol.position().fileAndLine().startsWith(file))) {
          describe(symbol).forEach(fact -> listing.add(file, fact));
        }
      }
    }
    return listing;
  }

  /** All that the library declares, some of it more than once. */
  static Stream<Symbol> librarySymbols() {
    return Library.names().stream().flatMap(file -> declaredBy(file).stream());
  }

  private static List<Symbol> declaredBy(String file) {
    String text = "CoreModule M use Standard use Modularity use Math include \"" + file + "\"";
    Specification module =
        requireNonNull(
            FrontEnd.compile(Path.of("m.casm"), text, Limits.STANDARD).specification(), file);
    List<Symbol> symbols = new ArrayList<>(module.domains().values());
    symbols.addAll(module.definitions());
    module.functions().values().stream().filter(Symbol.Stored::hasSignature).forEach(symbols::add);
    symbols.removeIf(symbol -> !symbol.position().file().isLibrary());
    return symbols;
  }

  private static Stream<String> describe(Symbol symbol) {
    String name = symbol.name();
    if (symbol instanceof Symbol.Domain domain) {
      return Stream.concat(
          Stream.of((domain.isEnum() ? "enum " : "universe ") + name),
          domain.members().stream().map(member -> name + " has " + member));
    } else if (symbol instanceof Symbol.Stored stored) {
      return Stream.of("function " + name + "/" + stored.domain().size());
    }
    int arity = ((Symbol.Definition) symbol).parameters().size();
    return Stream.of(
        (symbol instanceof Symbol.Derived ? "derived " : "rule ") + name + "/" + arity);
  }

  /** The API that is generated for each of a release's model specifications. */
  Listing generated(Path release) throws Exception {
    Listing listing = new Listing();
    for (Path model : models(release)) {
      JavaBackEnd backEnd =
          new JavaBackEnd(
              FrontEnd.compile(model, Limits.STANDARD).checked(), JavaBackEnd.DEFAULT_PACKAGE);
      ClassFiles compiled = ClassFiles.compile(List.of(backEnd.api(), backEnd.rules()));
      ClassLoader loader = compiled.loader();
      for (String name : compiled.classes().keySet()) {
        JavaTypes.list(model.getFileName() + ": ", loader.loadClass(name), generous, listing);
      }
    }
    return listing;
  }

  /** A release's specification for each model of the library. */
  static List<Path> models(Path release) throws IOException {
    try (Stream<Path> files = Files.list(release.resolve("files/models"))) {
      return files.filter(file -> file.toString().endsWith(".casm")).sorted().toList();
    }
  }
}
