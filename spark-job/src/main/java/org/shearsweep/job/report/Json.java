package org.shearsweep.job.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;

/** Compact JSON for the page: five digits are more than a chart can show. */
final class Json {
  private static final MathContext DIGITS = new MathContext(5);

  private Json() {}

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** What is not finite becomes null. */
  static ArrayNode numbers(double... values) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    for (double value : values) {
      array.add(
          Double.isFinite(value)
              ? Double.valueOf(new BigDecimal(value).round(DIGITS).doubleValue())
              : null);
    }
    return array;
  }

  static ArrayNode rows(Collection<double[]> rows) {
    return JsonNodeFactory.instance.arrayNode().addAll(rows.stream().map(Json::numbers).toList());
  }
}
