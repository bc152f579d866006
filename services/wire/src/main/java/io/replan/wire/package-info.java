/** Between bytes and the core: reads events from Avro or JSON, and writes what is published. */
@NullMarked
package io.replan.wire;

import org.jspecify.annotations.NullMarked;
