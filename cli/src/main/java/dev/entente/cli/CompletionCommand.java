package dev.entente.cli;

import dev.entente.toolchain.Status;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh.",
    footer = {
      "%nExample:",
      "  entente completion > ~/.local/share/bash-completion/completions/entente"
    })
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    print(AutoComplete.bash("entente", commandLine().getParent()));
    return Status.DONE.code();
  }
}
