<project>
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>demo</groupId><artifactId>parent</artifactId><version>1</version><relativePath>../../parent</relativePath></parent>
  <artifactId>agents</artifactId>
  <dependencies>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.14.5</version><scope>test</scope></dependency>
    <dependency><groupId>org.mockito</groupId><artifactId>mockito-core</artifactId><version>5.24.0</version><scope>test</scope></dependency>
    <dependency><groupId>demo</groupId><artifactId>spy</artifactId><version>1</version><scope>system</scope><systemPath>${basedir}/spy.jar</systemPath></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>@{late} -javaagent:${basedir}/spy.jar -javaagent:${settings.localRepository}/org/mockito/mockito-core/5.24.0/mockito-core-5.24.0.jar</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
  <properties><late>-Dword="two words"</late></properties>
</project>
