package org.shearsweep.job.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.serializer.KryoRegistrator;
import org.shearsweep.job.plan.Batch;
import org.shearsweep.job.plan.RunSummary;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.sweep.Sweep;
import org.shearsweep.job.tables.Part;
import org.shearsweep.job.tables.RunFamily;

/**
 * Tells Kryo, the serializer that Spark uses, which classes pass between the driver and the
 * executors, and how to copy records. Sending any other class is an error, so a new one is added
 * here.
 */
public final class Registrator implements KryoRegistrator {
  /** The types of their components are registered with them. */
  private static final List<Class<?>> SENT =
      List.of(
          Sweep.class,
          Batch.class,
          RunSummary.class,
          RunFiles.Contents.class,
          RunFiles.Selection.class,
          StoredLinear.class,
          RunFamily.class,
          Part.class,
          SparkTaskRunner.ExecutorReport.class,
          TableJobs.RowKey.class,
          ArrayList.class,
          Object[].class,
          int[].class);

  @Override
  public void registerClasses(Kryo kryo) {
    Set<Class<?>> seen = new HashSet<>();
    SENT.forEach(type -> register(kryo, type, seen));
  }

  private static void register(Kryo kryo, Class<?> type, Set<Class<?>> seen) {
    if (!seen.add(type)) {
      return;
    }
    if (type.isRecord()) {
      kryo.register(type, new RecordSerializer(type.asSubclass(Record.class)));
      Arrays.stream(type.getRecordComponents())
          .forEach(part -> register(kryo, part.getType(), seen));
    } else if (type.isArray()) {
      register(kryo, type.componentType(), seen);
    } else if (type.isInterface() && type.isSealed()) {
      Arrays.stream(type.getPermittedSubclasses()).forEach(one -> register(kryo, one, seen));
    } else {
      kryo.register(type);
    }
    // Spark sends partitions and results as arrays.
    kryo.register(type.arrayType());
  }

  /** Spark's Kryo is older than records, and cannot set their fields. */
  private static final class RecordSerializer extends Serializer<Record> {
    private final List<Method> accessors;
    private final Constructor<? extends Record> constructor;

    RecordSerializer(Class<? extends Record> type) {
      accessors =
          Arrays.stream(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
      try {
        constructor =
            type.getDeclaredConstructor(
                accessors.stream().map(Method::getReturnType).toArray(Class<?>[]::new));
      } catch (NoSuchMethodException e) {
        throw new AssertionError("every record has its canonical constructor", e);
      }
    }

    @Override
    public void write(Kryo kryo, Output out, Record record) {
      try {
        for (Method accessor : accessors) {
          kryo.writeClassAndObject(out, accessor.invoke(record));
        }
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public Record read(Kryo kryo, Input in, Class<Record> type) {
      Object[] components = new Object[accessors.size()];
      Arrays.setAll(components, c -> kryo.readClassAndObject(in));
      try {
        return constructor.newInstance(components);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
