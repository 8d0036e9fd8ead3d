<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.entente</groupId>
    <artifactId>entente-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>entente-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>
  <description>Compiles specifications during a Maven build.</description>

  <dependencies>
    <dependency>
      <groupId>dev.entente</groupId>
      <artifactId>entente-toolchain</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- For the sample application. -->
    <dependency>
      <groupId>dev.entente</groupId>
      <artifactId>entente-runtime-store</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-plugin-api</artifactId>
      <version>3.8.7</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>3.8.7</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>3.16.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <!-- The version that m2e provides. -->
      <groupId>org.sonatype.plexus</groupId>
      <artifactId>plexus-build-api</artifactId>
      <version>0.0.7</version>
    </dependency>
  </dependencies>

  <prerequisites>
    <maven>3.6.3</maven>
  </prerequisites>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <goalPrefix>entente</goalPrefix>
        </configuration>
      </plugin>
      <!-- Builds the sample application, and the projects in src/it, against this very build. -->
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.10.1</version>
        <configuration>
          <skipInvocation>${skipTests}</skipInvocation>
          <skipInstallation>${skipTests}</skipInstallation>
          <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
          <settingsFile>src/it/settings.xml</settingsFile>
          <streamLogsOnFailures>true</streamLogsOnFailures>
          <mavenOpts>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</mavenOpts>
        </configuration>
        <executions>
          <execution>
            <id>install</id>
            <goals>
              <goal>install</goal>
            </goals>
            <configuration>
              <extraArtifacts>
                <extraArtifact>dev.entente:entente-runtime-store:${project.version}</extraArtifact>
              </extraArtifacts>
            </configuration>
          </execution>
          <execution>
            <id>team</id>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
              <postBuildHookScript>verify.bsh</postBuildHookScript>
              <scriptVariables>
                <version>${project.version}</version>
              </scriptVariables>
            </configuration>
          </execution>
          <execution>
            <id>hospital-app</id>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <projectsDirectory>../samples</projectsDirectory>
              <cloneProjectsTo>${project.build.directory}/samples</cloneProjectsTo>
              <cloneAllFiles>true</cloneAllFiles>
              <pomIncludes>
                <pomInclude>hospital-app/pom.xml</pomInclude>
              </pomIncludes>
              <goals>
                <goal>verify</goal>
              </goals>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <properties>
    <module.name>entente.maven.plugin</module.name>
    <skipTests>false</skipTests>
  </properties>
</project>
