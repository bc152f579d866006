/** Starts the broker, the engine and the web server, and stops them in order. */
@NullMarked
package io.replan.cli.serve;

import org.jspecify.annotations.NullMarked;
