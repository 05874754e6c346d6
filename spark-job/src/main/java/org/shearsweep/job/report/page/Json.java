package org.shearsweep.job.report.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;

/** Compact JSON for the page: five digits are more than a chart can show. */
public final class Json {
  private static final MathContext DIGITS = new MathContext(5);

  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setSerializationInclusion(JsonInclude.Include.NON_EMPTY)
          .enable(SerializationFeature.WRITE_ENUMS_USING_INDEX)
          .registerModule(
              new SimpleModule()
                  .addSerializer(double.class, new Rounding())
                  .addSerializer(Double.class, new Rounding()));

  private static final class Rounding extends JsonSerializer<Double> {
    @Override
    public boolean isEmpty(SerializerProvider provider, Double value) {
      return !Double.isFinite(value);
    }

    @Override
    public void serialize(Double value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      if (Double.isFinite(value)) {
        out.writeNumber(rounded(value));
      } else {
        out.writeNull();
      }
    }
  }

  private Json() {}

  private static double rounded(double value) {
    return new BigDecimal(value).round(DIGITS).doubleValue();
  }

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /**
   * A record, a list or a number. Fields that are empty or not finite are left out, and an enum
   * becomes its index.
   */
  public static JsonNode of(Object value) {
    return MAPPER.valueToTree(value);
  }

  /** What is not finite becomes null. */
  static ArrayNode numbers(double... values) {
    ArrayNode array = MAPPER.createArrayNode();
    for (double value : values) {
      array.add(Double.isFinite(value) ? Double.valueOf(rounded(value)) : null);
    }
    return array;
  }

  public static ArrayNode rows(Collection<double[]> rows) {
    return MAPPER.createArrayNode().addAll(rows.stream().map(Json::numbers).toList());
  }
}
