/** Reads tables as spreadsheets save them. */
@NullMarked
package dev.entente.compiler.internal.table;

import org.jspecify.annotations.NullMarked;
