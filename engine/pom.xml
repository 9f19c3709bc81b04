<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.ketlane</groupId>
    <artifactId>ketlane-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>ketlane-engine</artifactId>
  <name>Ketlane engine</name>
  <description>Circuits, planning, SIMD kernels and measurement</description>

  <properties>
    <widths.phase>test</widths.phase>
  </properties>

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
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <classifier>${openblas.platform}</classifier>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- The f32 kernels are the f64 kernels with the types renamed. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <!-- A twin whose source is gone would otherwise break the next build of a checkout. -->
                <delete quiet="true">
                  <fileset dir="${project.build.directory}/generated-sources/f32" includes="**/*F32.java">
                    <present present="srconly" targetdir="${project.build.sourceDirectory}">
                      <globmapper from="*F32.java" to="*F64.java"/>
                    </present>
                  </fileset>
                </delete>
                <copy todir="${project.build.directory}/generated-sources/f32" encoding="UTF-8">
                  <fileset dir="${project.build.sourceDirectory}" includes="**/*F64.java"/>
                  <globmapper from="*F64.java" to="*F32.java"/>
                  <filterchain>
                    <replacestring from="F64" to="F32"/>
                    <replacestring from="double" to="float"/>
                    <replacestring from="Double" to="Float"/>
                    <replacestring from="DOUBLE" to="FLOAT"/>
                  </filterchain>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${project.build.directory}/generated-sources/f32</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
