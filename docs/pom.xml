<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.salvo</groupId>
    <artifactId>salvo</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>docs</artifactId>
  <name>Salvo manual</name>
  <description>The manual. Its examples are formatted and linted like the rest of the code.</description>

  <packaging>pom</packaging>

  <build>
    <sourceDirectory>examples</sourceDirectory>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <configuration>
            <java>
              <includes>
                <include>examples/scripts/*.java</include>
                <include>examples/library/*.java</include>
                <include>examples/processes/*.java</include>
              </includes>
            </java>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
