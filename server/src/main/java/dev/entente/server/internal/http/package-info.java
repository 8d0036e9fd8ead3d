/** A thin layer on Jetty: one function answers each request. */
@NullMarked
package dev.entente.server.internal.http;

import org.jspecify.annotations.NullMarked;
