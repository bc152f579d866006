package io.replan.lp.simplex;

/** A sparse vector: the first {@code size} indices, each with its value. */
final class SparseVector {
  final int[] index;
  final double[] value;
  int size;

  SparseVector(int capacity) {
    index = new int[capacity];
    value = new double[capacity];
  }

  void add(int at, double amount) {
    index[size] = at;
    value[size++] = amount;
  }

  void scatter(double[] dense) {
    for (int k = 0; k < size; k++) {
      dense[index[k]] = value[k];
    }
  }

  /** Undoes {@link #scatter}. */
  void erase(double[] dense) {
    for (int k = 0; k < size; k++) {
      dense[index[k]] = 0;
    }
  }

  void clear() {
    size = 0;
  }
}
