<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mdt</groupId>
    <artifactId>mdt-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mdt-core</artifactId>

  <properties>
    <module.name>mdt.core</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>mdt</groupId>
      <artifactId>mdt-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>mdt</groupId>
      <artifactId>test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- The packages that are marked @Internal. No subpackage of a stage is API. -->
          <excludePackageNames>mdt.core.*.*,mdt.core.support,mdt.core.term,mdt.core.rule,mdt.core.notation,mdt.core.mdtf,mdt.core.elaborate,mdt.core.engine,mdt.core.eval,mdt.core.export</excludePackageNames>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
