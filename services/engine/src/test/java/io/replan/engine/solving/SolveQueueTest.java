package io.replan.engine.solving;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.engine.state.StateCodec;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class SolveQueueTest {
  private final SolveQueue agenda = new SolveQueue();
  private long offset;

  @Test
  void aSuccessorResumesAtTheOldestUnfinishedJob() {
    add("slow", SolveMessageChunk.records(1, "job"));
    add("quick", SolveMessageChunk.records(1, "job"));
    SolveQueue.QueuedJob slow = agenda.start().orElseThrow();
    agenda.finish(agenda.start().orElseThrow());
    assertThat(agenda.resumeAt()).containsEntry(0, 0L);

    agenda.finish(slow);
    assertThat(agenda.resumeAt()).containsEntry(0, 2L);
  }

  @Test
  void aNetworksNewerJobReplacesOneThatStillWaits() {
    add("shop", SolveMessageChunk.records(1, "older"));
    add("shop", SolveMessageChunk.records(2, "newer"));

    assertThat(SolveMessageChunk.assemble(agenda.start().orElseThrow().chunks, String.class))
        .isEqualTo("newer");
    assertThat(agenda.start()).isEmpty();
  }

  @Test
  void aSupersededJobIsInTheWayOnlyWhileAnotherWaits() {
    add("shop", SolveMessageChunk.records(1, "older"));
    SolveQueue.QueuedJob older = agenda.start().orElseThrow();
    add("shop", SolveMessageChunk.records(2, "newer"));
    SolveQueue.QueuedJob newer = agenda.start().orElseThrow();
    assertThat(agenda.shouldPreempt(older)).isFalse();

    add("other", SolveMessageChunk.records(3, "job"));
    assertThat(agenda.shouldPreempt(older)).isTrue();
    assertThat(agenda.shouldPreempt(newer)).isFalse();
  }

  @Test
  void aJobStartsOnlyWhenAllItsChunksHaveCome() {
    List<byte[]> chunks = SolveMessageChunk.records(1, "x".repeat(StateCodec.CHUNK_BYTES));
    add("tail of a finished job", chunks.subList(1, 2));
    add("shop", chunks.subList(0, 1));
    assertThat(agenda.start()).isEmpty();

    add("shop", chunks.subList(1, 2));
    assertThat(agenda.start().orElseThrow().network).isEqualTo("shop");
  }

  private void add(String network, List<byte[]> chunks) {
    chunks.forEach(
        chunk -> agenda.add(new ConsumerRecord<>("requests", 0, offset++, network, chunk)));
  }
}
