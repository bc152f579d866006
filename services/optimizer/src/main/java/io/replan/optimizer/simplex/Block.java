package io.replan.optimizer.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A part of a large program, with a copy of each shared row. Those copies come first. */
final class Block {
  final Simplex simplex;

  private final int[] shared;
  private final Curves whole;
  private final Curves curves;

  /** By variable here: the same in the whole program. */
  private final int[] outside;

  /** Notes in {@code inside} which number each of its variables has here. */
  Block(Partition partition, int block, Curves whole, double[] start, int[] inside) {
    this.whole = whole;
    shared = partition.shared().stream().mapToInt(Integer::intValue).toArray();
    SparseLines members = partition.members();
    outside = Arrays.copyOf(shared, shared.length + members.length(block));
    System.arraycopy(
        members.index, members.start[block], outside, shared.length, members.length(block));
    int[] pieces = new int[outside.length];
    double[] values = new double[outside.length];
    SparseLines all = partition.columns();
    SparseLines columns = new SparseLines();
    int rows = 0;
    for (int variable = 0; variable < outside.length; variable++) {
      int same = outside[variable];
      inside[same] = variable;
      rows += same < partition.rows() ? 1 : 0;
      pieces[variable] = whole.room(same) + (variable < shared.length ? 2 : 0);
      values[variable] = start[same];
      columns.open(all.length(same));
      for (int entry = all.start[same]; entry < all.end[same]; entry++) {
        columns.add(variable, inside[all.index[entry]], all.value[entry]);
      }
    }
    curves = new Curves(pieces);
    catchUp();
    chargeFor(new double[shared.length]);
    simplex = new Simplex(columns, rows, curves, values);
  }

  /** Takes over the whole program's curves for its own variables. */
  void catchUp() {
    for (int variable = shared.length; variable < outside.length; variable++) {
      curves.copy(variable, whole, outside[variable], 0, Double.POSITIVE_INFINITY);
    }
  }

  /** Lets it use any amount of each shared row, at these prices. */
  void chargeFor(double[] prices) {
    for (int row = 0; row < shared.length; row++) {
      curves.begin(row, Double.NEGATIVE_INFINITY);
      curves.extend(row, Double.POSITIVE_INFINITY, prices[row]);
    }
  }

  /** Leaves it what others do not claim of each shared row. It may overdraw, at a fine. */
  void leave(double[] claimed, double fine) {
    for (int row = 0; row < shared.length; row++) {
      curves.copy(row, whole, shared[row], claimed[row], fine);
    }
  }

  /** Its part of a shared row's own variable. */
  double use(int row) {
    return simplex.value(row);
  }

  boolean keepsOwnBounds() {
    return IntStream.range(shared.length, outside.length)
        .allMatch(
            variable -> curves.beyond(variable, simplex.value(variable)) < Simplex.WIDE_TOLERANCE);
  }

  /** The cost of its own variables. */
  double cost() {
    double cost = 0;
    for (int variable = shared.length; variable < outside.length; variable++) {
      cost += curves.total(variable, simplex.value(variable));
    }
    return cost;
  }
}
