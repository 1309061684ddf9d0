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

  <artifactId>createos-emulator</artifactId>
  <name>CreateOS emulator</name>
  <description>The emulator, its Java API and its command line.</description>

  <properties>
    <shaded>dev.createosemu.internal.shaded</shaded>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>com.fasterxml.jackson</groupId>
        <artifactId>jackson-bom</artifactId>
        <version>2.23.0</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>io.javalin</groupId>
      <artifactId>javalin</artifactId>
      <version>7.3.0</version>
      <exclusions>
        <!-- Scanning web applications for annotations, and the Jakarta EE APIs that it brings. -->
        <exclusion>
          <groupId>org.eclipse.jetty.ee10</groupId>
          <artifactId>jetty-ee10-annotations</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.jetbrains</groupId>
          <artifactId>annotations</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
    </dependency>
    <!-- Persistent maps make the guest's filesystem copy-on-write. -->
    <dependency>
      <groupId>org.pcollections</groupId>
      <artifactId>pcollections</artifactId>
      <version>5.0.0</version>
    </dependency>
    <!-- Matches the patterns of guest commands in linear time. -->
    <dependency>
      <groupId>com.google.re2j</groupId>
      <artifactId>re2j</artifactId>
      <version>1.8</version>
    </dependency>
    <!-- The guest's diff and jq. -->
    <dependency>
      <groupId>io.github.java-diff-utils</groupId>
      <artifactId>java-diff-utils</artifactId>
      <version>4.18</version>
    </dependency>
    <dependency>
      <groupId>net.thisptr</groupId>
      <artifactId>jackson-jq</artifactId>
      <version>1.6.2</version>
    </dependency>
    <!-- The guest's tar, gzip and zip. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <!-- The dashboard's charts. -->
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>uplot</artifactId>
      <version>1.6.30</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <!-- Silences the relocated Jetty and Javalin. A user's own SLF4J never sees it. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
    </dependency>

    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>2.0.8</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>createos-emulator</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <excludes>
          <exclude>**/*.d.ts</exclude>
        </excludes>
      </resource>
      <resource>
        <directory>../spec</directory>
        <targetPath>dev/createosemu/internal/http/route</targetPath>
        <includes>
          <include>openapi.yaml</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Or else the next step would be given its own result of the last build. -->
          <forceCreation>true</forceCreation>
        </configuration>
        <executions>
          <execution>
            <id>contract-for-the-container</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/EmulatorContract.class</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- One jar is both the library and the program. Nothing in it can clash with a user's own. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <dependencyReducedPomLocation>${project.build.directory}/reduced-pom.xml</dependencyReducedPomLocation>
              <artifactSet>
                <excludes>
                  <exclude>org.jspecify:*</exclude>
                </excludes>
              </artifactSet>
              <relocations>
                <relocation><pattern>com.fasterxml.</pattern><shadedPattern>${shaded}.com.fasterxml.</shadedPattern></relocation>
                <relocation><pattern>com.github.difflib.</pattern><shadedPattern>${shaded}.com.github.difflib.</shadedPattern></relocation>
                <relocation><pattern>com.google.re2j.</pattern><shadedPattern>${shaded}.com.google.re2j.</shadedPattern></relocation>
                <relocation><pattern>io.javalin.</pattern><shadedPattern>${shaded}.io.javalin.</shadedPattern></relocation>
                <relocation><pattern>jakarta.servlet.</pattern><shadedPattern>${shaded}.jakarta.servlet.</shadedPattern></relocation>
                <relocation><pattern>kotlin.</pattern><shadedPattern>${shaded}.kotlin.</shadedPattern></relocation>
                <relocation><pattern>net.thisptr.</pattern><shadedPattern>${shaded}.net.thisptr.</shadedPattern></relocation>
                <relocation><pattern>org.apache.commons.</pattern><shadedPattern>${shaded}.org.apache.commons.</shadedPattern></relocation>
                <relocation><pattern>org.eclipse.jetty.</pattern><shadedPattern>${shaded}.org.eclipse.jetty.</shadedPattern></relocation>
                <relocation><pattern>org.jcodings.</pattern><shadedPattern>${shaded}.org.jcodings.</shadedPattern></relocation>
                <relocation><pattern>org.joni.</pattern><shadedPattern>${shaded}.org.joni.</shadedPattern></relocation>
                <relocation><pattern>org.pcollections.</pattern><shadedPattern>${shaded}.org.pcollections.</shadedPattern></relocation>
                <relocation><pattern>org.slf4j.</pattern><shadedPattern>${shaded}.org.slf4j.</shadedPattern></relocation>
                <relocation><pattern>org.yaml.</pattern><shadedPattern>${shaded}.org.yaml.</shadedPattern></relocation>
                <relocation><pattern>picocli.</pattern><shadedPattern>${shaded}.picocli.</shadedPattern></relocation>
                <relocation>
                  <pattern>META-INF/resources/webjars/uplot/1.6.30/dist/</pattern>
                  <shadedPattern>dev/createosemu/internal/shaded/uplot/</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/LICENSE*</exclude>
                    <exclude>META-INF/*.kotlin_module</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>META-INF/native-image/**</exclude>
                    <exclude>META-INF/services/jakarta.servlet.*</exclude>
                    <exclude>**/*.kotlin_builtins</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>org.webjars.npm:uplot</artifact>
                  <includes>
                    <include>**/uPlot.esm.js</include>
                    <include>**/uPlot.min.css</include>
                  </includes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer">
                  <addHeader>false</addHeader>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.createosemu.internal.cli.Main</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${project.version}</Implementation-Version>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- For spec/fuzz/jazzer. -->
    <profile>
      <id>jazzer</id>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
