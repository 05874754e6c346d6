package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** yarn.sh in cluster mode, on Hadoop's own small YARN and HDFS. */
@Tag("platforms")
class YarnIT {
  @TempDir static Path home;

  private static Site site;
  private static MiniDFSCluster hdfs;
  private static MiniYARNCluster yarn;

  @BeforeAll
  static void startHadoop() throws Exception {
    site = new Site(home, "4");
    Configuration settings = new YarnConfiguration();
    hdfs = new MiniDFSCluster.Builder(settings, home.resolve("hdfs").toFile()).build();
    settings.set(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, "false");
    settings.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 8192);
    String queues = "yarn.scheduler.capacity.";
    settings.set(queues + "root.queues", "default");
    settings.set(queues + "root.default.capacity", "100");
    yarn = new MiniYARNCluster("shearsweep", 1, 1, 1);
    yarn.init(settings);
    yarn.start();
    // The small HDFS names a class that only tests have.
    yarn.getConfig().unset("net.topology.node.switch.mapping.impl");
    Path folder = Files.createDirectory(home.resolve("hadoop-conf"));
    try (OutputStream xml = Files.newOutputStream(folder.resolve("yarn-site.xml"))) {
      yarn.getConfig().writeXml(xml);
    }
    site.environment.putAll(
        Map.of(
            "HADOOP_CONF_DIR", folder.toString(),
            "NODE_JAVA_HOME", System.getProperty("java.home"),
            "EXECUTORS", "2",
            "EXECUTOR_CORES", "1",
            "EXECUTOR_MEMORY", "512m"));
    // The nodes have Spark, so that each test need not upload it.
    site.setDefaults(
        "spark.ui.enabled false\nspark.yarn.jars local:"
            + site.environment.get("SPARK_HOME")
            + "/jars/*");
  }

  @AfterAll
  static void stopHadoop() {
    yarn.stop();
    hdfs.close();
  }

  private static Cli.Result run(String out, String... keys) throws Exception {
    return site.execute(
        Map.of(), site.script("yarn.sh"), site.sweep, hdfs.getURI() + "/" + out, List.of(keys));
  }

  @Test
  void givesTheBitsOfALaptop() throws Exception {
    run("good").succeeded();
    Path copy = home.resolve("good");
    hdfs.getFileSystem()
        .copyToLocalFile(
            false,
            new org.apache.hadoop.fs.Path("/good"),
            new org.apache.hadoop.fs.Path(copy.toUri()),
            true);
    site.assertAsLocal(copy);
  }

  @Test
  void passesOnStatusesAndTriesOnlyOnce() throws Exception {
    run("bad", "mu=-1").endedWith(2, "mu");
    // Only the driver knows that these will not fit the executors.
    run("large", "frames=1000", "cycles=1", "loop_samples=1e5", "particles=3000")
        .endedWith(2, "shearsweep ended with status 2");
    run("failed", Site.UNSTABLE).endedWith(3, "yarn logs -applicationId application_");

    assertThat(yarn.getResourceManager().getRMContext().getRMApps().values())
        .hasSizeGreaterThanOrEqualTo(2)
        .allSatisfy(
            application -> {
              assertThat(application.getAppAttempts()).hasSize(1);
              assertThat(application.getDiagnostics()).doesNotContain("Shutdown hook");
            });
  }
}
