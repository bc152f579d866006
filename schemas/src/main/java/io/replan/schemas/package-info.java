/** What a producer or consumer needs: the topics, a class for each schema, and Kafka serdes. */
@NullMarked
package io.replan.schemas;

import org.jspecify.annotations.NullMarked;
