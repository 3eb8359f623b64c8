<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.graunt</groupId>
    <artifactId>graunt</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>graunt-refresh</artifactId>
  <description>What a refresh is: its inputs, its plan and jobs, and the gate. No Kafka, Avro, files or clock.</description>

  <dependencies>
    <dependency>
      <groupId>dev.graunt</groupId>
      <artifactId>graunt-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.graunt</groupId>
      <artifactId>graunt-formats</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.graunt</groupId>
      <artifactId>graunt-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
