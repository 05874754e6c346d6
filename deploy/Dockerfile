# Spark's own image with shearsweep's jar and the S3 connector in it, for deploy/kubernetes.sh. From
# the project's root:
#
#   mvn package -DskipTests && docker build -f deploy/Dockerfile -t shearsweep spark-job/target
#
# In a release archive the jar is at the root, so end with "." instead.
ARG SPARK_IMAGE=apache/spark:4.3.0-scala2.13-java21-ubuntu
FROM ${SPARK_IMAGE}
COPY shearsweep.jar /opt/shearsweep/shearsweep.jar

# Spark fetches the connector for its own Hadoop. A pod could not: its user's home does not exist.
USER root
RUN set -e; \
    hadoop=$(basename "$SPARK_HOME"/jars/hadoop-client-api-*.jar .jar); \
    "$SPARK_HOME/bin/spark-submit" --master local --conf spark.jars.ivy=/tmp/ivy \
      --packages "org.apache.hadoop:hadoop-aws:${hadoop##*-}" /opt/shearsweep/shearsweep.jar --version; \
    mv /tmp/ivy/jars/*.jar "$SPARK_HOME/jars/"; \
    rm -r /tmp/ivy
USER spark
