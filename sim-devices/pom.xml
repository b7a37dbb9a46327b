<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dbmsim</groupId>
    <artifactId>dbmsim</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>sim-devices</artifactId>
  <description>The hardware: one package per subject.</description>

  <dependencies>
    <dependency>
      <groupId>dbmsim</groupId>
      <artifactId>sim-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.fornwall</groupId>
      <artifactId>jelf</artifactId>
      <version>0.9.0</version>
    </dependency>
  </dependencies>
</project>
