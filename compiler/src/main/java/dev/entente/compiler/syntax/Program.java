package dev.entente.compiler.syntax;

import dev.entente.compiler.source.SourceFile;
import java.util.List;

/**
 * A specification with all that it includes.
 *
 * @param files the root file first
 * @param strayComments the comments that are not the doc comment of a declaration
 */
public record Program(
    List<SourceFile> files,
    Plugins plugins,
    List<Declaration> declarations,
    List<Declaration.Comment> strayComments) {}
