package io.replan.schemas;

import static java.util.stream.Collectors.toMap;

import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.specific.SpecificData;

/**
 * Hands Avro the generated classes from a fixed list. Avro would load them by name, which from
 * 1.12.2 on it refuses unless the application sets {@code org.apache.avro.SERIALIZABLE_PACKAGES}.
 */
final class GeneratedAvroClasses extends SpecificData {
  private static final Map<String, Class<?>> BY_NAME =
      Stream.<Class<?>>of(
              DemandEvent.class,
              ShipmentEvent.class,
              InventoryEvent.class,
              DisruptionEvent.class,
              ControlEvent.class,
              PublishedTable.class,
              OrderMessage.class,
              FormerTerms.class,
              OrderDecision.class,
              OrderCause.class,
              AlertMessage.class,
              AlertCause.class,
              PlanMessage.class,
              DeadLetter.class)
          .collect(toMap(Class::getName, type -> type));

  GeneratedAvroClasses() {
    // A generated coder writes every field, whichever schema version is asked for.
    setCustomCoders(false);
    addLogicalTypeConversion(new TimeConversions.DateConversion());
    addLogicalTypeConversion(new TimeConversions.TimestampMillisConversion());
  }

  @Override
  public Class<?> getClass(Schema schema) {
    Class<?> generated = BY_NAME.get(schema.getFullName());
    return generated == null ? super.getClass(schema) : generated;
  }
}
