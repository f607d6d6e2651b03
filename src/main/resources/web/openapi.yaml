openapi: 3.1.0
info:
  title: Strandline
  version: "1"
  description: Coastal sea level and alerts. Times are ISO 8601 UTC and lengths metres. The Avro schemas describe every field. If http.read_token is set, every route but the two probes needs it.
  license: {name: Apache-2.0, identifier: Apache-2.0}
paths:
  /api/v1/files:
    post:
      summary: Take a product file, netCDF or zip
      security: [{token: []}, {}]
      parameters: [{name: name, in: query, description: Shown in logs and rejections, schema: {type: string, maxLength: 255}}]
      requestBody: {required: true, content: {application/octet-stream: {}}}
      responses:
        "200": {$ref: "#/components/responses/Taken"}
        "409": {description: A Sentinel-6 Level 1B file whose Level 2 file has not come}
        "422": {description: The file is refused; the error names the cause}
        default: {$ref: "#/components/responses/NotTaken"}
  /api/v1/waveforms:
    post:
      summary: Take records, up to 16 MB
      description: JSON lines with the fields of waveform.avsc, single-object Avro messages one after another, or an uncompressed Avro file.
      security: [{token: []}, {}]
      parameters: [{name: end, in: query, description: Whether these records end their passes, schema: {type: boolean}}]
      requestBody: {required: true, content: {application/x-ndjson: {}, application/avro: {}}}
      responses:
        "200": {$ref: "#/components/responses/Taken"}
        default: {$ref: "#/components/responses/NotTaken"}
  /api/v1/heights.csv:
    get:
      summary: Heights as CSV, by mission, cycle, pass and time
      parameters:
        - $ref: "#/components/parameters/mission"
        - $ref: "#/components/parameters/cycle"
        - $ref: "#/components/parameters/pass"
        - $ref: "#/components/parameters/station"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
      responses:
        "200": {description: The table, content: {text/csv: {}}}
        "400": {$ref: "#/components/responses/Wrong"}
  /api/v1/heights:
    get:
      summary: Heights as JSON
      parameters:
        - $ref: "#/components/parameters/mission"
        - $ref: "#/components/parameters/cycle"
        - $ref: "#/components/parameters/pass"
        - $ref: "#/components/parameters/station"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
      responses:
        "200":
          description: One page. A Link header with rel="next" leads to the next.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Height"}}}}
        "400": {$ref: "#/components/responses/Wrong"}
  /api/v1/levels.csv:
    get:
      summary: Levels as CSV, by station and time
      parameters:
        - $ref: "#/components/parameters/mission"
        - $ref: "#/components/parameters/cycle"
        - $ref: "#/components/parameters/pass"
        - $ref: "#/components/parameters/station"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
      responses:
        "200": {description: The table, content: {text/csv: {}}}
        "400": {$ref: "#/components/responses/Wrong"}
  /api/v1/levels:
    get:
      summary: Levels as JSON
      parameters:
        - $ref: "#/components/parameters/mission"
        - $ref: "#/components/parameters/cycle"
        - $ref: "#/components/parameters/pass"
        - $ref: "#/components/parameters/station"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
      responses:
        "200":
          description: One page. A Link header with rel="next" leads to the next.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Level"}}}}
        "400": {$ref: "#/components/responses/Wrong"}
  /api/v1/alerts:
    get:
      summary: The latest message of each alert, the newest overpass first
      parameters:
        - $ref: "#/components/parameters/mission"
        - $ref: "#/components/parameters/cycle"
        - $ref: "#/components/parameters/pass"
        - $ref: "#/components/parameters/station"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
      responses:
        "200":
          description: One page. A Link header with rel="next" leads to the next.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Alert"}}}}
        "400": {$ref: "#/components/responses/Wrong"}
  /api/v1/alerts/{id}.cap:
    get:
      summary: An alert's latest message as CAP 1.2
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: sequence, in: query, description: An earlier message of the alert, schema: {type: integer}}
      responses:
        "200": {description: The message, content: {application/cap+xml: {}}}
        "404": {description: No such alert}
  /api/v1/alerts/{id}/acknowledge:
    post:
      summary: Acknowledge an alert's latest message
      security: [{token: []}, {}]
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/by"
        - $ref: "#/components/parameters/remark"
      responses:
        "200": {description: The note, content: {application/json: {}}}
        "404": {description: No such alert}
  /api/v1/silences:
    get:
      summary: The silences in force
      responses:
        "200": {description: OK, content: {application/json: {}}}
    post:
      summary: Hold back a station's alerts from subscribers for a time
      security: [{token: []}, {}]
      parameters:
        - {name: station, in: query, required: true, schema: {type: string}}
        - {name: minutes, in: query, required: true, description: 0 ends a silence, schema: {type: integer, minimum: 0, maximum: 43200}}
        - $ref: "#/components/parameters/by"
        - $ref: "#/components/parameters/remark"
      responses:
        "200": {description: The note, content: {application/json: {}}}
        "400": {$ref: "#/components/responses/Wrong"}
  /api/v1/overpasses:
    get:
      summary: Each station's next overpasses within four weeks
      parameters:
        - $ref: "#/components/parameters/station"
        - {name: limit, in: query, description: Most for each station; 5 by default, schema: {type: integer, minimum: 1, maximum: 1000}}
      responses:
        "200": {description: "Station, mission, cycle, pass, time and distance_km", content: {application/json: {}}}
        "400": {$ref: "#/components/responses/Wrong"}
  /api/v1/stream:
    get:
      summary: Server-sent events named alert, level, pass and rejected
      parameters:
        - {name: Last-Event-ID, in: header, description: Resume after this event; 0 replays all that are kept, schema: {type: string}}
        - {name: after, in: query, description: The same for clients that cannot set headers, schema: {type: string}}
      responses:
        "200": {description: The stream, content: {text/event-stream: {}}}
        "429": {description: Too many open streams}
  /api/v1/alerts.atom:
    get:
      summary: The last 200 alert messages, each linked to its CAP
      responses:
        "200": {description: OK, content: {application/atom+xml: {}}}
  /api/v1/stations:
    get:
      summary: The stations and zones with their thresholds
      responses:
        "200": {description: OK, content: {application/json: {}}}
  /api/v1/rejected:
    get:
      summary: The latest refused input with the reasons
      responses:
        "200": {description: OK, content: {application/json: {}}}
  /api/v1/openapi.yaml:
    get:
      summary: This description
      responses:
        "200": {description: OK, content: {application/yaml: {}}}
  /health/live:
    get:
      summary: Whether the process can go on
      responses:
        "200": {description: OK, content: {application/json: {}}}
        "503": {description: Restart it}
  /health/ready:
    get:
      summary: Whether every part works
      responses:
        "200": {description: OK, content: {application/json: {}}}
        "503": {description: The body names the problems}
  /metrics:
    get:
      summary: Prometheus metrics
      responses:
        "200": {description: OK, content: {text/plain: {}}}
  /:
    get:
      summary: The dashboard
      responses:
        "200": {description: OK, content: {text/html: {}}}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed if http.token is set}
  parameters:
    mission: {name: mission, in: query, schema: {type: string}, example: jason-3}
    cycle: {name: cycle, in: query, schema: {type: integer}}
    pass: {name: pass, in: query, schema: {type: integer}}
    station: {name: station, in: query, schema: {type: string}}
    from: {name: from, in: query, description: Earliest time of measurement, schema: {type: string, format: date-time}}
    to: {name: to, in: query, description: Latest time of measurement, schema: {type: string, format: date-time}}
    limit: {name: limit, in: query, description: "Most rows. JSON: 1000 by default, 10000 at most. CSV: all by default", schema: {type: integer, minimum: 1}}
    by: {name: by, in: query, description: The operator's name, schema: {type: string}}
    remark: {name: remark, in: query, description: With by at most 1000 characters, schema: {type: string}}
    offset: {name: offset, in: query, description: Rows to skip, schema: {type: integer, minimum: 0}}
  responses:
    Taken:
      description: Kafka has all of it
      content:
        application/json:
          schema: {type: object, properties: {records: {type: integer}, passes: {type: array, items: {type: string}}}}
    NotTaken:
      description: 400 wrong body, 401 no token, 403 another origin, 413 too large. After 429 (busy), 503 (no Kafka) and 507 (disk full), send it again.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Wrong:
      description: A wrong parameter
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
  schemas:
    Error: {type: object, properties: {error: {type: string}}}
    Height:
      type: object
      description: See schemas/v2/height.avsc.
      properties:
        mission: {type: string}
        cycle: {type: integer}
        pass: {type: integer}
        timeliness: {type: string}
        waveforms: {type: boolean}
        rate: {type: integer}
        baseline: {type: string}
        simulated: {type: boolean}
        time: {type: string, format: date-time}
        latitude: {type: [number, "null"]}
        longitude: {type: [number, "null"]}
        coast_km: {type: [number, "null"]}
        retracker: {type: string}
        gate: {type: [number, "null"]}
        range: {type: [number, "null"]}
        ssh: {type: [number, "null"]}
        water_level: {type: [number, "null"]}
        surge: {type: [number, "null"]}
        sla: {type: [number, "null"]}
        reference_surface: {type: string}
        dry_source: {type: string}
        wet_source: {type: string}
        iono_source: {type: string}
        swh: {type: [number, "null"]}
        sigma0: {type: [number, "null"]}
        uncertainty: {type: [number, "null"]}
        repaired_gates: {type: integer}
        quality: {type: string}
        flags: {type: array, items: {type: string}}
        echo_class: {type: string}
        revision: {type: boolean}
        tide_source: {type: string}
        mss_source: {type: string}
        reissue: {type: integer}
        recipe: {type: string}
        version: {type: string}
    Level:
      type: object
      description: See schemas/v2/level.avsc.
      properties:
        station: {type: string}
        mission: {type: string}
        cycle: {type: integer}
        pass: {type: integer}
        timeliness: {type: string}
        waveforms: {type: boolean}
        rate: {type: integer}
        baseline: {type: string}
        simulated: {type: boolean}
        overpass: {type: integer}
        time: {type: string, format: date-time}
        water_level: {type: [number, "null"]}
        surge: {type: [number, "null"]}
        uncertainty: {type: [number, "null"]}
        count: {type: integer}
        quality: {type: string}
        method: {type: string}
        datum: {type: string}
        offset_m: {type: number}
        tide: {type: string}
        no_alert: {type: string}
        reissue: {type: integer}
        recipe: {type: string}
        version: {type: string}
    Alert:
      type: object
      description: See schemas/v2/alert.avsc.
      properties:
        id: {type: string}
        sequence: {type: integer}
        state: {type: string}
        station: {type: string}
        mission: {type: string}
        cycle: {type: integer}
        pass: {type: integer}
        timeliness: {type: string}
        waveforms: {type: boolean}
        rate: {type: integer}
        baseline: {type: string}
        simulated: {type: boolean}
        time: {type: string, format: date-time}
        kind: {type: string}
        quantity: {type: string}
        direction: {type: string}
        severity: {type: string}
        peak_severity: {type: string}
        threshold: {type: number}
        water_level: {type: [number, "null"]}
        surge: {type: [number, "null"]}
        uncertainty: {type: [number, "null"]}
        count: {type: integer}
        latitude: {type: number}
        longitude: {type: number}
        radius_km: {type: number}
        recipe: {type: string}
        version: {type: string}
        datum: {type: string}
        offset_m: {type: number}
        tide: {type: string}
        event: {type: string}
        reissue: {type: integer}
        headline: {type: string}
        status: {enum: [actual, exercise]}
        sent: {type: string, format: date-time}
        expires: {type: string, format: date-time}
