<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/salvo</directory>
      <outputDirectory>.</outputDirectory>
      <excludes>
        <!-- Class-data archives fit one JDK and one folder. -->
        <exclude>lib/class-data/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
