package io.replan.lp.simplex;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Splits a program into blocks that are independent but for its coupling rows. A coupling row is a
 * long row whose slack is not fixed, such as a shared capacity. The connected components that
 * remain are spread over the blocks in turn, so that the blocks resemble each other.
 *
 * @param couplingRows the rows that belong to no block
 * @param members by block: its variables in order, beginning with its slack variables
 */
record BlockAngularPartition(
    SparseMatrix columns, int rows, List<Integer> couplingRows, SparseMatrix members) {
  private static final int ROWS_PER_BLOCK = 4_000;
  private static final int MIN_COUPLING_ROW_LENGTH = 20;

  /** Empty if the program is small, or one connected component holds most of its rows. */
  static Optional<BlockAngularPartition> of(
      SparseMatrix columns, int rows, PiecewiseLinearCosts costs) {
    boolean[] coupling = findCouplingRows(columns, rows, costs);
    int[] roots = new int[rows];
    Arrays.setAll(roots, row -> row);
    int[] homeRow = new int[columns.lines()];
    for (int variable = 0; variable < homeRow.length; variable++) {
      homeRow[variable] = -1;
      for (int entry = columns.start[variable]; entry < columns.end[variable]; entry++) {
        int row = columns.index[entry];
        if (!coupling[row]) {
          homeRow[variable] = homeRow[variable] < 0 ? row : homeRow[variable];
          roots[root(roots, row)] = root(roots, homeRow[variable]);
        }
      }
    }
    int[] sizes = new int[rows];
    IntStream.range(0, rows)
        .filter(row -> !coupling[row])
        .forEach(row -> sizes[root(roots, row)]++);
    int largest = Arrays.stream(sizes).max().orElseThrow();
    int blocks = rows / Math.max(ROWS_PER_BLOCK, largest);
    if (blocks < 2) {
      return Optional.empty();
    }
    int[] blockOf = assignToBlocks(sizes, blocks);
    SparseMatrix members = new SparseMatrix();
    IntStream.range(0, blocks).forEach(block -> members.open(homeRow.length / blocks));
    for (int variable = 0; variable < homeRow.length; variable++) {
      if (variable >= rows || !coupling[variable]) {
        members.add(
            homeRow[variable] < 0 ? blocks - 1 : blockOf[root(roots, homeRow[variable])],
            variable,
            0);
      }
    }
    return Optional.of(
        new BlockAngularPartition(
            columns,
            rows,
            IntStream.range(0, rows).filter(row -> coupling[row]).boxed().toList(),
            members));
  }

  private static boolean[] findCouplingRows(
      SparseMatrix columns, int rows, PiecewiseLinearCosts costs) {
    int[] lengths = new int[rows];
    for (int variable = rows; variable < columns.lines(); variable++) {
      for (int entry = columns.start[variable]; entry < columns.end[variable]; entry++) {
        lengths[columns.index[entry]]++;
      }
    }
    boolean[] coupling = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      coupling[row] =
          lengths[row] >= MIN_COUPLING_ROW_LENGTH && costs.lower(row) < costs.upper(row);
    }
    return coupling;
  }

  /** Assigns each connected component to the block that has the fewest rows so far. */
  private static int[] assignToBlocks(int[] sizes, int blocks) {
    int[] blockOf = new int[sizes.length];
    int[] load = new int[blocks];
    for (int root = 0; root < sizes.length; root++) {
      if (sizes[root] > 0) {
        for (int block = 1; block < blocks; block++) {
          blockOf[root] = load[block] < load[blockOf[root]] ? block : blockOf[root];
        }
        load[blockOf[root]] += sizes[root];
      }
    }
    return blockOf;
  }

  /** The find of union-find, with path halving. */
  private static int root(int[] roots, int row) {
    int at = row;
    while (roots[at] != at) {
      roots[at] = roots[roots[at]];
      at = roots[at];
    }
    return at;
  }
}
