<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.ketlane</groupId>
    <artifactId>ketlane-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>ketlane-sweep</artifactId>
  <name>Ketlane sweep</name>
  <description>Runs a job over a grid of points, resumably</description>

  <dependencies>
    <dependency>
      <groupId>io.ketlane</groupId>
      <artifactId>ketlane-jobs</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
