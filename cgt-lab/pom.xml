<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cgt</groupId>
    <artifactId>cgt-parent</artifactId>
    <version>1</version>
  </parent>

  <artifactId>cgt-lab</artifactId>
  <version>1.1.0</version>
  <name>cgt lab files</name>
  <description>Design files, sample sheets, results, plates and worklists.</description>

  <properties>
    <allowed.dependencies>dev.cgt:cgt-api,dev.cgt:cgt-inference,dev.cgt:cgt-runner,org.apache.poi</allowed.dependencies>
    <mutation.classes>dev.cgt.lab.job.StrayPool,dev.cgt.lab.job.Repeats,dev.cgt.lab.job.ExactReasoning</mutation.classes>
    <mutation.tests>dev.cgt.lab.job.*Test</mutation.tests>
    <mutation.skip>false</mutation.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.cgt</groupId>
      <artifactId>cgt-runner</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi-ooxml</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-to-slf4j</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
