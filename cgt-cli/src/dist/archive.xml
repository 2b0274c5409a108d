<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>dist</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>cgt-${project.version}</baseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/cgt.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>src/dist/bin/cgt</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>src/dist/bin/cgt.cmd</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>windows</lineEnding>
    </file>
  </files>
</assembly>
