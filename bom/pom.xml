<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, so that importing it pins no version but Ketlane's own. -->
  <groupId>io.ketlane</groupId>
  <artifactId>ketlane-bom</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <name>Ketlane BOM</name>
  <description>The versions of Ketlane's libraries</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.ketlane</groupId>
        <artifactId>ketlane-support</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.ketlane</groupId>
        <artifactId>ketlane-native-bridge</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.ketlane</groupId>
        <artifactId>ketlane-engine</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.ketlane</groupId>
        <artifactId>ketlane-gloa</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.ketlane</groupId>
        <artifactId>ketlane-hhl</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.ketlane</groupId>
        <artifactId>ketlane-files</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.ketlane</groupId>
        <artifactId>ketlane-jobs</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.ketlane</groupId>
        <artifactId>ketlane-sweep</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.ketlane</groupId>
        <artifactId>ketlane-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <!-- Lets "mvn spotless:apply" run over every module. -->
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
