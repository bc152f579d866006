package io.replan.wire;

import io.replan.schemas.AvroCodec;
import io.replan.schemas.Topic;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** A record for one of Replan's topics. {@link WireFormat} gives its bytes and headers. */
public record OutgoingRecord(Topic topic, @Nullable String key, SpecificRecordBase value) {
  /** The value in Avro's single-object encoding, which every installation reads. */
  public byte[] bytes() {
    return AvroCodec.standard().encode(topic.shortName(), value);
  }
}
