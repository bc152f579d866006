package io.replan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Revision;
import io.replan.core.events.Cause;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.Statement;
import io.replan.schemas.AlertCause;
import io.replan.schemas.AlertMessage;
import io.replan.schemas.DeadLetter;
import io.replan.schemas.FormerTerms;
import io.replan.schemas.OrderCause;
import io.replan.schemas.OrderDecision;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.PlanMessage;
import io.replan.schemas.Topic;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds the order, alert, plan and dead-letter messages. Free text is truncated, so that every
 * message fits in a Kafka record.
 */
public final class OutputMessageFactory {
  private static final int MAX_TEXT_CHARACTERS = 2000;
  private static final int MAX_REASON_CHARACTERS = 20_000;
  private static final int MAX_TRIGGERS = 50;
  private static final int MAX_CAUSE_IDS = 100;

  private OutputMessageFactory() {}

  /** A revision's orders, then its alerts, then its summary. */
  public static List<OutgoingRecord> of(String network, Revision revision) {
    long number = revision.summary().number();
    List<OutgoingRecord> messages = new ArrayList<>();
    for (OrderChange change : revision.orders()) {
      Order order = change.order();
      messages.add(
          new OutgoingRecord(
              topicOf(order.type()), order.id().value(), order(network, number, change)));
    }
    for (Alert alert : revision.alerts()) {
      messages.add(new OutgoingRecord(Topic.ALERTS, alert.id(), alert(network, number, alert)));
    }
    messages.add(new OutgoingRecord(Topic.PLANS, network, plan(network, revision.summary())));
    return messages;
  }

  /** A record that could not be used, with its place and the reason. */
  public static OutgoingRecord deadLetter(
      String topic,
      int partition,
      long offset,
      byte @Nullable [] key,
      byte @Nullable [] value,
      String reason,
      Instant now) {
    String name =
        key == null
            ? null
            : TextExcerpt.cut(new String(key, UTF_8), MessageLimits.MAX_ID_CHARACTERS);
    int size = value == null ? 0 : value.length;
    int kept = Math.min(size, MessageLimits.MAX_PAYLOAD_BYTES + MessageLimits.MAX_EVENT_BYTES);
    DeadLetter deadLetter =
        DeadLetter.newBuilder()
            .setSourceTopic(topic)
            .setSourcePartition(partition)
            .setSourceOffset(offset)
            .setKey(name)
            .setValue(value == null ? null : ByteBuffer.wrap(Arrays.copyOf(value, kept)))
            .setSize(size)
            .setTruncated(kept < size)
            .setReason(TextExcerpt.cut(reason, MAX_REASON_CHARACTERS))
            .setTime(now)
            .build();
    return new OutgoingRecord(Topic.DEAD_LETTERS, name, deadLetter);
  }

  private static Topic topicOf(Order.Type type) {
    return switch (type) {
      case PURCHASE -> Topic.PURCHASE_ORDERS;
      case TRANSFER, DELIVERY -> Topic.TRANSFERS;
      case PRODUCTION -> Topic.PRODUCTION_ORDERS;
    };
  }

  static OrderMessage order(String network, long revision, OrderChange change) {
    Order order = change.order();
    Order.Terms former = change.former();
    Order.Decision decision = order.decision();
    Cause cause = order.cause();
    return OrderMessage.newBuilder()
        .setNetwork(network)
        .setRevision(revision)
        .setId(order.id().value())
        .setVersion(order.version())
        .setAction(change.action().keyword())
        .setStatus(order.status().keyword())
        .setType(order.type().keyword())
        .setFrom(order.route().from().value())
        .setTo(order.route().to().value())
        .setItem(order.route().item().value())
        .setMode(order.route().mode())
        .setQuantity(order.quantity())
        .setDepart(order.depart())
        .setArrive(order.arrive())
        .setValue(cents(order.value()))
        .setReleased(order.released())
        .setReference(order.reference())
        .setCause(
            cause == null ? null : new OrderCause(cause.kind().keyword(), ids(cause), text(cause)))
        .setReason(TextExcerpt.cut(order.reason(), MAX_TEXT_CHARACTERS))
        .setFormer(
            former == null
                ? null
                : new FormerTerms(former.quantity(), former.depart(), former.arrive()))
        .setDecision(
            decision == null
                ? null
                : new OrderDecision(decision.verdict().keyword(), decision.by(), decision.time()))
        .build();
  }

  static AlertMessage alert(String network, long revision, Alert alert) {
    Cause cause = alert.cause();
    return AlertMessage.newBuilder()
        .setNetwork(network)
        .setRevision(revision)
        .setId(alert.id())
        .setKind(alert.kind().keyword())
        .setSeverity(alert.severity().keyword())
        .setState(alert.state().keyword())
        .setSite(alert.site() == null ? null : alert.site().value())
        .setItem(alert.item() == null ? null : alert.item().value())
        .setCause(
            cause == null ? null : new AlertCause(cause.kind().keyword(), ids(cause), text(cause)))
        .setDate(alert.date())
        .setImpact(cents(alert.impact()))
        .setMessage(TextExcerpt.cut(alert.message(), MAX_TEXT_CHARACTERS))
        .build();
  }

  static PlanMessage plan(String network, Revision.Summary summary) {
    Revision.Figures figures = summary.figures();
    PlanMessage.Builder plan =
        PlanMessage.newBuilder()
            .setNetwork(network)
            .setRevision(summary.number())
            .setTime(summary.time())
            .setToday(summary.today())
            .setTriggers(
                summary.triggers().stream()
                    .limit(MAX_TRIGGERS)
                    .map(text -> TextExcerpt.cut(text, MAX_TEXT_CHARACTERS))
                    .toList())
            .setOrderMessages(summary.orderMessages())
            .setAlertMessages(summary.alertMessages())
            .setSolved(figures != null);
    if (figures != null) {
      Map<String, Double> statement = new LinkedHashMap<>();
      for (Statement.Line line : Statement.Line.values()) {
        statement.put(line.keyword(), figures.statement().amount(line));
      }
      plan.setObjectiveName(figures.objectiveName().keyword())
          .setStart(figures.horizon().start())
          .setPeriodDays(figures.horizon().periodDays())
          .setHorizon(figures.horizon().length())
          .setObjective(figures.objective())
          .setBound(ifFinite(figures.bound()))
          .setGap(ifFinite(figures.gap()))
          .setProfit(figures.statement().profit())
          .setFillRate(figures.fillRate())
          .setSolveSeconds(figures.solveSeconds())
          .setStatement(statement);
    }
    return plan.build();
  }

  private static List<String> ids(Cause cause) {
    return cause.ids().stream().limit(MAX_CAUSE_IDS).toList();
  }

  private static String text(Cause cause) {
    return TextExcerpt.cut(cause.text(), MAX_TEXT_CHARACTERS);
  }

  private static double cents(double money) {
    return Math.rint(money * 100) / 100;
  }

  private static @Nullable Double ifFinite(double figure) {
    return Double.isFinite(figure) ? figure : null;
  }
}
