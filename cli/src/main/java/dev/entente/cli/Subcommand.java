package dev.entente.cli;

import static java.util.Objects.requireNonNull;

import dev.entente.toolchain.Report;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  final CommandLine commandLine() {
    return requireNonNull(spec).commandLine();
  }

  final PrintWriter out() {
    return commandLine().getOut();
  }

  final PrintWriter err() {
    return commandLine().getErr();
  }

  final BufferedReader in() {
    return commandLine().getParent().<Main>getCommand().in;
  }

  /** Prints a line of the result, with the same line end on every system. */
  final void print(String line) {
    out().print(line + "\n");
  }

  /** Prints a report, and returns its exit status. */
  final int print(Report report) {
    report.lines().forEach(this::print);
    return report.status().code();
  }

  final CommandLine.ParameterException misuse(String message) {
    return new CommandLine.ParameterException(commandLine(), message);
  }

  final long atLeast(long least, long value, String option) {
    if (value < least) {
      throw misuse(option + " must be at least " + least + ", not " + value);
    }
    return value;
  }
}
