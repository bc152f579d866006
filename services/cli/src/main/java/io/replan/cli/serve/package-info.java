/**
 * The {@code serve} command: starts the broker, the engine, its solver processes and the web
 * server, and stops them in order.
 */
@NullMarked
package io.replan.cli.serve;

import org.jspecify.annotations.NullMarked;
