<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.ketlane</groupId>
    <artifactId>ketlane-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>ketlane-support</artifactId>
  <name>Ketlane support</name>
  <description>Internal: text decoding, atomic files, markup and seeds</description>

  <properties>
    <!-- It has no API, but is published, and so needs Javadoc all the same. -->
    <javadoc.hidden>none</javadoc.hidden>
  </properties>
</project>
