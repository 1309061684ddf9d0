<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.createosemu</groupId>
    <artifactId>createos-emulator-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>createos-emulator-bom</artifactId>
  <packaging>pom</packaging>
  <name>CreateOS emulator (bill of materials)</name>
  <description>Keeps the three artifacts at one version, and manages nothing else.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.createosemu</groupId>
        <artifactId>createos-emulator</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.createosemu</groupId>
        <artifactId>createos-emulator-junit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.createosemu</groupId>
        <artifactId>createos-emulator-testcontainers</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
