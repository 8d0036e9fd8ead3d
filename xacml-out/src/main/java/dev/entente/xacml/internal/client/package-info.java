/** The Java class with which an enforcement point writes its requests. */
@NullMarked
package dev.entente.xacml.internal.client;

import org.jspecify.annotations.NullMarked;
