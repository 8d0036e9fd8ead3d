/** Requests as they travel from an enforcement point to a PDP. */
@NullMarked
package dev.entente.xacml.internal.wire;

import org.jspecify.annotations.NullMarked;
