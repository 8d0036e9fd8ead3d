/** XACML documents as the templates read them, and how conditions become them. */
@NullMarked
package dev.entente.xacml.document;

import org.jspecify.annotations.NullMarked;
