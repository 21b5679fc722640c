<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cbi</groupId>
    <artifactId>cbi-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>search</artifactId>
  <description>Soft arc consistency and branch and bound</description>

  <dependencies>
    <dependency>
      <groupId>org.cbi</groupId>
      <artifactId>routing</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>55.1.0</version>
    </dependency>
    <dependency>
      <groupId>org.cbi</groupId>
      <artifactId>cbi-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
