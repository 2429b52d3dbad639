<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mdt</groupId>
    <artifactId>mdt-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>feature-exceptions</artifactId>

  <properties>
    <module.name>mdt.feature.exceptions</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>mdt</groupId>
      <artifactId>mdt-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>mdt</groupId>
      <artifactId>mdt-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>mdt</groupId>
      <artifactId>feature-arith</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>mdt</groupId>
      <artifactId>feature-lambda</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
