<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.replan</groupId>
    <artifactId>replan-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>replan-cli</artifactId>
  <description>The commands and the distribution.</description>

  <dependencies>
    <dependency>
      <groupId>io.replan</groupId>
      <artifactId>replan-tables</artifactId>
    </dependency>
    <dependency>
      <groupId>io.replan</groupId>
      <artifactId>replan-wire</artifactId>
    </dependency>
    <dependency>
      <groupId>io.replan</groupId>
      <artifactId>replan-optimizer</artifactId>
    </dependency>
    <dependency>
      <groupId>io.replan</groupId>
      <artifactId>replan-broker</artifactId>
    </dependency>
    <dependency>
      <groupId>io.replan</groupId>
      <artifactId>replan-planner</artifactId>
    </dependency>
    <dependency>
      <groupId>io.replan</groupId>
      <artifactId>replan-simulator</artifactId>
    </dependency>
    <dependency>
      <groupId>io.replan</groupId>
      <artifactId>replan-report</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers-kafka</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
        <version>${quarkus.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>build</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
