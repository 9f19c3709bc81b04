<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.ketlane</groupId>
    <artifactId>ketlane-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>ketlane-report</artifactId>
  <name>Ketlane report</name>
  <description>Internal: tables, charts and pages</description>

  <properties>
    <!-- Its classes are no library. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.ketlane</groupId>
      <artifactId>ketlane-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
