<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.ketlane</groupId>
    <artifactId>ketlane-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>ketlane-hhl</artifactId>
  <name>Ketlane HHL</name>
  <description>Linear systems and regression by a simulated HHL or QSVT circuit</description>

  <dependencies>
    <dependency>
      <groupId>io.ketlane</groupId>
      <artifactId>ketlane-gloa</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-core</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <classifier>${openblas.platform}</classifier>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
