<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss'Z',UTC} %-5level %logger{0}: %msg%n%ex{3}</pattern>
    </encoder>
  </appender>
  <logger name="org.strandline" level="${STRANDLINE_LOG:-INFO}"/>
  <!-- These report by exception too, which the program turns into one clear line. -->
  <logger name="ucar" level="OFF"/>
  <logger name="io.javalin" level="OFF"/>
  <!-- This calls it an error when a topic made a moment ago is not known yet; the client asks again. -->
  <logger name="org.apache.kafka.clients.admin.internals.PartitionLeaderStrategy" level="OFF"/>
  <!-- Likewise when the embedded controller registers with itself a moment before it is elected. -->
  <logger name="kafka.server.ControllerApis" level="OFF"/>
  <root level="${STRANDLINE_LIBRARY_LOG:-ERROR}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
