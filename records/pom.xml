<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.graunt</groupId>
    <artifactId>graunt</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>graunt-records</artifactId>
  <description>The values of the engine and of a refresh as the topics' Avro records, and back.</description>

  <dependencies>
    <dependency>
      <groupId>dev.graunt</groupId>
      <artifactId>graunt-refresh</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.graunt</groupId>
      <artifactId>graunt-schemas</artifactId>
    </dependency>
  </dependencies>
</project>
