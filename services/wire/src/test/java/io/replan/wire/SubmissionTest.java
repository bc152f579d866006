package io.replan.wire;

import static io.replan.wire.SampleMessages.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.schemas.Topic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubmissionTest {
  private static final String COUNT =
      "{'id':'1','time':'2026-01-05','type':'inventory.counted','site':'Zürich','item':'Tea','quantity':12}";
  private static final String CLOCK = "{'id':'2','time':'2026-01-06','type':'clock'}";

  private final List<ParsedInput> clean =
      List.of(SampleMessages.read(json(COUNT)), SampleMessages.read(json(CLOCK)));

  @ParameterizedTest
  @ValueSource(strings = {"A\nB", "\r\n\r\nA\r\n \r\nB\r\n", "A\rB", "[A,B]", "[\n  A,\n  B\n]\n"})
  void eventsMayStandOnLinesOrInAnArray(String layout) {
    assertThat(eventsOf(json(layout.replace("A", COUNT).replace("B", CLOCK)))).isEqualTo(clean);
  }

  @Test
  void twoEventsOnOneLineAreRefusedRatherThanCutToOne() {
    assertThatThrownBy(() -> eventsOf(json(COUNT + " " + CLOCK)))
        .hasMessageContaining("Give each event its own line");
  }

  @Test
  void eventsMayBeIndented() {
    assertThat(eventsOf(json((COUNT + "\n" + CLOCK).replace(",", ",\n  ")))).isEqualTo(clean);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileMayBeInAnyUnicodeWithOrWithoutAMark(String charset) {
    String text = (COUNT + "\n" + CLOCK).replace('\'', '"');

    assertThat(eventsOf(text.getBytes(Charset.forName(charset)))).isEqualTo(clean);
    assertThat(eventsOf(((char) 0xFEFF + text).getBytes(Charset.forName(charset))))
        .isEqualTo(clean);
  }

  @Test
  void aCodePageIsRefusedRatherThanGuessed() {
    byte[] text = COUNT.replace('\'', '"').getBytes(Charset.forName("windows-1252"));

    assertThatThrownBy(() -> eventsOf(text)).hasMessageContaining("Save the events as UTF-8");
  }

  @Test
  void aDamagedLineCostsOnlyItself() throws IOException {
    List<EventFileReader.Entry> entries = new ArrayList<>();
    EventFileReader.forEach(
        new ByteArrayInputStream(json("{'id':\n\n" + COUNT + "\noops\n" + CLOCK)), entries::add);

    assertThat(entries).extracting(EventFileReader.Entry::line).containsExactly(1, 3, 4, 5);
  }

  @Test
  void eachEventGoesToItsTopic() {
    assertThat(Submission.allOf(json(COUNT + "\n" + CLOCK), "shop"))
        .extracting(Submission::topic, Submission::network, Submission::clock)
        .containsExactly(tuple(Topic.INVENTORY, "shop", false), tuple(Topic.CONTROL, "shop", true));
  }

  @Test
  void oneBadEventRefusesTheRequestByItsPlace() {
    assertThatThrownBy(() -> eventsOf(json("[" + CLOCK + ",{'type':'clock'}]")))
        .hasMessage("event 2: field \"id\": it is missing.");
    assertThatThrownBy(() -> eventsOf(json("{}\n".repeat(MessageLimits.MAX_BATCH_EVENTS + 1))))
        .hasMessageContaining("more than 100000 events");
  }

  @Test
  void aDeadLetterGivesBackItsOriginalByteForByte() {
    for (byte[] original :
        List.of(
            json(COUNT), EventMessageFactory.of("shop", SampleMessages.events().get(0)).bytes())) {
      byte[] printed =
          MessageJson.of(SampleMessages.deadLetter(original).value()).toString().getBytes(UTF_8);

      assertThat(Submission.ofEntry(printed, null))
          .singleElement()
          .satisfies(
              again -> {
                assertThat(again.value()).isEqualTo(original);
                assertThat(again.topic()).isEqualTo(Topic.DEMAND);
                assertThat(again.network()).isEqualTo("shop");
              });
    }
  }

  private static List<ParsedInput> eventsOf(byte[] body) {
    return Submission.allOf(body, "shop").stream()
        .map(event -> SampleMessages.read(event.value()))
        .toList();
  }
}
