package org.shearsweep.engine.internal.sievesheet;

import static org.shearsweep.engine.text.NumberText.quote;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.internal.textfile.Cells;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.io.PackingFormatException;

/** Keeps only the grading (the group GRAT) of an AGS4 file. Other files pass through whole. */
public final class AgsFile {
  private final Set<String> specimens = new LinkedHashSet<>();
  private String group = "";

  /** The columns before that of the sizes identify the specimen. */
  private int keysEnd;

  public @Nullable String next(LineReader lines) throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> cells = Cells.split(line, ',');
      group = line.matches("\"?GROUP\"?,\"?[A-Z]\\w{3}\"?,*") ? cells.get(1) : group;
      keysEnd = cells.contains("GRAT_SIZE") ? cells.indexOf("GRAT_SIZE") : keysEnd;
      if (group.equals("GRAT") && cells.indexOf("DATA") == 0) {
        specimens.add(quote(String.join(" ", cells.stream().limit(keysEnd).skip(1).toList())));
      }
      if (group.isEmpty() || group.equals("GRAT")) {
        return line;
      }
    }
    if (specimens.size() > 1) {
      throw new PackingFormatException(
          "it has several specimens, %s; keep one", String.join(", ", specimens));
    }
    return null;
  }
}
