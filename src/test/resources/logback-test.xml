<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss'Z',UTC} %-5level %logger{0}: %msg%n%ex{3}</pattern>
    </encoder>
  </appender>
  <logger name="org.strandline" level="${STRANDLINE_LOG:-WARN}"/>
  <!-- These report by exception too, which the program turns into one clear line. -->
  <logger name="ucar" level="OFF"/>
  <logger name="io.javalin" level="OFF"/>
  <!-- Where no Docker engine answers, the broker fixture says so itself. -->
  <logger name="org.testcontainers" level="OFF"/>
  <root level="${STRANDLINE_LIBRARY_LOG:-ERROR}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
