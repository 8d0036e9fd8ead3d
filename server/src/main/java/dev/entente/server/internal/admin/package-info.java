/** The routes beside AuthZEN: operations, history, the bundle and their description. */
@NullMarked
package dev.entente.server.internal.admin;

import org.jspecify.annotations.NullMarked;
