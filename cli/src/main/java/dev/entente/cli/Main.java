package dev.entente.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.Toolchain;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Reader;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code entente} command. */
@Command(
    name = "entente",
    description =
        "Compiles one CoreASM model of a coalition to Java, XACML and RBAC configurations.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    versionProvider = Main.Version.class,
    footer = {
      "%nExample:",
      "  entente build samples/stroke/ibac.casm --out target/stroke",
      "%nExit status: 0 done, 1 the specification is wrong or a check failed, 2 wrong usage or an",
      "unreadable file, 3 a bound was reached before an answer."
    })
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          CheckCommand.class,
          RunCommand.class,
          BuildCommand.class,
          DecideCommand.class,
          CrosscheckCommand.class,
          TestCommand.class,
          VerifyCommand.class,
          RefineCommand.class,
          DiffCommand.class,
          ExploreCommand.class,
          PlayCommand.class,
          ServeCommand.class,
          LspCommand.class,
          NewCommand.class,
          LibraryCommand.class,
          CompletionCommand.class);

  final BufferedReader in;

  private Main(Reader in) {
    this.in = new BufferedReader(in);
  }

  public static void main(String[] arguments) {
    // No option has these types, and loading them slows every start.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.getProperties().putIfAbsent(ProgressLines.PAUSE, "10");
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8)));
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    System.exit(execute(new InputStreamReader(System.in, UTF_8), out, err, arguments));
  }

  /** Runs one command, and returns its exit status. */
  public static int execute(Reader in, PrintWriter out, PrintWriter err, String... arguments) {
    int status =
        commandLine(in, arguments)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((mistake, given) -> reportUsage(mistake))
            .setExecutionExceptionHandler((thrown, command, parsed) -> report(thrown, out, err))
            .execute(arguments);
    out.flush();
    err.flush();
    return status;
  }

  /** Setting up a command takes some 10 ms, so those that cannot be needed are left out. */
  private static CommandLine commandLine(Reader in, String[] arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type ->
                    type != CompletionCommand.class
                        && requireNonNull(type.getAnnotation(Command.class)).name().equals(first))
            .limit(1)
            .toList();
    CommandLine line = new CommandLine(new Main(in));
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line;
  }

  private static int reportUsage(CommandLine.ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    command.getErr().println("error: " + mistake.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
    command.getErr().println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return Status.USAGE.code();
  }

  private static int report(Exception thrown, PrintWriter out, PrintWriter err) {
    out.flush();
    if (thrown instanceof Failure failure) {
      err.println(failure.getMessage());
      return failure.status().code();
    }
    err.println(
        "error: this is a fault in Entente, not in your input; please report it with what follows");
    thrown.printStackTrace(err);
    return Status.WRONG.code();
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"entente " + Toolchain.version()};
    }
  }
}
