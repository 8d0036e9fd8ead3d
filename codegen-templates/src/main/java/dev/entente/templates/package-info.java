/** Every text template, and the one renderer. */
@NullMarked
package dev.entente.templates;

import org.jspecify.annotations.NullMarked;
