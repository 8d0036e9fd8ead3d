<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>${artifact}</artifactId>
  <version>1.0-SNAPSHOT</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <entente.version>${version}</entente.version>
  </properties>

<#if bringsArtifacts>
  <!-- The project brings its own copy of Entente, under a version that no other build has. -->
  <#list {"repositories": "repository", "pluginRepositories": "pluginRepository"} as many, one>
  <${many}>
    <${one}>
      <id>entente</id>
      <url>file:///${r"${project.basedir}"}/.mvn/repository</url>
      <releases>
        <checksumPolicy>ignore</checksumPolicy>
      </releases>
    </${one}>
  </${many}>
  </#list>

</#if>
<#noparse>
  <dependencies>
    <dependency>
      <groupId>dev.entente</groupId>
      <artifactId>entente-runtime</artifactId>
      <version>${entente.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.entente</groupId>
        <artifactId>entente-maven-plugin</artifactId>
        <version>${entente.version}</version>
        <configuration>
          <packageName>org.example.clinic</packageName>
          <strict>true</strict>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>generate</goal>
              <goal>test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>
</project>
</#noparse>
