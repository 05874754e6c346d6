package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.tables.Column;
import org.shearsweep.job.tables.Table;

/** The manual's keys and columns are the real ones. */
class DocsTest {
  private static final Pattern CODE = Pattern.compile("`(\\w+)`");

  /** The cells of the rows of a page's tables, under one heading. */
  private static List<String[]> rows(String page, String heading) throws IOException {
    return Files.readAllLines(Path.of("../docs", page)).stream()
        .dropWhile(line -> !line.equals(heading))
        .skip(1)
        .takeWhile(line -> !line.startsWith("#"))
        .filter(line -> line.startsWith("| `"))
        .map(line -> line.substring(2).split(" *\\| *", -1))
        .toList();
  }

  private static List<String> names(List<String[]> rows) {
    return rows.stream()
        .flatMap(cells -> CODE.matcher(cells[0]).results().map(name -> name.group(1)))
        .toList();
  }

  @Test
  void everyKeyIsDocumentedWithItsDefault() throws IOException {
    List<String[]> rows = rows("sweep-file.md", "## Keys");

    assertThat(names(rows))
        .containsExactlyInAnyOrderElementsOf(Parameter.ALL.stream().map(Parameter::key).toList());
    for (String[] cells : rows) {
      Parameter parameter = Parameter.of(cells[0].replace("`", "")).orElseThrow();
      GrainSystem system =
          Arrays.stream(GrainSystem.values())
              .filter(parameter::appliesTo)
              .findFirst()
              .orElseThrow();
      double fallback = parameter.defaultFor(system, other -> Double.NaN);
      assertThat(cells[1].equals("required")).as(parameter.key()).isEqualTo(parameter.isRequired());
      if (!Double.isNaN(fallback)) {
        assertThat(cells[1].split(";")[0])
            .as(parameter.key())
            .isEqualTo(parameter.domain().show(fallback));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyColumnIsDocumented(Table table) throws IOException {
    assertThat(names(rows("tables.md", "### " + table.key())))
        .isEqualTo(table.valueColumns().stream().map(Column::name).toList());
    assertThat(table.columns().stream().map(Column::name)).doesNotHaveDuplicates();
  }
}
