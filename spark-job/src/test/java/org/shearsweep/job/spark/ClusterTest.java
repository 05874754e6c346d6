package org.shearsweep.job.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ClusterTest {
  @Test
  void aLocalDriverHasASecretToo() {
    try (JavaSparkContext spark = new Cluster("local[1]", Map.of()).start()) {
      assertThat(spark.env().securityManager().getSecretKey()).hasSizeGreaterThanOrEqualTo(32);
    }
  }

  /** Prints what a task's copy of Hadoop's configuration says of S3. Nothing is contacted. */
  public static void main(String[] args) {
    Configuration hadoop =
        SerializationUtils.roundtrip(
                new SerializableConfiguration(new Cluster(null, Map.of()).hadoop()))
            .value();
    System.out.println(hadoop.get("fs.s3a.access.key") + " " + hadoop.get("fs.s3a.endpoint"));
  }

  @Tag("slow")
  @Test
  void theSubmittersAwsKeysTravelToTheExecutors() throws Exception {
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            ClusterTest.class.getName());
    java.environment()
        .putAll(
            Map.of(
                "AWS_ACCESS_KEY_ID",
                "dummy",
                "AWS_SECRET_ACCESS_KEY",
                "dummy",
                "AWS_ENDPOINT_URL",
                "http://127.0.0.1:9"));
    Process process = java.redirectErrorStream(true).start();

    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("dummy http://127.0.0.1:9");
  }
}
