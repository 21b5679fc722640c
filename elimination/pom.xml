<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cbi</groupId>
    <artifactId>cbi-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>elimination</artifactId>
  <description>Elimination orders, their cost, and variable elimination</description>

  <dependencies>
    <dependency>
      <groupId>org.cbi</groupId>
      <artifactId>cbi-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cbi</groupId>
      <artifactId>cbi-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
