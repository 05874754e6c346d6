# Spark's own image with shearsweep's jar in it, for deploy/kubernetes.sh. From the project's root:
#
#   mvn package -DskipTests && docker build -f deploy/Dockerfile -t shearsweep spark-job/target
#
# In a release archive the jar is at the root, so end with "." instead.
ARG SPARK_IMAGE=apache/spark:4.0.1-java21
FROM ${SPARK_IMAGE}
COPY shearsweep.jar /opt/shearsweep/shearsweep.jar
