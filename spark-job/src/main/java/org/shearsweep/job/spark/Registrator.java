package org.shearsweep.job.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;
import org.shearsweep.engine.Limit;
import org.shearsweep.engine.Moduli;
import org.shearsweep.engine.Plateau;
import org.shearsweep.engine.Regime;
import org.shearsweep.engine.Sieve;
import org.shearsweep.job.plan.Batch;
import org.shearsweep.job.plan.RunRequest;
import org.shearsweep.job.plan.RunSummary;
import org.shearsweep.job.store.PackingStatistics;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.StoredLinear;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.sweep.Grading;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.PackingSource;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;
import org.shearsweep.job.tables.Part;
import org.shearsweep.job.tables.Point;
import org.shearsweep.job.tables.RunFamily;

/** Everything that travels between the driver and the executors. Spark refuses anything else. */
public final class Registrator implements KryoRegistrator {
  private static final List<Class<? extends Record>> RECORDS =
      List.of(
          Sweep.class,
          Grid.class,
          PackingSource.class,
          Grading.class,
          Sieve.class,
          PackingStatistics.class,
          Run.class,
          Output.class,
          RunRequest.class,
          Batch.class,
          RunSummary.class,
          StoredRun.Head.class,
          RunFiles.Contents.class,
          RunFiles.Selection.class,
          StoredLinear.class,
          Plateau.class,
          RunFamily.class,
          Point.class,
          Limit.class,
          Moduli.class,
          Part.class,
          Executors.Report.class,
          TableJobs.RowKey.class);

  @Override
  public void registerClasses(Kryo kryo) {
    for (Class<? extends Record> type : RECORDS) {
      kryo.register(type, new RecordSerializer(type));
      kryo.register(type.arrayType());
    }
    List.of(
            double[].class,
            double[][].class,
            long[].class,
            int[].class,
            String[].class,
            Object[].class,
            ArrayList.class,
            ArrayList[].class,
            Regime.class)
        .forEach(kryo::register);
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
    public void write(Kryo kryo, com.esotericsoftware.kryo.io.Output out, Record record) {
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
