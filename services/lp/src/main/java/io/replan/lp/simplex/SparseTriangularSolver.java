package io.replan.lp.simplex;

/**
 * Solves a triangular system by substitution. A bit set marks the nonzeros, so the work depends
 * mainly on the size of the result and not on that of the matrix.
 */
final class SparseTriangularSolver {

  private final double[] dense;
  private final long[] marks;

  SparseTriangularSolver(int places) {
    dense = new double[places];
    marks = new long[places / Long.SIZE + 1];
  }

  /** Adds to the right-hand side. */
  void put(int place, double amount) {
    dense[place] += amount;
    marks[place >> 6] |= 1L << place;
  }

  void put(SparseVector entries) {
    for (int k = 0; k < entries.size; k++) {
      put(entries.index[k], entries.value[k]);
    }
  }

  /** Forward substitution, given the off-diagonal lines and the reciprocals of the diagonal. */
  void forward(SparseMatrix lines, double[] reciprocals, SparseVector result) {
    result.clear();
    for (int word = 0; word < marks.length; word++) {
      for (long bits = marks[word]; bits != 0; bits = marks[word]) {
        marks[word] = bits & (bits - 1);
        substitute((word << 6) + Long.numberOfTrailingZeros(bits), lines, reciprocals, result);
      }
    }
  }

  /** Backward substitution. */
  void backward(SparseMatrix lines, double[] reciprocals, SparseVector result) {
    result.clear();
    for (int word = marks.length - 1; word >= 0; word--) {
      for (long bits = marks[word]; bits != 0; bits = marks[word]) {
        int bit = Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
        marks[word] = bits ^ (1L << bit);
        substitute((word << 6) + bit, lines, reciprocals, result);
      }
    }
  }

  private void substitute(
      int place, SparseMatrix lines, double[] reciprocals, SparseVector result) {
    double amount = dense[place] * reciprocals[place];
    dense[place] = 0;
    if (Math.abs(amount) > SimplexTolerances.DROP) {
      result.add(place, amount);
      int[] index = lines.index;
      double[] value = lines.value;
      for (int entry = lines.start[place], end = lines.end[place]; entry < end; entry++) {
        put(index[entry], -amount * value[entry]);
      }
    }
  }
}
