import io.replan.schemas.MessageSerde;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.Topic;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints each order as it is released. The argument is the cluster's address. */
class PrintReleases {
  public static void main(String[] args) {
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers", args[0],
            "group.id", "print-releases",
            "auto.offset.reset", "earliest",
            "isolation.level", "read_committed");
    var orders = MessageSerde.of(OrderMessage.class);
    orders.configure(settings, false); // Heeds schema.registry.url, if it is among them.

    try (var kafka =
        new KafkaConsumer<>(settings, new StringDeserializer(), orders.deserializer())) {
      kafka.subscribe(Topic.ORDERS.stream().map(topic -> topic.under("replan")).toList());
      while (true) {
        for (var record : kafka.poll(Duration.ofSeconds(1))) {
          OrderMessage order = record.value();
          if (order.getAction().equals("release")) {
            System.out.printf(
                "%s: %s of %s to %s%n",
                order.getId(), order.getQuantity(), order.getItem(), order.getTo());
          }
        }
      }
    }
  }
}
