<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cgt</groupId>
    <artifactId>cgt-parent</artifactId>
    <version>1</version>
  </parent>

  <artifactId>cgt-benchmarks</artifactId>
  <version>1.1.0</version>
  <name>cgt benchmarks</name>
  <description>Measures speed with JMH, and test counts against published ones.</description>

  <properties>
    <allowed.dependencies>dev.cgt</allowed.dependencies>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <jacoco.skip>true</jacoco.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.cgt</groupId>
      <artifactId>cgt-runner</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cgt</groupId>
      <artifactId>cgt-algebraic</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.cgt</groupId>
      <artifactId>cgt-baselines</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.cgt</groupId>
      <artifactId>cgt-crt-sieve</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.cgt</groupId>
      <artifactId>cgt-random-injection</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.cgt</groupId>
      <artifactId>cgt-small-d</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
