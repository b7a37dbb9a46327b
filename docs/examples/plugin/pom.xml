<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>associative</artifactId>
  <version>1.0</version>

  <properties>
    <!-- In a copy of this folder, name your dbmsim.jar here, or with -Ddbmsim.jar=/full/path. -->
    <dbmsim.jar>${project.basedir}/../../../sim-cli/target/dbmsim.jar</dbmsim.jar>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- The same source then gives the same jar, so saved runs accept a rebuilt one. -->
    <project.build.outputTimestamp>2000-01-01T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dbmsim</groupId>
      <artifactId>dbmsim</artifactId>
      <version>1.1.0</version>
      <scope>system</scope>
      <systemPath>${dbmsim.jar}</systemPath>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The archive for users keeps its jar elsewhere than a checkout does. -->
    <profile>
      <id>archive</id>
      <activation>
        <file>
          <exists>${basedir}/../../../lib/dbmsim.jar</exists>
        </file>
      </activation>
      <properties>
        <dbmsim.jar>${project.basedir}/../../../lib/dbmsim.jar</dbmsim.jar>
      </properties>
    </profile>
  </profiles>
</project>
