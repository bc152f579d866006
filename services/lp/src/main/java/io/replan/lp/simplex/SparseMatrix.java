package io.replan.lp.simplex;

import java.util.Arrays;

/**
 * A sparse matrix stored by <em>lines</em>, which are either its rows or its columns. A line's
 * entries lie from {@link #start} up to {@link #end} in shared arrays; a line that outgrows its
 * space is moved to the end of them.
 */
public final class SparseMatrix {
  int[] start = new int[16];
  int[] end = new int[16];
  int[] index = new int[64];
  double[] value = new double[64];
  private int[] limit = new int[16];
  private int lines;
  private int used;

  /** Adds an empty line, and returns its number. */
  public int open() {
    return open(0);
  }

  public void add(int line, int at, double amount) {
    if (end[line] == limit[line]) {
      makeRoom(line);
    }
    index[end[line]] = at;
    value[end[line]++] = amount;
  }

  public int lines() {
    return lines;
  }

  public int start(int line) {
    return start[line];
  }

  public int end(int line) {
    return end[line];
  }

  public int length(int line) {
    return end[line] - start[line];
  }

  public int index(int entry) {
    return index[entry];
  }

  public double value(int entry) {
    return value[entry];
  }

  /** A line times a dense vector. */
  public double dot(int line, double[] dense) {
    double sum = 0;
    for (int entry = start[line], stop = end[line]; entry < stop; entry++) {
      sum += value[entry] * dense[index[entry]];
    }
    return sum;
  }

  /** Overwrites this matrix with the transpose of another, which has {@code count} lines. */
  public SparseMatrix transpose(SparseMatrix other, int count) {
    int[] lengths = new int[count];
    for (int line = 0; line < other.lines; line++) {
      for (int entry = other.start[line]; entry < other.end[line]; entry++) {
        lengths[other.index[entry]]++;
      }
    }
    clear();
    for (int length : lengths) {
      open(length);
    }
    for (int line = 0; line < other.lines; line++) {
      for (int entry = other.start[line]; entry < other.end[line]; entry++) {
        int place = end[other.index[entry]]++;
        index[place] = line;
        value[place] = other.value[entry];
      }
    }
    return this;
  }

  int open(int room) {
    if (lines == start.length) {
      start = Arrays.copyOf(start, 2 * lines);
      end = Arrays.copyOf(end, 2 * lines);
      limit = Arrays.copyOf(limit, 2 * lines);
    }
    start[lines] = used;
    end[lines] = used;
    claim(room);
    limit[lines] = used;
    return lines++;
  }

  /** Removes the entry at an index, which must exist, and returns its value. */
  double remove(int line, int at) {
    int entry = start[line];
    while (index[entry] != at) {
      entry++;
    }
    double removed = value[entry];
    index[entry] = index[--end[line]];
    value[entry] = value[end[line]];
    return removed;
  }

  /** Replaces each index by its image. */
  void renumber(int[] image) {
    for (int line = 0; line < lines; line++) {
      for (int entry = start[line]; entry < end[line]; entry++) {
        index[entry] = image[index[entry]];
      }
    }
  }

  void clear() {
    lines = 0;
    used = 0;
  }

  private void makeRoom(int line) {
    if (limit[line] == used && line == lines - 1) {
      claim(1);
    } else {
      int length = length(line);
      int place = used;
      claim(2 * length + 2);
      System.arraycopy(index, start[line], index, place, length);
      System.arraycopy(value, start[line], value, place, length);
      start[line] = place;
      end[line] = place + length;
    }
    limit[line] = used;
  }

  private void claim(int room) {
    used += room;
    if (used > index.length) {
      index = Arrays.copyOf(index, used + used / 2);
      value = Arrays.copyOf(value, index.length);
    }
  }
}
