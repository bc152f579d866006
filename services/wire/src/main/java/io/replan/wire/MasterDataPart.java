package io.replan.wire;

import java.time.Instant;

/**
 * All or part of a {@code network.published} event, for {@link MasterDataChunking} to put together.
 *
 * @param part counts from 1
 * @param data this part's slice of the compressed tables, in Base64
 * @param patch whether the tables hold only changed rows
 */
public record MasterDataPart(
    String network, String id, Instant time, int part, int parts, String data, boolean patch)
    implements ParsedInput {}
