<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.graunt</groupId>
    <artifactId>graunt</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>graunt-client</artifactId>
  <description>Publishes to a running service, configures it, decides on its holds and reads its results.</description>

  <dependencies>
    <dependency>
      <groupId>dev.graunt</groupId>
      <artifactId>graunt-records</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.graunt</groupId>
      <artifactId>graunt-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.graunt</groupId>
      <artifactId>graunt-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
