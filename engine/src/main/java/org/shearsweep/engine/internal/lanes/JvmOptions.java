package org.shearsweep.engine.internal.lanes;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** HotSpot's settings, on which the vector kernel's speed depends. */
public final class JvmOptions {
  private JvmOptions() {}

  /** The value of a -XX option, if this JVM has it. */
  public static Optional<String> value(String name) {
    try {
      return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
          .map(bean -> bean.getVMOption(name).getValue());
    } catch (IllegalArgumentException | NoClassDefFoundError notHotSpot) {
      return Optional.empty();
    }
  }
}
