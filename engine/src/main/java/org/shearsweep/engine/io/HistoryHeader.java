package org.shearsweep.engine.io;

import static java.util.stream.Collectors.joining;
import static org.shearsweep.engine.text.NumberText.quote;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shearsweep.engine.Deformation;
import org.shearsweep.engine.TurningPoints.Quantity;
import org.shearsweep.engine.internal.textfile.Cells;
import org.shearsweep.engine.internal.textfile.SpreadsheetNumbers;

/** A line above a history's rows, split into headings, and the delimiter of those rows. */
record HistoryHeader(List<String> names, char delimiter) {
  /** A column, whose numbers are in units of ten to the {@code power}. */
  record Column(int index, String name, int power, boolean hasUnit) {}

  /** These three match a heading's letters and digits, without its unit and its place. */
  private static final Pattern STRAIN =
      Pattern.compile(
          "(cyclic|engineering)?((shear|axial)?strains?|(shear|shearstrain)?(gamma|γ)([xyz]{2})?|(axialstrain)?(eps|epsilon|ε)(a|axial))(time)?(history)?\\d*");

  private static final Pattern RATIO =
      Pattern.compile(
          "((cyclic)?(shear)?stressratio(csr)?|csr|(tau|τ)(cyc|[xyz]{2})?(sigma|sig|σ)(v[0oc]?|yy)?(eff)?)(time)?(history)?\\d*");
  private static final Pattern TIME = Pattern.compile("(elapsed|total)?time");
  private static final Pattern PLACE =
      Pattern.compile("(\\bat |@ ?|\\bin )?(layer ?\\d+|\\b\\d[\\d.,]* ?(m|ft)\\b)");
  private static final Pattern UNIT =
      Pattern.compile(
          "[(\\[{](.+)[)\\]}]\\W*$|(?:[ _/]+(?:in )?|(?=%))(%|percent|pct|m?s|secs?|seconds)$");
  private static final Pattern FRACTION =
      Pattern.compile(
          "[-–—1]?|dec(imal|\\.)?|fraction|ratio|(unit|dimension)less|(\\p{L}+)/\\3|csr|γ|(shear|tau|τ).*/.*(vert|sig|σ).*");
  private static final Map<String, Integer> POWERS =
      Map.of("%", -2, "percent", -2, "pct", -2, "microstrain", -6, "με", -6);

  /** One heading among others with single spaces between, such as "Shear strain (%)". */
  private static final Pattern SPACED =
      Pattern.compile(
          "(?i)\"[^\"]*\"|((shear|axial|volumetric|cyclic|pore|stress(?= ratio)) )*([(\\[][^)\\]]*[)\\]]|[^\\s(\\[]+( (rate|history|record|data)\\b)?( ?[(\\[][^)\\]]*[)\\]]| %)?)");

  /** The way to split the line that suits the first row, if there is one. */
  static Optional<HistoryHeader> of(String line, String row) {
    for (char delimiter : "\t;,|".toCharArray()) {
      List<String> names = split(line, delimiter);
      if (line.indexOf(delimiter) >= 0 && row.indexOf(delimiter) >= 0 && !names.isEmpty()) {
        return Optional.of(new HistoryHeader(names, delimiter));
      }
    }
    // Programs such as NumPy take the heading as free text, so its delimiter may not be the rows'.
    char delimiter = ' ';
    for (char other : ";,|".toCharArray()) {
      List<String> cells = split(row, other);
      boolean splits =
          row.indexOf(other) >= 0 && cells.stream().allMatch(SpreadsheetNumbers::isNumber);
      delimiter = splits ? other : delimiter;
    }
    return fitting(line, row, delimiter).or(() -> fitting(line, row, ' '));
  }

  private static Optional<HistoryHeader> fitting(String line, String row, char delimiter) {
    int count = split(row, delimiter).size();
    // A lone heading over "0,5" means a decimal comma, and not two columns.
    return splits(line)
        .filter(names -> names.size() == count)
        .findFirst()
        .map(names -> new HistoryHeader(names, delimiter));
  }

  /** The ways to read a line as headings, the likeliest first. */
  static Stream<List<String>> splits(String line) {
    for (char delimiter : "\t;,|".toCharArray()) {
      if (line.indexOf(delimiter) >= 0 && split(line, delimiter).size() > 1) {
        return Stream.of(split(line, delimiter), List.of(line));
      }
    }
    String text = line.replaceAll("\\h", " ").strip();
    List<String> spaced = SPACED.matcher(text).results().map(MatchResult::group).toList();
    // Word by word suits a row of units, such as "s %". It would make two columns of "Shear
    // strain".
    List<String> words = List.of(text.split(" +"));
    boolean mayBeUnits = words.stream().noneMatch(HistoryHeader::isHistory);
    return Stream.of(List.of(text.split(" {2,}")), spaced, mayBeUnits ? words : spaced);
  }

  /** Without the empty cells that trailing separators leave. */
  static List<String> split(String row, char delimiter) {
    List<String> cells = Cells.split(row, delimiter);
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isBlank()) {
      count--;
    }
    return cells.subList(0, count);
  }

  static boolean isHistory(String name) {
    return STRAIN.matcher(stem(name)).matches() || RATIO.matcher(stem(name)).matches();
  }

  static Optional<Deformation> deformation(Column column) {
    String stem = stem(column.name());
    return stem.matches(".*(axial|(eps|epsilon|ε)a).*")
        ? Optional.of(Deformation.TRIAXIAL)
        : Optional.of(Deformation.SHEAR).filter(shear -> stem.matches(".*(shearstrain|gamma|γ).*"));
  }

  static Quantity quantity(Column column) {
    return STRAIN.matcher(stem(column.name())).matches() ? Quantity.STRAIN : Quantity.STRESS_RATIO;
  }

  /**
   * The column of strains or stress ratios: the one that is {@code named}, or else the only one.
   */
  Column values(String named, List<String> units) throws PackingFormatException {
    List<Integer> all = Cells.where(names, HistoryHeader::isHistory);
    List<Integer> chosen =
        all.stream().filter(k -> named.isEmpty() || isNamed(names.get(k), named)).toList();
    if (chosen.size() != 1) {
      String found = list((chosen.isEmpty() ? all : chosen).stream().map(names::get).toList());
      throw chosen.isEmpty()
          ? new PackingFormatException(
              "no history is headed %s; the file has %s", quote(named), found)
          : new PackingFormatException(
              "several columns could be the history: %s; name one after the file, as in history: FILE | HEADING",
              found);
    }
    int index = chosen.get(0);
    String name = Cells.at(names, index);
    String unit = unit(index, units);
    if (!POWERS.containsKey(unit) && !FRACTION.matcher(unit).matches()) {
      throw new PackingFormatException(
          "the unit of %s is given as %s; give it in %%, or as a fraction with no unit",
          quote(name), quote(unit));
    }
    return new Column(index, name, POWERS.getOrDefault(unit, 0), !unit.isEmpty());
  }

  /** Its index is −1 if there is no time. A T beside a time is something else. */
  Column time(List<String> units) {
    List<String> stems = names.stream().map(HistoryHeader::stem).toList();
    int index = Cells.find(stems, TIME) >= 0 ? Cells.find(stems, TIME) : stems.indexOf("t");
    return new Column(
        index, Cells.at(names, index), unit(index, units).equals("ms") ? -3 : 0, false);
  }

  static String list(List<String> names) {
    return Cells.filled(names).stream()
        .limit(12)
        .map(name -> quote(name.strip()))
        .collect(joining(", "));
  }

  private static boolean isNamed(String name, String named) {
    String wanted = plain(named);
    return plain(name).equals(wanted)
        || UNIT.matcher(plain(name)).replaceFirst("").strip().equals(wanted);
  }

  /** From the heading, or else from the row of units. */
  private String unit(int index, List<String> units) {
    Matcher own = UNIT.matcher(withoutPlace(Cells.at(names, index)));
    String unit =
        own.find() ? own.group(own.group(1) == null ? 2 : 1) : plain(Cells.at(units, index));
    return unit.replaceAll("[(\\[{}\\])]|^in ", "").strip();
  }

  private static String stem(String name) {
    return UNIT.matcher(withoutPlace(name)).replaceFirst("").replaceAll("[^\\p{L}\\d]", "");
  }

  private static String withoutPlace(String name) {
    return PLACE.matcher(plain(name)).replaceAll("").replace("()", "").strip();
  }

  private static String plain(String name) {
    return Cells.normalize(name).replace("\"", "").strip();
  }
}
