package org.shearsweep.engine.internal.lanes;

/**
 * Adjacent numbers of a grain, or of a contact's history, that make one vector. It may be empty.
 */
public record Field(int start, int size) {
  public int end() {
    return start + size;
  }

  public Field followedBy(int nextSize) {
    return new Field(end(), nextSize);
  }
}
