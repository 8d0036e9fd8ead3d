package dev.entente.toolchain;

import java.util.List;

/** What an analysis has to say, and how it ended. */
public record Report(Status status, List<String> lines) {}
