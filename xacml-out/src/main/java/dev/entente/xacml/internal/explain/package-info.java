/** The reasons for a decision. */
@NullMarked
package dev.entente.xacml.internal.explain;

import org.jspecify.annotations.NullMarked;
