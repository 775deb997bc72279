<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.salvo</groupId>
    <artifactId>salvo</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>runner-maven</artifactId>
  <name>Salvo for Maven</name>
  <description>The code that runs inside Maven, and inside the JVMs that Surefire describes.</description>

  <properties>
    <!-- Maven 3.8 ignores an extension that is compiled for Java 17, and a toolchain may be as old as Java 8. -->
    <maven.compiler.release>8</maven.compiler.release>
    <maven.compiler.testRelease>17</maven.compiler.testRelease>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>3.8.7</version>
      <scope>provided</scope>
      <exclusions>
        <!-- Its annotation processor would write an index, which must stay off the class path of Salvo's users. -->
        <exclusion>
          <groupId>org.eclipse.sisu</groupId>
          <artifactId>org.eclipse.sisu.inject</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.surefire</groupId>
      <artifactId>surefire-extensions-spi</artifactId>
      <version>3.5.6</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- For Java 8, javac warns that JSpecify's annotations mention modules, and no flag turns that off. -->
          <compilerArgs combine.self="override">
            <arg>-Xlint:all,-options,-processing,-classfile</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.salvo.maven</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
