<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.ketlane</groupId>
    <artifactId>ketlane-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>ketlane-cli</artifactId>
  <name>Ketlane command line</name>
  <description>The command line</description>

  <properties>
    <!-- Its classes are no library. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.ketlane</groupId>
      <artifactId>ketlane-sweep</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.ketlane</groupId>
      <artifactId>ketlane-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <classifier>${openblas.platform}</classifier>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
