<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, because the parent imports it. -->
  <groupId>dev.cgt</groupId>
  <artifactId>cgt-bom</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <description>A set of cgt module versions that work together.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.cgt</groupId>
        <artifactId>cgt-api</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>dev.cgt</groupId>
        <artifactId>cgt-tck</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>dev.cgt</groupId>
        <artifactId>cgt-support</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>dev.cgt</groupId>
        <artifactId>cgt-crt-sieve</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>dev.cgt</groupId>
        <artifactId>cgt-small-d</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>dev.cgt</groupId>
        <artifactId>cgt-baselines</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>dev.cgt</groupId>
        <artifactId>cgt-random-injection</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>dev.cgt</groupId>
        <artifactId>cgt-algebraic</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>dev.cgt</groupId>
        <artifactId>cgt-runner</artifactId>
        <version>1.0.0</version>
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
        <artifactId>maven-install-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-deploy-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
      <!-- Lets `mvn spotless:apply` run over the whole reactor. -->
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
