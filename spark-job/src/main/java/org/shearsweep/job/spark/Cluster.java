package org.shearsweep.job.spark;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.serializer.KryoSerializer;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.plan.Machine;
import org.shearsweep.job.sweep.BadInputException;

/** Spark's configuration: spark-submit's, overridden by the command line's and by our needs. */
public final class Cluster {
  private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  private static final String LISTENERS = "spark.extraListeners";

  /** Spark refuses to start a driver or an executor with less. */
  private static final long LEAST_HEAP_MB = 450;

  private static final Pattern MASTER =
      Pattern.compile("local(\\[(\\*|[1-9]\\d*)(, *\\d+)?])?|local-cluster\\[.+]|yarn|\\w+://.+");

  private final SparkConf conf = new SparkConf();
  private final boolean submitted =
      Boolean.getBoolean("SPARK_SUBMIT") || conf.contains("spark.submit.deployMode");

  public Cluster(@Nullable String master, Map<String, String> settings) {
    settings.forEach(conf::set);
    if (master != null) {
      conf.setMaster(master);
    }
    conf.setIfMissing("spark.master", "local[*]").setIfMissing("spark.app.name", "shearsweep");
    if (!MASTER.matcher(conf.get("spark.master")).matches()) {
      throw new BadInputException(
          "--master: "
              + NumberText.quote(conf.get("spark.master"))
              + " is not a master; give local[N], spark://HOST:PORT, yarn or k8s://URL");
    }
    conf.set("spark.serializer", KryoSerializer.class.getName())
        .set("spark.kryo.registrator", Registrator.class.getName())
        .set("spark.kryo.registrationRequired", "true")
        .set("spark.kryo.referenceTracking", "false")
        .set("spark.ui.showConsoleProgress", "false")
        .set(LISTENERS, conf.get(LISTENERS, "") + "," + ExecutorListener.class.getName())
        // The driver's page asks for no password.
        .setIfMissing("spark.ui.killEnabled", "false")
        // Wait for all executors, or the plan would be made for the first few.
        .setIfMissing("spark.scheduler.minRegisteredResourcesRatio", "1")
        // The default, zstd, loads a native library from a folder that may be mounted noexec.
        .setIfMissing("spark.shuffle.mapStatus.compression.codec", "lz4")
        // Spark 4 gives executors the Vector API by itself; Spark 3.5 does not.
        .set(EXECUTOR_OPTIONS, (conf.get(EXECUTOR_OPTIONS, "") + " " + VECTOR_API).strip());
    if (isLocal()) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false")
          // Other users of this machine can reach loopback too. Spark makes the secret itself.
          .setIfMissing("spark.authenticate", "true")
          // Otherwise a task that runs out of memory ends this JVM, before the driver can say why.
          .setIfMissing("spark.executor.killOnFatalError.depth", "0")
          // Tasks report their progress in heartbeats, so this keeps the progress bar moving.
          .setIfMissing("spark.executor.heartbeatInterval", "1s")
          .setIfMissing("spark.executor.heartbeat.maxFailures", "600")
          // Otherwise Spark would take the executor for lost when a laptop wakes from sleep.
          .setIfMissing("spark.network.timeout", "1000h");
    } else if (!submitted) {
      // As a URI: Spark's own jarOfClass garbles a path with spaces.
      conf.setIfMissing(
          "spark.jars",
          Cluster.class.getProtectionDomain().getCodeSource().getLocation().toString());
    }
  }

  /** Whether the executor is this JVM. */
  public boolean isLocal() {
    return conf.get("spark.master").matches("local(\\[.*])?");
  }

  /** Whether the driver runs on the cluster, away from the submitter's files. */
  public boolean driverIsRemote() {
    return conf.get("spark.submit.deployMode", "").equals("cluster")
        || conf.contains("spark.kubernetes.submitInDriver");
  }

  /**
   * Hadoop's configuration as Spark builds it: with the {@code spark.hadoop.*} settings, and with
   * the submitter's {@code AWS_*} keys and endpoint, which executors would otherwise lack.
   */
  public Configuration hadoop() {
    // The static method of this name has different signatures in Spark 3.5 and 4.
    return SparkHadoopUtil.get().newConfiguration(conf);
  }

  /** The cores and heap that the settings promise; on a cluster, those of one executor. */
  public Machine machine() {
    try {
      if (isLocal()) {
        Matcher threads = Pattern.compile("local\\[(\\d{1,6})").matcher(conf.get("spark.master"));
        int cores =
            threads.find()
                ? Math.max(1, Integer.parseInt(threads.group(1)))
                : conf.get("spark.master").equals("local")
                    ? 1
                    : Runtime.getRuntime().availableProcessors();
        return new Machine(
            cores,
            Runtime.getRuntime().maxMemory() / cores,
            submitted
                ? "--driver-memory"
                : "Java's heap with SHEARSWEEP_JAVA_OPTS=-Xmx..., or use fewer cores with --master 'local[N]'");
      }
      int perExecutor =
          Math.max(1, conf.getInt("spark.executor.cores", 1) / conf.getInt("spark.task.cpus", 1));
      return new Machine(
          perExecutor,
          (conf.getSizeAsMb("spark.executor.memory", "1g") << 20) / perExecutor,
          "spark.executor.memory, or lower spark.executor.cores");
    } catch (NumberFormatException e) {
      throw new BadInputException("--conf: " + e.getMessage());
    }
  }

  /** Refuses a heap that Spark would refuse, and names the setting that raises it. */
  public void checkHeap() {
    checkHeap(
        "Java",
        Runtime.getRuntime().maxMemory() >> 20,
        submitted ? "--driver-memory 1g" : "SHEARSWEEP_JAVA_OPTS=-Xmx1g");
    // Spark checks this setting even where the executor is this JVM.
    checkHeap(
        "each executor",
        conf.getSizeAsMb("spark.executor.memory", "1g"),
        "--conf spark.executor.memory=1g");
  }

  private static void checkHeap(String whose, long megabytes, String remedy) {
    if (megabytes < LEAST_HEAP_MB) {
      throw new BadInputException(
          "%s has %s MB of heap, and Spark needs at least %s MB; raise it, as with %s"
              .formatted(whose, megabytes, LEAST_HEAP_MB, remedy));
    }
  }

  public JavaSparkContext start() {
    JavaSparkContext spark = new JavaSparkContext(conf);
    if (submitted) {
      // spark-submit logs at INFO by default, which would bury the progress bar.
      spark.setLogLevel(conf.get("spark.log.level", "WARN"));
    }
    return spark;
  }
}
