/** Values, rules and JSON as text, which the writers of all files share. */
@NullMarked
package dev.entente.xacml.internal.text;

import org.jspecify.annotations.NullMarked;
