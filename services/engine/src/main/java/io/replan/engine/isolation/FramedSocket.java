package io.replan.engine.isolation;

import io.replan.engine.state.StateCodec;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/**
 * Length-prefixed messages between a parent process and its child. They use a socket because native
 * solvers write to the standard streams.
 */
record FramedSocket(SocketChannel socket) {
  void write(Object message) throws IOException {
    byte[] bytes = StateCodec.encode(message);
    ByteBuffer frame = ByteBuffer.allocate(Integer.BYTES + bytes.length);
    frame.putInt(bytes.length).put(bytes).flip();
    while (frame.hasRemaining()) {
      socket.write(frame);
    }
  }

  <V> V read(Class<V> type) throws IOException {
    return StateCodec.decode(take(ByteBuffer.wrap(take(Integer.BYTES)).getInt()), type);
  }

  private byte[] take(int length) throws IOException {
    byte[] bytes = new byte[length];
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      if (socket.read(buffer) < 0) {
        throw new EOFException();
      }
    }
    return bytes;
  }
}
