package io.replan.lp.simplex;

/** Finds the highest of many scores that change a few at a time. */
final class MaxScoreIndex {
  private final double[] scores;
  private final int shift;

  /** An upper bound on each block's scores, made exact whenever the block is scanned. */
  private final double[] blockBounds;

  MaxScoreIndex(int size) {
    scores = new double[size];
    shift = (Integer.SIZE - Integer.numberOfLeadingZeros(size)) / 2;
    blockBounds = new double[(size >> shift) + 1];
  }

  void set(int index, double score) {
    scores[index] = score;
    if (score > blockBounds[index >> shift]) {
      blockBounds[index >> shift] = score;
    }
  }

  /** The index of the highest score, or −1 if none is above zero. */
  int best() {
    int best = -1;
    double highest = 0;
    int leading = 0;
    for (int block = 1; block < blockBounds.length; block++) {
      leading = blockBounds[block] > blockBounds[leading] ? block : leading;
    }
    for (int turn = -1; turn < blockBounds.length; turn++) {
      int block = turn < 0 ? leading : turn;
      if (blockBounds[block] > highest) {
        double blockMax = 0;
        int at = -1;
        for (int k = block << shift, end = Math.min(scores.length, (block + 1) << shift);
            k < end;
            k++) {
          if (scores[k] > blockMax) {
            blockMax = scores[k];
            at = k;
          }
        }
        blockBounds[block] = blockMax;
        if (blockMax > highest) {
          highest = blockMax;
          best = at;
        }
      }
    }
    return best;
  }
}
