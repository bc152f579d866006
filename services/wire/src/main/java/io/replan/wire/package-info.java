/** Parses events from Avro or JSON into the core's types, and serializes what Replan publishes. */
@NullMarked
package io.replan.wire;

import org.jspecify.annotations.NullMarked;
