<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mdt</groupId>
    <artifactId>mdt-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mdt-testkit</artifactId>

  <properties>
    <module.name>mdt.testkit</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>mdt</groupId>
      <artifactId>mdt-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
