openapi: '3.0.3'
info:
  title: CreateOS Sandbox API, as the emulator serves it
  version: '0.1.0'
  description: Unofficial. It gives the form of every request and reply in both revisions. The sheets in spec/contract give
    the rules, and which refusal comes when.
  license: {name: Apache-2.0}
servers: [{url: /}]
security: [{ApiKey: []}, {AuthToken: []}, {AccessToken: []}]
tags:
  - {name: Catalog, description: 'Probes, what is on offer, and who is calling.'}
  - name: Sandboxes
    description: Creating, reading and changing sandboxes, and their lifecycle.
  - {name: Commands and files, description: 'Running commands, and moving files.'}
  - {name: Resources, description: 'Bandwidth, disk size, egress rules and metrics.'}
  - name: Processes and ports
    description: Managed processes, shells and tunnels.
  - name: Networks and devices
    description: Private networks, and the devices that may join them.
  - {name: Disks, description: Buckets that sandboxes mount.}
  - {name: Templates, description: Images built from a Dockerfile.}
  - name: Snapshots and tokens
    description: Copies of a sandbox or a directory, and keys to one sandbox.
  - {name: Computer, description: 'The desktop of a desktop:1 sandbox.'}
  - name: Control
    description: The emulator's own routes. The service has none of them.
paths:
  /healthz:
    get:
      operationId: getHealth
      summary: Whether the API is up
      tags: [Catalog]
      security: []
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [up]
                    properties: {up: {type: boolean}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /readyz:
    get:
      operationId: getReadiness
      summary: Whether it can place sandboxes
      tags: [Catalog]
      security: []
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [ready]
                    properties: {ready: {type: boolean}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /swagger.json:
    get:
      operationId: getDocument
      summary: This document
      tags: [Catalog]
      security: []
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [openapi]
                properties: {openapi: {type: string}}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/shapes:
    get:
      operationId: listShapes
      summary: List machine sizes
      tags: [Catalog]
      security: []
      parameters: [{$ref: '#/components/parameters/Limit'}, {$ref: '#/components/parameters/Offset'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/ShapePage'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/rootfs:
    get:
      operationId: listRootfs
      summary: List stock images
      tags: [Catalog]
      security: []
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/RootfsCatalog'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/hosts:
    get:
      operationId: listHosts
      summary: List hosts
      tags: [Catalog]
      description: Only in revision 2026-06.
      security: []
      parameters: [{$ref: '#/components/parameters/Limit'}, {$ref: '#/components/parameters/Offset'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/HostPage'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/whoami:
    get:
      operationId: whoami
      summary: Show the caller's account
      tags: [Catalog]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Identity'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes:
    post:
      operationId: createSandbox
      summary: Create a running sandbox
      tags: [Sandboxes]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/CreateSandbox'}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/CreatedSandbox'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listSandboxes
      summary: List sandboxes, newest first
      tags: [Sandboxes]
      description: labels is a JSON object. With only a Bearer key the reply is in the second dialect, which takes state,
        template, metadata, next_token, fields and limit.
      security: [{ApiKey: []}, {AuthToken: []}, {AccessToken: []}, {Bearer: []}]
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Offset'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/Status'}}
        - {name: labels, in: query, schema: {type: string}}
        - {name: state, in: query, schema: {type: string}}
        - {name: template, in: query, schema: {type: string}}
        - {name: metadata, in: query, schema: {type: string}}
        - {name: next_token, in: query, schema: {type: string}}
        - {name: fields, in: query, schema: {type: string}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                oneOf:
                  - type: object
                    required: [status, data]
                    properties:
                      status: {type: string, enum: [success]}
                      data: {$ref: '#/components/schemas/SandboxPage'}
                    additionalProperties: false
                  - {type: array, items: {$ref: '#/components/schemas/BearerSandbox'}}
                  - {$ref: '#/components/schemas/BearerPage'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: getSandbox
      summary: Show a sandbox
      tags: [Sandboxes]
      description: With only a Bearer key the reply is in the second dialect.
      security: [{ApiKey: []}, {AuthToken: []}, {AccessToken: []}, {Bearer: []}]
      parameters: [{name: fields, in: query, schema: {type: string}}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                oneOf:
                  - type: object
                    required: [status, data]
                    properties:
                      status: {type: string, enum: [success]}
                      data: {$ref: '#/components/schemas/Sandbox'}
                    additionalProperties: false
                  - {$ref: '#/components/schemas/BearerSandbox'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    patch:
      operationId: patchSandbox
      summary: Change ingress, auto-pause or labels
      tags: [Sandboxes]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/PatchSandbox'}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Sandbox'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: destroySandbox
      summary: Start to destroy a sandbox
      tags: [Sandboxes]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [id, status]
                    properties: {id: {type: string}, status: {$ref: '#/components/schemas/Status'}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/by-ip/{ip}:
    parameters: [{$ref: '#/components/parameters/PathIp'}]
    get:
      operationId: getSandboxByIp
      summary: Find a sandbox by its address
      tags: [Sandboxes]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Sandbox'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/ssh-pubkeys:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: addSshKeys
      summary: Add SSH keys
      tags: [Sandboxes]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [keys]
              properties: {keys: {type: array, items: {type: string}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [count]
                    properties: {count: {type: integer, format: int64}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/pause:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: pauseSandbox
      summary: Start to pause
      tags: [Sandboxes]
      responses:
        '202':
          description: Accepted; the work goes on.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Sandbox'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/resume:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: resumeSandbox
      summary: Start to resume
      tags: [Sandboxes]
      responses:
        '202':
          description: Accepted; the work goes on.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Sandbox'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/fork:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: forkSandbox
      summary: Start to copy a paused sandbox
      tags: [Sandboxes]
      requestBody:
        required: false
        content: {application/json: {schema: {$ref: '#/components/schemas/ForkSandbox'}}}
      responses:
        '202':
          description: Accepted; the work goes on.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Sandbox'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/exec:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: exec
      summary: Run a command, buffered or streamed
      tags: [Commands and files]
      parameters: [{name: stream, in: query, schema: {type: boolean}}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Exec'}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/ExecOutcome'}
                additionalProperties: false
            application/x-ndjson: {schema: {$ref: '#/components/schemas/ExecFrame'}}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/files:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    put:
      operationId: uploadFile
      summary: Write a file
      tags: [Commands and files]
      parameters: [{name: path, in: query, required: true, schema: {type: string}}]
      requestBody:
        required: true
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [bytes, path]
                    properties: {bytes: {type: integer, format: int64}, path: {type: string}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: downloadFile
      summary: Read a file
      tags: [Commands and files]
      parameters: [{name: path, in: query, required: true, schema: {type: string}}]
      responses:
        '200':
          description: Success.
          content: {application/octet-stream: {schema: {type: string, format: binary}}}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/bandwidth:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: getBandwidth
      summary: Show the meter
      tags: [Resources]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Bandwidth'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/bandwidth/recharge:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: rechargeBandwidth
      summary: Add to the quota
      tags: [Resources]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [add_bytes]
              properties: {add_bytes: {type: integer, minimum: 1, maximum: 107374182400}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Bandwidth'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/resize:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: resizeDisk
      summary: Grow the disk
      tags: [Resources]
      description: Only in revision 2026-06.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [disk_mib]
              properties: {disk_mib: {type: integer, minimum: 10240, maximum: 61440}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [id, disk_mib]
                    properties: {id: {type: string}, disk_mib: {type: integer, format: int64}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/egress:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: getEgress
      summary: Show the egress rules
      tags: [Resources]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Egress'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    put:
      operationId: replaceEgress
      summary: Replace the egress rules
      tags: [Resources]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties: {egress: {type: array, items: {type: string}, nullable: true}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Egress'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/egress/presets:
    get:
      operationId: listEgressPresets
      summary: List the presets
      tags: [Resources]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [version, presets]
                    properties:
                      version: {type: string}
                      presets:
                        type: object
                        additionalProperties: {type: array, items: {type: string}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/metrics:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: getSandboxMetrics
      summary: Show CPU and memory now
      tags: [Resources]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/SandboxMetrics'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/metrics/timeseries:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: getSandboxSeries
      summary: Show the last hour
      tags: [Resources]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/SandboxSeries'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/metrics:
    get:
      operationId: getAccountMetrics
      summary: Sum up a window
      tags: [Resources]
      parameters:
        - {name: from, in: query, schema: {type: string, format: date-time}}
        - {name: to, in: query, schema: {type: string, format: date-time}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/AccountMetrics'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/metrics/timeseries:
    get:
      operationId: getAccountSeries
      summary: Count sandboxes by hour or day
      tags: [Resources]
      parameters:
        - {name: from, in: query, schema: {type: string, format: date-time}}
        - {name: to, in: query, schema: {type: string, format: date-time}}
        - name: bucket
          in: query
          schema: {type: string, enum: [hour, day]}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/AccountSeries'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/processes:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: createProcess
      summary: Start a process
      tags: [Processes and ports]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/CreateProcess'}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Process'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listProcesses
      summary: List processes
      tags: [Processes and ports]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [processes]
                    properties: {processes: {type: array, items: {$ref: '#/components/schemas/Process'}}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/processes/{process_id}:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathProcessId'}
    get:
      operationId: getProcess
      summary: Show a process
      tags: [Processes and ports]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Process'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: terminateProcess
      summary: End a process and its descendants
      tags: [Processes and ports]
      parameters:
        - name: grace_ms
          in: query
          schema: {type: integer, minimum: 0, maximum: 60000}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Process'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/processes/{process_id}/connect:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathProcessId'}
    get:
      operationId: connectProcess
      summary: Replay and follow its output
      tags: [Processes and ports]
      parameters: [{name: after, in: query, schema: {type: integer, minimum: 0}}]
      responses:
        '200':
          description: Success.
          content: {application/x-ndjson: {schema: {$ref: '#/components/schemas/ProcessFrame'}}}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/processes/{process_id}/input:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathProcessId'}
    post:
      operationId: writeProcess
      summary: Write to its input
      tags: [Processes and ports]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties: {data_base64: {type: string, format: byte}}
              additionalProperties: false
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [input_seq]
                    properties: {input_seq: {type: integer, format: int64}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/processes/{process_id}/stdin/close:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathProcessId'}
    post:
      operationId: closeProcessInput
      summary: Close its input
      tags: [Processes and ports]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/processes/{process_id}/resize:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathProcessId'}
    post:
      operationId: resizeProcess
      summary: Resize its terminal
      tags: [Processes and ports]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/TerminalSize'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/processes/{process_id}/signal:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathProcessId'}
    post:
      operationId: signalProcess
      summary: Send a signal
      tags: [Processes and ports]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [signal]
              properties:
                signal:
                  type: string
                  enum: [SIGHUP, SIGINT, SIGQUIT, SIGKILL, SIGTERM, SIGUSR1, SIGUSR2, SIGWINCH]
              additionalProperties: false
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/processes/{process_id}/wait:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathProcessId'}
    get:
      operationId: awaitProcess
      summary: Wait until it ends
      tags: [Processes and ports]
      parameters:
        - name: scope
          in: query
          schema: {type: string, enum: [leader, tree]}
        - name: timeout_ms
          in: query
          schema: {type: integer, minimum: 0, maximum: 30000}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Process'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/shell:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: openShell
      summary: Open a shell on the raw connection
      tags: [Processes and ports]
      responses:
        '101': {description: The connection leaves HTTP.}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/shell-ws:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: openShellSocket
      summary: Open a shell on a WebSocket
      tags: [Processes and ports]
      parameters: [{name: token, in: query, schema: {type: string}}]
      responses:
        '101': {description: The connection leaves HTTP.}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/tunnel/{port}:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathPort'}
    post:
      operationId: openTunnel
      summary: Join the raw connection to a port
      tags: [Processes and ports]
      responses:
        '101': {description: The connection leaves HTTP.}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/networks:
    post:
      operationId: createNetwork
      summary: Create a network
      tags: [Networks and devices]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [name], properties: {name: {type: string}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Network'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listNetworks
      summary: List networks
      tags: [Networks and devices]
      parameters: [{$ref: '#/components/parameters/Limit'}, {$ref: '#/components/parameters/Offset'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/NetworkPage'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/networks/{ref}:
    parameters: [{$ref: '#/components/parameters/PathRef'}]
    get:
      operationId: getNetwork
      summary: Show a network and its members
      tags: [Networks and devices]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Network'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: deleteNetwork
      summary: Delete a network
      tags: [Networks and devices]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Ok'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/networks:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: joinNetwork
      summary: Join a network
      tags: [Networks and devices]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NetworkReference'}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Ok'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/networks/{ref}:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathRef'}
    delete:
      operationId: leaveNetwork
      summary: Leave a network
      tags: [Networks and devices]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Ok'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/devices:
    post:
      operationId: registerDevice
      summary: Register a device
      tags: [Networks and devices]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, pubkey]
              properties:
                name: {type: string}
                pubkey: {type: string}
                hostname: {type: string}
                os: {type: string}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Device'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listDevices
      summary: List devices
      tags: [Networks and devices]
      parameters: [{$ref: '#/components/parameters/Limit'}, {$ref: '#/components/parameters/Offset'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/DevicePage'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/devices/{id}:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: getDevice
      summary: Show a device
      tags: [Networks and devices]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Device'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: deleteDevice
      summary: Unregister a device
      tags: [Networks and devices]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Ok'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/devices/{id}/networks:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: attachDevice
      summary: Attach it to a network
      tags: [Networks and devices]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [network_id]
              properties: {network_id: {type: string}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [device_id, network_id, attached_at]
                    properties:
                      device_id: {type: string}
                      network_id: {type: string}
                      attached_at: {type: string, format: date-time}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listDeviceNetworks
      summary: List its networks
      tags: [Networks and devices]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/DeviceNetwork'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/devices/{id}/networks/{ref}:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathRef'}
    delete:
      operationId: detachDevice
      summary: Detach it from a network
      tags: [Networks and devices]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Ok'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/devices/{id}/sessions:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: openSession
      summary: Lease a session on the relay
      tags: [Networks and devices]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [session_id, device_id, relay_host_id, client_config, expires_at]
                    properties:
                      session_id: {type: string}
                      device_id: {type: string}
                      relay_host_id: {type: string}
                      client_config: {type: string}
                      expires_at: {type: string, format: date-time}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listSessions
      summary: List its live sessions
      tags: [Networks and devices]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/DeviceSession'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/devices/{id}/sessions/{sid}:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathSid'}
    put:
      operationId: renewSession
      summary: Renew a lease
      tags: [Networks and devices]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/DeviceSession'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: closeSession
      summary: End a lease
      tags: [Networks and devices]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Ok'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/disks:
    post:
      operationId: createDisk
      summary: Register a bucket
      tags: [Disks]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, kind, config, credentials]
              properties:
                name: {type: string}
                kind: {type: string, enum: [s3]}
                config: {$ref: '#/components/schemas/DiskConfig'}
                credentials: {$ref: '#/components/schemas/DiskCredentials'}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Disk'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listDisks
      summary: List disks
      tags: [Disks]
      parameters: [{$ref: '#/components/parameters/Limit'}, {$ref: '#/components/parameters/Offset'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/DiskPage'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/disks/{ref}:
    parameters: [{$ref: '#/components/parameters/PathRef'}]
    get:
      operationId: getDisk
      summary: Show a disk
      tags: [Disks]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Disk'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    patch:
      operationId: rotateDiskCredentials
      summary: Replace its credentials
      tags: [Disks]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [credentials]
              properties: {credentials: {$ref: '#/components/schemas/DiskCredentials'}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Disk'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: deleteDisk
      summary: Delete a disk
      tags: [Disks]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [deleted]
                    properties: {deleted: {type: boolean}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/disks:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: attachDisk
      summary: Start to mount a disk
      tags: [Disks]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/DiskMount'}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [id]
                    properties: {id: {type: string}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listAttachments
      summary: List a sandbox's mounts
      tags: [Disks]
      parameters: [{$ref: '#/components/parameters/Limit'}, {$ref: '#/components/parameters/Offset'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/AttachmentPage'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/disks/{ref}:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathRef'}
    delete:
      operationId: detachDisk
      summary: Unmount a disk
      tags: [Disks]
      parameters: [{name: mount_path, in: query, required: true, schema: {type: string}}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [detached]
                    properties: {detached: {type: boolean}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/templates:
    post:
      operationId: submitTemplate
      summary: Queue a build
      tags: [Templates]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, dockerfile]
              properties: {name: {type: string}, dockerfile: {type: string}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Template'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listTemplates
      summary: List templates
      tags: [Templates]
      parameters: [{$ref: '#/components/parameters/Limit'}, {$ref: '#/components/parameters/Offset'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/TemplatePage'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/templates/{ref}:
    parameters: [{$ref: '#/components/parameters/PathRef'}]
    get:
      operationId: getTemplate
      summary: Show a template
      tags: [Templates]
      parameters:
        - name: include
          in: query
          schema: {type: string, enum: [dockerfile]}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Template'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: deleteTemplate
      summary: Delete a template
      tags: [Templates]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Ok'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/templates/{ref}/logs:
    parameters: [{$ref: '#/components/parameters/PathRef'}]
    get:
      operationId: getBuildLog
      summary: Read or follow its log
      tags: [Templates]
      parameters:
        - {name: follow, in: query, schema: {type: boolean}}
        - {name: attempt, in: query, schema: {type: integer, format: int64}}
      responses:
        '200':
          description: Success.
          content:
            text/plain: {schema: {type: string}}
            application/x-ndjson: {schema: {$ref: '#/components/schemas/BuildLogFrame'}}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/snapshots:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: createSnapshot
      summary: Start to capture a sandbox
      tags: [Snapshots and tokens]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [type]
              properties: {type: {type: string, enum: [disk, full]}, name: {type: string}}
              additionalProperties: false
      responses:
        '202':
          description: Accepted; the work goes on.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Snapshot'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/snapshots:
    get:
      operationId: listSnapshots
      summary: List snapshots
      tags: [Snapshots and tokens]
      parameters: [{$ref: '#/components/parameters/Limit'}, {$ref: '#/components/parameters/Offset'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/SnapshotPage'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/snapshots/{id}:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: getSnapshot
      summary: Show a snapshot
      tags: [Snapshots and tokens]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Snapshot'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: deleteSnapshot
      summary: Delete a snapshot
      tags: [Snapshots and tokens]
      responses:
        '202':
          description: Accepted; the work goes on.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [id, status]
                    properties: {id: {type: string}, status: {type: string, enum: [deleting]}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/checkpoints:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: createCheckpoint
      summary: Save a directory
      tags: [Snapshots and tokens]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [path]
              properties: {path: {type: string}, name: {type: string}}
              additionalProperties: false
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Checkpoint'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listCheckpoints
      summary: List checkpoints
      tags: [Snapshots and tokens]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/Checkpoint'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/checkpoints/{checkpoint}/restore:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathCheckpoint'}
    post:
      operationId: restoreCheckpoint
      summary: Bring a directory back
      tags: [Snapshots and tokens]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [checkpoint_id, path]
                    properties: {checkpoint_id: {type: string}, path: {type: string}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/checkpoints/{checkpoint}:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathCheckpoint'}
    delete:
      operationId: deleteCheckpoint
      summary: Delete a checkpoint
      tags: [Snapshots and tokens]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/access-token:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: createToken
      summary: Create the sandbox's token
      tags: [Snapshots and tokens]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/AccessToken'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: getToken
      summary: Show whether it has one
      tags: [Snapshots and tokens]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/AccessToken'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: revokeToken
      summary: Revoke it
      tags: [Snapshots and tokens]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/AccessToken'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/access-token/rotate:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: rotateToken
      summary: Replace it
      tags: [Snapshots and tokens]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/AccessToken'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/screenshot:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: takeScreenshot
      summary: Take a picture of the screen, a rectangle or a window
      tags: [Computer]
      parameters:
        - {name: x, in: query, schema: {type: integer, minimum: 0}}
        - {name: y, in: query, schema: {type: integer, minimum: 0}}
        - name: width
          in: query
          schema: {type: integer, minimum: 1, maximum: 3840}
        - name: height
          in: query
          schema: {type: integer, minimum: 1, maximum: 2160}
        - {name: window_id, in: query, schema: {type: string}}
      responses:
        '200':
          description: Success.
          content: {image/png: {schema: {type: string, format: binary}}}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/screen:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: getScreenSize
      summary: Show the screen's size
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Size'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/cursor:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: getCursor
      summary: Show where the cursor is
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Point'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/mouse/move:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: moveMouse
      summary: Move the cursor
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Point'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/mouse/click:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: click
      summary: Click
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                button: {type: string, enum: [left, middle, right]}
                count: {type: integer, minimum: 0, maximum: 10}
                x: {type: integer, minimum: 0, maximum: 65535}
                y: {type: integer, minimum: 0, maximum: 65535}
              additionalProperties: false
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/mouse/scroll:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: scroll
      summary: Scroll
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                direction: {type: string, enum: [up, down]}
                amount: {type: integer, minimum: 0, maximum: 100}
              additionalProperties: false
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/mouse/drag:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: drag
      summary: Drag with the left button
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                from: {$ref: '#/components/schemas/Point'}
                to: {$ref: '#/components/schemas/Point'}
              additionalProperties: false
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/mouse/down:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: pressButton
      summary: Hold a button
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Button'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/mouse/up:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: releaseButton
      summary: Release a button
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Button'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/keyboard/type:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: typeText
      summary: Type text
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                text: {type: string}
                delay_in_ms: {type: integer, minimum: 0, maximum: 1000}
              additionalProperties: false
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/keyboard/press:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: pressChord
      summary: Press a chord
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Keys'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/keyboard/down:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: holdKeys
      summary: Hold keys
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Keys'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/keyboard/up:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: releaseKeys
      summary: Release keys
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Keys'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/clipboard:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: getClipboard
      summary: Read the clipboard
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Clipboard'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    put:
      operationId: setClipboard
      summary: Fill the clipboard
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Clipboard'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/open:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: open
      summary: Open a URL or a file
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [target]
              properties: {target: {type: string}}
              additionalProperties: false
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/launch:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: launch
      summary: Start an application
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [application]
              properties: {application: {type: string}, uri: {type: string}}
              additionalProperties: false
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/windows:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: listWindows
      summary: List visible windows
      tags: [Computer]
      parameters:
        - {name: application, in: query, schema: {type: string}}
        - {$ref: '#/components/parameters/ScreenId'}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/Window'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/windows/current:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: getFocusedWindow
      summary: Show the window with the focus
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Window'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/windows/{window}:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathWindow'}
    get:
      operationId: getWindow
      summary: Show a window
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Window'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: closeWindow
      summary: Close a window
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/windows/{window}/geometry:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathWindow'}
    get:
      operationId: getWindowGeometry
      summary: Show where it is
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [id, x, y, width, height, screen]
                    properties:
                      id: {type: string}
                      x: {type: integer, format: int64}
                      y: {type: integer, format: int64}
                      width: {type: integer, format: int64}
                      height: {type: integer, format: int64}
                      screen: {type: integer, format: int64}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/windows/{window}/move:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathWindow'}
    post:
      operationId: moveWindow
      summary: Move it
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Point'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/windows/{window}/resize:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathWindow'}
    post:
      operationId: resizeWindow
      summary: Resize it
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Size'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/windows/{window}/focus:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathWindow'}
    post:
      operationId: focusWindow
      summary: Show and focus it
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/windows/{window}/maximize:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathWindow'}
    post:
      operationId: maximizeWindow
      summary: Maximize it
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/windows/{window}/minimize:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathWindow'}
    post:
      operationId: minimizeWindow
      summary: Hide it
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/windows/{window}/restore:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathWindow'}
    post:
      operationId: restoreWindow
      summary: Undo a maximize
      tags: [Computer]
      parameters: [{$ref: '#/components/parameters/ScreenId'}]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/screens:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: listScreens
      summary: List screens
      tags: [Computer]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/Screen'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    post:
      operationId: createScreen
      summary: Add a screen
      tags: [Computer]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Size'}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Screen'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/screens/{screen}:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathScreen'}
    get:
      operationId: getScreen
      summary: Show a screen
      tags: [Computer]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Screen'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: deleteScreen
      summary: Remove a screen
      tags: [Computer]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/screens/{screen}/resize:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathScreen'}
    post:
      operationId: resizeScreen
      summary: Restart it at another size
      tags: [Computer]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Size'}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Screen'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /v1/sandboxes/{id}/computer/screens/{screen}/connect:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {$ref: '#/components/parameters/PathScreen'}
    get:
      operationId: connectScreen
      summary: Issue a link to its viewer
      tags: [Computer]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [screen_id, port, token, path, url, expires_at]
                    properties:
                      screen_id: {type: string}
                      port: {type: integer, format: int64}
                      token: {type: string}
                      path: {type: string}
                      url: {type: string}
                      expires_at: {type: string, format: date-time}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/world:
    get:
      operationId: getWorld
      summary: Show the revision, the seed, the default key and the clock
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/World'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/https:
    get:
      operationId: getHttps
      summary: Show the HTTPS port and the certificate to trust, which /_emulator/ca.pem also serves
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [port, ca_pem]
                    properties:
                      port: {type: integer}
                      ca_pem: {type: string}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/reset:
    post:
      operationId: reset
      summary: Start a new world
      tags: [Control]
      description: The body lies over the start-up settings, or with from_defaults over the defaults.
      security: [{}, {ControlToken: []}]
      parameters: [{name: from_defaults, in: query, schema: {type: boolean}}]
      requestBody:
        required: false
        content: {application/json: {schema: {$ref: '#/components/schemas/Settings'}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Clock'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/worlds:
    post:
      operationId: newWorld
      summary: Make another world on the same port
      tags: [Control]
      security: [{}, {ControlToken: []}]
      description: >-
        The body is settings, as for a reset, or the name of a save. Every route of this document is also served under the new world's base_url.
        With record, on the docker runtime, the world records, and its end gives the recording. A server that has worlds.max answers 429.
      parameters:
        - {name: from_defaults, in: query, schema: {type: boolean}}
        - {name: record, in: query, schema: {type: boolean}}
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - {$ref: '#/components/schemas/Settings'}
                - {type: object, required: [from], properties: {from: {type: string}}, additionalProperties: false}
                - type: object
                  description: Files that are laid over one another in order. Any other key is a setting, and wins over them.
                  required: [files]
                  properties:
                    files:
                      type: array
                      items:
                        type: object
                        description: It needs content or content_base64.
                        required: [name]
                        properties:
                          name: {type: string, description: What a refusal calls it.}
                          content: {type: string}
                          content_base64: {type: string, format: byte}
                          is_recording: {type: boolean, description: It must be one. A world that records only checks that it may be replaced.}
                        additionalProperties: false
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/NamedWorld'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listWorlds
      summary: List those worlds, oldest first
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/NamedWorld'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/worlds/{name}:
    delete:
      operationId: endWorld
      summary: End a world
      tags: [Control]
      security: [{}, {ControlToken: []}]
      parameters: [{name: name, in: path, required: true, schema: {type: string}}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [failure, report]
                    properties:
                      failure: {type: string, nullable: true, description: Why its test must fail even if it has passed so far.}
                      report: {type: string, description: The failure report as it was just before the end.}
                      recording_text: {type: string, description: The file to write for a world that recorded and has no failure.}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/report:
    get:
      operationId: getReport
      summary: Read the seed, the last requests, the gaps and the near misses, as text for a failed test
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [text, failure]
                    properties:
                      text: {type: string}
                      failure: {type: string, nullable: true, description: Why its test must fail even if it has passed so far.}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/leaks:
    get:
      operationId: listLeaks
      summary: List the sandboxes that requests created and that have not ended
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [leaks, message]
                    properties:
                      leaks: {type: array, items: {$ref: '#/components/schemas/SandboxState'}}
                      message: {type: string, nullable: true, description: Null if there are none.}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/saves:
    post:
      operationId: save
      summary: Save the world
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name]
              properties:
                name: {type: string, pattern: '^[A-Za-z0-9_-][A-Za-z0-9_.-]{0,63}$'}
              additionalProperties: false
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/SaveState'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listSaves
      summary: List saves, oldest first
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/SaveState'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/saves/{name}:
    delete:
      operationId: deleteSave
      summary: Delete a save
      tags: [Control]
      security: [{}, {ControlToken: []}]
      parameters: [{name: name, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/saves/{name}/restore:
    post:
      operationId: restoreSave
      summary: Go back to a saved world
      tags: [Control]
      security: [{}, {ControlToken: []}]
      parameters: [{name: name, in: path, required: true, schema: {type: string}}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Clock'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/clock:
    get:
      operationId: getClock
      summary: Show the clock
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Clock'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/clock/advance:
    post:
      operationId: advanceClock
      summary: Move the clock
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [seconds]
              properties: {seconds: {type: number}}
              additionalProperties: false
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Clock'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/account:
    patch:
      operationId: changeAccount
      summary: Change the account of X-Api-Key
      tags: [Control]
      security: [{ApiKey: []}, {ApiKey: [], ControlToken: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                credit: {type: boolean}
                plan: {$ref: '#/components/schemas/Plan'}
                limits: {$ref: '#/components/schemas/Limits'}
              additionalProperties: false
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: getAccount
      summary: Show the account of X-Api-Key
      tags: [Control]
      security: [{ApiKey: []}, {ApiKey: [], ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [user_id]
                    properties: {user_id: {type: string}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/accounts:
    get:
      operationId: listAccounts
      summary: List the accounts that are listed or have been used
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: array
                    items:
                      type: object
                      required: [user_id, name, of_default_key, templates, networks, disks, snapshots]
                      properties:
                        user_id: {type: string}
                        name: {type: string, description: 'Its key, or only the ends of a key of 8 characters or more.'}
                        of_default_key: {type: boolean}
                        templates: {type: integer}
                        networks: {type: integer}
                        disks: {type: integer}
                        snapshots: {type: integer}
                      additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/accounts/{id}/call:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: callAsAccount
      summary: Call one of the routes that the dashboard uses, as an account
      tags: [Control]
      security: [{}, {ControlToken: []}]
      description: The id is a user id, or `default`. The body, `limit`, `offset`, `after` and `grace_ms` go to that route, and the reply is its own. Unlike the service, it also deletes a process while its sandbox is not running, and then replies with an empty object.
      parameters:
        - {name: method, in: query, required: true, schema: {type: string, enum: [GET, POST, PATCH, DELETE]}}
        - {name: path, in: query, required: true, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer}}
        - {name: offset, in: query, schema: {type: integer}}
        - {name: after, in: query, schema: {type: integer}}
        - {name: grace_ms, in: query, schema: {type: integer}}
      requestBody:
        content: {application/json: {schema: {type: object}}}
      responses:
        '200':
          description: The route's own reply.
        '202':
          description: The route's own reply.
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/unemulated:
    get:
      operationId: listUnemulated
      summary: List the programs, options and URLs that nothing could answer
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {type: string}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/unemulated/details:
    get:
      operationId: listUnemulatedDetails
      summary: List the same, each with the call that a stub could answer
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: array
                    items:
                      type: object
                      required: [what, command]
                      properties:
                        what: {type: string}
                        command: {type: array, items: {type: string}, description: 'The program and its arguments. Empty if it is no call, or a very long one.'}
                      additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/dropped:
    get:
      operationId: countDroppedHistory
      summary: Count what the world has dropped of its past
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [sandboxes, created_sandboxes, last_files, commands, process_output_bytes, desktop_inputs, status_changes, usage_points]
                    properties:
                      sandboxes: {type: integer, format: int64}
                      created_sandboxes: {type: integer, format: int64}
                      last_files: {type: integer, format: int64}
                      commands: {type: integer, format: int64}
                      process_output_bytes: {type: integer, format: int64}
                      desktop_inputs: {type: integer, format: int64}
                      status_changes: {type: integer, format: int64}
                      usage_points: {type: integer, format: int64}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/past-usage:
    post:
      operationId: addPastUsage
      summary: Make up a past
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/PastUsage'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/stubs/commands:
    post:
      operationId: stubCommand
      summary: Say what a program does
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/CommandStub'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/stubs/urls:
    post:
      operationId: stubUrl
      summary: Say what a URL answers
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/UrlStub'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/stubs/commands/remove:
    post:
      operationId: removeCommandStub
      summary: Remove one command stub
      description: The body is the one that added it. Of several that are alike, the newest that is not spent goes.
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/CommandStub'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/stubs/urls/remove:
    post:
      operationId: removeUrlStub
      summary: Remove one URL stub
      description: The body is the one that added it. Of several that are alike, the newest that is not spent goes.
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/UrlStub'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/stubs/remove-listed:
    post:
      operationId: removeListedStub
      summary: Remove the stub at a place in the list, if it still has that description
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [index, description]
              properties:
                index: {type: integer, minimum: 0}
                description: {type: string}
              additionalProperties: false
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/stubs:
    get:
      operationId: listStubs
      summary: List stubs, and how often each has answered
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/StubState'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: clearStubs
      summary: Remove every stub
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/faults:
    post:
      operationId: injectFault
      summary: Inject a fault
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Fault'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: listFaults
      summary: List faults
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/FaultState'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: clearFaults
      summary: Remove every fault
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/faults/remove:
    post:
      operationId: removeFault
      summary: Remove one fault
      description: The body is the one that added it. Of several that are alike, the newest that is not spent goes.
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Fault'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/faults/remove-listed:
    post:
      operationId: removeListedFault
      summary: Remove the fault at a place in the list, if it still has that description
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [index, description]
              properties:
                index: {type: integer, minimum: 0}
                description: {type: string}
              additionalProperties: false
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/failure-points:
    get:
      operationId: listFailurePoints
      summary: List the points at which the service could have failed the run so far
      tags: [Control]
      security: [{}, {ControlToken: []}]
      parameters:
        - {name: after, in: query, schema: {type: integer, minimum: 0}, description: How many requests only set the test up.}
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: array
                    items:
                      type: object
                      required: [name, fault, clean]
                      properties:
                        name: {type: string}
                        fault: {$ref: '#/components/schemas/Fault'}
                        clean: {type: object, additionalProperties: true, description: What a run with the fault is compared with. Its keys may change.}
                      additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/findings:
    post:
      operationId: listFindings
      summary: Judge a run that had a point's fault
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, fault, clean]
              properties:
                name: {type: string}
                fault: {$ref: '#/components/schemas/Fault'}
                clean: {type: object, additionalProperties: true}
                after: {type: integer, minimum: 0, description: How many requests only set the test up.}
                outcome: {$ref: '#/components/schemas/TestOutcome'}
                message: {type: string, description: That of the assertion or the exception.}
                seconds: {type: number, description: 'How long the test has run, in real time.'}
                repeated_commands: {type: boolean, description: Whether a command that ran twice is a duplicate.}
                hang_seconds: {type: number, minimum: 0, description: Replaces the usual limits on a test that is running.}
              additionalProperties: false
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: array
                    items: {$ref: '#/components/schemas/Finding'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/exploration:
    post:
      operationId: stepExploration
      summary: Plan an exploration from a clean run, or with a plan judge one of its runs
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                depth: {type: integer, enum: [1, 2]}
                max_runs: {type: integer, minimum: 1, maximum: 2000, default: 200}
                only: {type: array, items: {type: string}}
                except: {type: array, items: {type: string}}
                plan: {type: object, additionalProperties: true, description: 'That of the last reply, which holds the options.'}
                after: {type: integer, minimum: 0, description: How many requests only set the test up.}
                outcome: {$ref: '#/components/schemas/TestOutcome'}
                message: {type: string, description: That of the assertion or the exception.}
                seconds: {type: number, description: 'How long the test has run, in real time.'}
                repeated_commands: {type: boolean, description: Whether a command that ran twice is a duplicate.}
                hang_seconds: {type: number, minimum: 0, description: Replaces the usual limits on a test that is running.}
              additionalProperties: false
      responses:
        '200':
          description: Success
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [verdict, message, findings, next, plan, left_out]
                    properties:
                      verdict: {type: string, enum: [passed, failed, skipped, running]}
                      message: {type: string}
                      findings: {type: array, items: {$ref: '#/components/schemas/Finding'}}
                      next:
                        type: object
                        nullable: true
                        required: [name, faults]
                        properties:
                          name: {type: string}
                          faults: {type: array, items: {$ref: '#/components/schemas/Fault'}}
                      plan: {type: object, additionalProperties: true, description: To be sent back as it is. Its keys may change.}
                      left_out: {type: string, nullable: true, description: 'In the last reply, what the cap left out.'}
                    additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/journal:
    get:
      operationId: getJournal
      summary: List the newest requests, oldest first
      tags: [Control]
      security: [{}, {ControlToken: []}]
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 0}, description: Applies after the others.}
        - {name: outcome, in: query, schema: {type: string, enum: [all, failed, fault]}}
        - {name: sandbox, in: query, schema: {type: string}, description: An id.}
        - {name: words, in: query, schema: {type: string}, description: "Each must be in the status, method, path, query, account's name or masked body, in any case."}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/Journal'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes:
    get:
      operationId: listSandboxStates
      summary: List the newest sandboxes of all accounts, oldest first
      tags: [Control]
      security: [{}, {ControlToken: []}]
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 0}, description: Applies after `only`.}
        - {name: only, in: query, schema: {type: string, enum: [all, alive, ended]}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/SandboxState'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    post:
      operationId: addSandbox
      summary: Add a sandbox in any status
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/SandboxSpec'}}}
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/SandboxState'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: getSandboxState
      summary: Show a sandbox and its history
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {$ref: '#/components/schemas/SandboxState'}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/check-env:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: checkEnv
      summary: Say whether one of a sandbox's envs has exactly this value
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, value]
              properties:
                name: {type: string}
                value: {type: string}
              additionalProperties: false
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [matches]
                    properties:
                      matches: {type: boolean}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/samples:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: listSamples
      summary: Show its last hour
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/UsageSample'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/traffic:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: offerTraffic
      summary: Offer traffic to its meter
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/OfferedTraffic'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/load:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    put:
      operationId: setLoad
      summary: Pin a load, or play a profile
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              anyOf: [{$ref: '#/components/schemas/Load'}, {$ref: '#/components/schemas/LoadProfile'}]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    delete:
      operationId: clearLoad
      summary: Remove the load
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/vanish:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: vanish
      summary: Lose its machine
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/enter-error:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    post:
      operationId: enterError
      summary: Put it into the status error
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/file:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    put:
      operationId: writeFile
      summary: Write a file
      tags: [Control]
      security: [{}, {ControlToken: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/File'}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
    get:
      operationId: readFile
      summary: Read a file of any size; the data is empty if there is none
      description: 'With `Accept: application/octet-stream` the reply is the bytes alone, or a 404.'
      tags: [Control]
      security: [{}, {ControlToken: []}]
      parameters: [{name: path, in: query, required: true, schema: {type: string}}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    properties: {content_base64: {type: string, format: byte}}
                    additionalProperties: false
                additionalProperties: false
            application/octet-stream:
              schema: {type: string, format: binary}
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/file-preview:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: previewFile
      summary: Show a file's size and its first 64 KiB
      tags: [Control]
      security: [{}, {ControlToken: []}]
      parameters: [{name: path, in: query, required: true, schema: {type: string}}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [size, start_base64]
                    properties:
                      size: {type: integer, format: int64}
                      start_base64: {type: string}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/ingress:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: showIngress
      summary: Show a sandbox's public URL and the ports that it can reach, without moving the clock
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data:
                    type: object
                    required: [enabled, listening_ports]
                    properties:
                      enabled: {type: boolean}
                      url_template: {type: string}
                      listening_ports: {type: array, items: {type: integer}}
                    additionalProperties: false
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/processes/{process_id}/output:
    parameters:
      - {$ref: '#/components/parameters/PathId'}
      - {name: process_id, in: path, required: true, schema: {type: string}}
    post:
      operationId: pollProcessOutput
      summary: Take the frames that a connection to a process would have so far
      tags: [Control]
      security: [{}, {ControlToken: []}]
      description: Output that has been dropped is passed over. It waits only where the `auto` clock will jump.
      parameters: [{name: after, in: query, schema: {type: integer, minimum: 0}}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/ProcessFrame'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/files:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: listFiles
      summary: List a directory
      tags: [Control]
      security: [{}, {ControlToken: []}]
      parameters: [{name: path, in: query, required: true, schema: {type: string}}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {type: string}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/commands:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: listCommands
      summary: List the programs that ran
      tags: [Control]
      security: [{}, {ControlToken: []}]
      parameters: [{name: limit, in: query, schema: {type: integer, minimum: 0}}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/CommandRun'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/commands/dropped:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: countDroppedCommands
      summary: Count those that are no longer listed
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: integer, format: int64}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/commands/opaque:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: countOpaqueCommands
      summary: Count the real or replayed ones, whose own commands are not listed
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: integer, format: int64}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
  /_emulator/sandboxes/{id}/desktop-input:
    parameters: [{$ref: '#/components/parameters/PathId'}]
    get:
      operationId: listDesktopInput
      summary: List what was sent to its desktop
      tags: [Control]
      security: [{}, {ControlToken: []}]
      responses:
        '200':
          description: Success.
          content:
            application/json:
              schema:
                type: object
                required: [status, data]
                properties:
                  status: {type: string, enum: [success]}
                  data: {type: array, items: {$ref: '#/components/schemas/DesktopInput'}}
                additionalProperties: false
        '4XX': {$ref: '#/components/responses/Refused'}
        '5XX': {$ref: '#/components/responses/Refused'}
components:
  securitySchemes:
    ApiKey:
      type: apiKey
      in: header
      name: X-Api-Key
      description: An account's key, or a sandbox access token.
    AuthToken:
      type: apiKey
      in: header
      name: X-Auth-Token
      description: An account's key.
    AccessToken:
      type: apiKey
      in: header
      name: X-Access-Token
      description: An account's key.
    Bearer: {type: http, scheme: bearer, description: Chooses the second dialect.}
    ControlToken:
      type: apiKey
      in: header
      name: X-Emulator-Token
      description: Needed if the emulator was started with one.
  parameters:
    Limit:
      name: limit
      in: query
      description: A bad value is replaced, never refused.
      schema: {type: integer, default: 50}
    Offset: {name: offset, in: query, schema: {type: integer, default: 0}}
    ScreenId:
      name: screen_id
      in: query
      schema: {type: string, default: screen-0}
    PathId: {name: id, in: path, required: true, schema: {type: string}}
    PathIp: {name: ip, in: path, required: true, schema: {type: string}}
    PathProcessId: {name: process_id, in: path, required: true, schema: {type: string}}
    PathPort:
      name: port
      in: path
      required: true
      schema: {type: integer, minimum: 1, maximum: 65535}
    PathRef:
      name: ref
      in: path
      required: true
      description: An id or a name.
      schema: {type: string}
    PathSid: {name: sid, in: path, required: true, schema: {type: string}}
    PathCheckpoint: {name: checkpoint, in: path, required: true, schema: {type: string}}
    PathWindow: {name: window, in: path, required: true, schema: {type: string}}
    PathScreen: {name: screen, in: path, required: true, schema: {type: string}}
  responses:
    Done:
      description: Success, with nothing to show.
      content:
        application/json:
          schema:
            type: object
            required: [status, data]
            properties:
              status: {type: string, enum: [success]}
              data: {$ref: '#/components/schemas/Empty'}
            additionalProperties: false
    Refused:
      description: A refusal or a failure. Streaming routes label theirs as text, and in 2026-11 an upload is refused in plain
        words.
      content:
        application/json:
          schema:
            oneOf:
              - {$ref: '#/components/schemas/Fail'}
              - {$ref: '#/components/schemas/Error'}
              - {$ref: '#/components/schemas/BearerError'}
        text/plain: {schema: {type: string}}
  schemas:
    Status:
      type: string
      enum: [creating, running, pausing, paused, resuming, forking, error, destroying, destroyed, failed]
    Fail:
      type: object
      description: A refusal. Its data is a message, or messages by field.
      required: [status, data]
      properties:
        status: {type: string, enum: [fail]}
        data: {oneOf: [{type: string}, {type: object}]}
      additionalProperties: false
    Error:
      type: object
      description: A failure of the service, and in 2026-11 a few refusals.
      required: [status, message, code]
      properties:
        status: {type: string, enum: [error]}
        message: {type: string}
        code: {type: integer, format: int64}
      additionalProperties: false
    Pagination:
      type: object
      description: The limit and offset that were applied.
      required: [total, limit, offset, count]
      properties:
        total: {type: integer, format: int64}
        limit: {type: integer, format: int64}
        offset: {type: integer, format: int64}
        count: {type: integer, format: int64}
      additionalProperties: false
    Empty: {type: object, additionalProperties: false}
    Ok:
      type: object
      required: [ok]
      properties: {ok: {type: boolean}}
      additionalProperties: false
    Shape:
      type: object
      required: [id, vcpu, mem_mib, default_disk_mib]
      properties:
        id: {type: string}
        vcpu: {type: integer, format: int64}
        mem_mib: {type: integer, format: int64}
        default_disk_mib: {type: integer, format: int64}
        cpu_quota_pct:
          type: integer
          format: int64
          description: The share of one core that it is throttled to.
      additionalProperties: false
    RootfsEntry:
      type: object
      required: [name]
      properties: {name: {type: string}}
      additionalProperties: false
    RootfsCatalog:
      type: object
      required: [rootfs, default, entries]
      properties:
        rootfs: {type: array, items: {type: string}}
        default: {type: string}
        entries: {type: array, items: {$ref: '#/components/schemas/RootfsEntry'}}
      additionalProperties: false
    Host:
      type: object
      required: [id, status, free_mib, vm_count]
      properties:
        id: {type: string}
        status: {type: string, enum: [active, draining, dead]}
        free_mib: {type: integer, format: int64}
        vm_count: {type: integer, format: int64}
        rootfses: {type: array, items: {type: string}}
      additionalProperties: false
    SandboxCounts:
      type: object
      required: [running, paused, other, total]
      properties:
        running: {type: integer, format: int64}
        paused: {type: integer, format: int64}
        other: {type: integer, format: int64}
        total: {type: integer, format: int64}
      additionalProperties: false
    Identity:
      type: object
      required: [user_id, stats]
      properties:
        user_id: {type: string}
        stats: {$ref: '#/components/schemas/SandboxCounts'}
      additionalProperties: false
    NetworkReference:
      type: object
      required: [id]
      properties: {id: {type: string, description: A network's id or name.}}
    DiskMount:
      type: object
      required: [disk_id, mount_path]
      properties:
        disk_id: {type: string, description: A disk's id or name.}
        mount_path: {type: string}
        sub_path: {type: string}
    CreateSandbox:
      type: object
      properties:
        shape: {type: string, description: Required unless snapshot_id is given.}
        rootfs: {type: string, description: A stock image or a template. Required in 2026-11.}
        snapshot_id: {type: string}
        name: {type: string}
        disk_mib:
          type: integer
          format: int64
          description: A multiple of 10240, up to 61440.
        labels: {type: object, additionalProperties: {type: string}}
        envs: {type: object, additionalProperties: {type: string}}
        egress: {type: array, items: {type: string}}
        ssh_pubkeys: {type: array, items: {type: string}}
        networks: {type: array, items: {$ref: '#/components/schemas/NetworkReference'}}
        disks: {type: array, items: {$ref: '#/components/schemas/DiskMount'}}
        ingress_enabled: {type: boolean}
        auto_pause_after_seconds: {type: integer, minimum: 60, maximum: 86400}
        timeout_minutes: {type: integer, minimum: 2, maximum: 1440}
        sigterm_before_expiry: {type: boolean, description: Needs timeout_minutes.}
        region: {type: string, enum: [eu, us]}
      example: {shape: s-1vcpu-1gb, rootfs: 'devbox:1'}
    CreatedSandbox:
      type: object
      required: [id, name, status, ip, shape, rootfs, vcpu, mem_mib, disk_mib, spawn_ms, bandwidth_quota_bytes]
      properties:
        id: {type: string}
        name: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        ip: {type: string}
        shape: {type: string}
        rootfs: {type: string}
        vcpu: {type: integer, format: int64}
        mem_mib: {type: integer, format: int64}
        disk_mib: {type: integer, format: int64}
        spawn_ms: {type: number}
        bandwidth_quota_bytes: {type: integer, format: int64}
        labels: {type: object, additionalProperties: {type: string}}
        egress: {type: array, items: {type: string}}
        snapshot_id: {type: string}
        expires_at: {type: string, format: date-time}
        sigterm_before_expiry: {type: boolean}
        ingress_url_template: {type: string}
      additionalProperties: false
    Sandbox:
      type: object
      required: [id, name, status, shape, rootfs, vcpu, mem_mib, disk_mib, region, created_by, forked_from, ingress_enabled,
        created_at]
      properties:
        id: {type: string}
        name: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        ip: {type: string, description: Empty while it is on no host.}
        shape: {type: string}
        rootfs: {type: string}
        vcpu: {type: integer, format: int64}
        mem_mib: {type: integer, format: int64}
        disk_mib: {type: integer, format: int64}
        region: {type: string}
        created_by: {type: string}
        forked_from: {type: string}
        ingress_enabled: {type: boolean}
        ingress_url_template: {type: string, description: Holds the literal <port>.}
        created_at: {type: string, format: date-time}
        running_at: {type: string, format: date-time}
        paused_at: {type: string, format: date-time}
        last_resumed_at: {type: string, format: date-time}
        destroyed_at: {type: string, format: date-time}
        spawn_ms: {type: number}
        labels: {type: object, additionalProperties: {type: string}}
        egress: {type: array, items: {type: string}}
        ssh_pubkeys: {type: array, items: {type: string}}
        envs: {type: array, items: {type: string}, description: The names only.}
        auto_pause_after_seconds: {type: integer, format: int64}
        expires_at: {type: string, format: date-time}
        sigterm_before_expiry: {type: boolean}
        bandwidth_ingress_bytes: {type: integer, format: int64}
        snapshot_id: {type: string}
      additionalProperties: false
    PatchSandbox:
      type: object
      properties:
        ingress_enabled: {type: boolean}
        auto_pause_after_seconds: {type: integer, minimum: 60, maximum: 86400}
        disable_auto_pause: {type: boolean}
        labels:
          type: object
          additionalProperties: {type: string}
          description: Merged into those that it has.
    ForkSandbox:
      type: object
      description: What is absent or empty is inherited.
      properties:
        start_paused: {type: boolean}
        envs: {type: object, additionalProperties: {type: string}}
        egress: {type: array, items: {type: string}}
        ssh_pubkeys: {type: array, items: {type: string}}
        ingress_enabled: {type: boolean}
    BearerConfig:
      type: object
      required: [vcpus, memory_mb, disk_mb]
      properties:
        vcpus: {type: integer, format: int64}
        memory_mb: {type: integer, format: int64}
        disk_mb: {type: integer, format: int64}
      additionalProperties: false
    BearerSandbox:
      type: object
      description: A sandbox in the Bearer dialect. A field mask can leave out any field.
      properties:
        id: {type: string}
        status: {type: string, enum: [creating, running, paused, destroyed, error]}
        config: {$ref: '#/components/schemas/BearerConfig'}
        template: {type: string}
        metadata: {type: object}
        started_at: {type: string, format: date-time}
        timeout_ms: {type: integer, format: int64}
        timeout_at: {type: string, format: date-time}
        expires_at: {type: string, format: date-time}
        timeout_action: {type: string}
        created_at: {type: string, format: date-time}
        snapshot_id: {type: string}
      additionalProperties: false
    BearerPage:
      type: object
      required: [items, next_token, has_next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/BearerSandbox'}}
        next_token: {type: string, nullable: true}
        has_next: {type: boolean}
      additionalProperties: false
    BearerErrorDetail:
      type: object
      required: [code, message]
      properties: {code: {type: string}, message: {type: string}}
      additionalProperties: false
    BearerError:
      type: object
      required: [error]
      properties: {error: {$ref: '#/components/schemas/BearerErrorDetail'}}
      additionalProperties: false
    Exec:
      type: object
      required: [cmd]
      properties:
        cmd: {type: string}
        args: {type: array, items: {type: string}}
        env:
          type: object
          additionalProperties: {type: string}
          description: Only names that were declared at creation.
        stdin: {type: string}
        stream: {type: boolean}
      example: {cmd: uname, args: [-a]}
    ExecResult:
      type: object
      required: [stdout, stderr, exit_code]
      properties:
        stdout: {type: string}
        stderr: {type: string}
        exit_code: {type: integer, format: int64, description: -1 after a signal.}
        error: {type: string, description: Why it never started.}
      additionalProperties: false
    ExecOutcome:
      type: object
      required: [result, exec_ms]
      properties: {result: {$ref: '#/components/schemas/ExecResult'}, exec_ms: {type: number}}
      additionalProperties: false
    ExecFrame:
      type: object
      description: One line of a stream. A heartbeat comes every 5 seconds.
      properties:
        stdout: {type: string}
        stderr: {type: string}
        hb: {type: boolean}
        exit_code: {type: integer, format: int64}
        error: {type: string}
      additionalProperties: false
    Bandwidth:
      type: object
      required: [id, quota_bytes, used_bytes, ingress_bytes, remaining_bytes, capped]
      properties:
        id: {type: string}
        quota_bytes: {type: integer, format: int64}
        used_bytes: {type: integer, format: int64}
        ingress_bytes: {type: integer, format: int64}
        remaining_bytes: {type: integer, format: int64}
        capped: {type: boolean}
      additionalProperties: false
    Egress:
      type: object
      required: [id, egress]
      properties: {id: {type: string}, egress: {type: array, items: {type: string}}}
      additionalProperties: false
    SandboxMetrics:
      type: object
      required: [sandbox_id, memory_bytes, memory_used_guest_bytes, memory_limit_bytes, memory_pct, cpu_cores_used, cpu_cores_allocated,
        cpu_pct, as_of]
      properties:
        sandbox_id: {type: string}
        memory_bytes: {type: integer, format: int64}
        memory_used_guest_bytes: {type: integer, format: int64}
        memory_limit_bytes: {type: integer, format: int64}
        memory_pct: {type: number}
        cpu_cores_used: {type: number}
        cpu_cores_allocated: {type: number}
        cpu_pct: {type: number}
        as_of: {type: string, format: date-time}
      additionalProperties: false
    MetricsPoint:
      type: object
      required: [ts, cpu_cores_used, memory_bytes, memory_used_guest_bytes, memory_limit_bytes, net_bytes_in_per_sec, net_bytes_out_per_sec,
        storage_bytes, storage_limit_bytes]
      properties:
        ts: {type: string, format: date-time}
        cpu_cores_used: {type: number}
        memory_bytes: {type: integer, format: int64}
        memory_used_guest_bytes: {type: integer, format: int64}
        memory_limit_bytes: {type: integer, format: int64}
        net_bytes_in_per_sec: {type: number}
        net_bytes_out_per_sec: {type: number}
        storage_bytes: {type: integer, format: int64}
        storage_limit_bytes: {type: integer, format: int64}
      additionalProperties: false
    SandboxSeries:
      type: object
      required: [sandbox_id, step_seconds, window_seconds, points]
      properties:
        sandbox_id: {type: string}
        step_seconds: {type: integer, format: int64}
        window_seconds: {type: integer, format: int64}
        points:
          type: array
          items: {$ref: '#/components/schemas/MetricsPoint'}
          nullable: true
      additionalProperties: false
    Lifetimes:
      type: object
      required: [min, p50, p95, average]
      properties:
        min: {type: number}
        p50: {type: number}
        p95: {type: number}
        average: {type: number}
      additionalProperties: false
    Compute:
      type: object
      required: [vcpu_seconds, mem_mib_seconds, disk_mib_seconds]
      properties:
        vcpu_seconds: {type: number}
        mem_mib_seconds: {type: number}
        disk_mib_seconds: {type: number}
      additionalProperties: false
    Traffic:
      type: object
      required: [egress, ingress]
      properties:
        egress: {type: integer, format: int64}
        ingress: {type: integer, format: int64}
      additionalProperties: false
    ShapeUsage:
      type: object
      required: [shape, count, vcpu_seconds]
      properties:
        shape: {type: string}
        count: {type: integer, format: int64}
        vcpu_seconds: {type: number}
      additionalProperties: false
    UsageWindow:
      type: object
      required: [from, to, spawned, destroyed, lifetime_seconds, compute, bandwidth_bytes, by_shape]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        spawned: {type: integer, format: int64}
        destroyed: {type: integer, format: int64}
        lifetime_seconds: {$ref: '#/components/schemas/Lifetimes'}
        compute: {$ref: '#/components/schemas/Compute'}
        bandwidth_bytes: {$ref: '#/components/schemas/Traffic'}
        by_shape: {type: array, items: {$ref: '#/components/schemas/ShapeUsage'}}
      additionalProperties: false
    AccountMetrics:
      type: object
      required: [current, window]
      properties:
        current:
          type: object
          additionalProperties: {type: integer, format: int64}
          description: Live sandboxes by status.
        window: {$ref: '#/components/schemas/UsageWindow'}
      additionalProperties: false
    Bucket:
      type: object
      required: [ts, spawned, destroyed, running]
      properties:
        ts: {type: string, format: date-time}
        spawned: {type: integer, format: int64}
        destroyed: {type: integer, format: int64}
        running: {type: integer, format: int64}
      additionalProperties: false
    AccountSeries:
      type: object
      required: [from, to, bucket, buckets]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        bucket: {type: string, enum: [hour, day]}
        buckets: {type: array, items: {$ref: '#/components/schemas/Bucket'}}
      additionalProperties: false
    TerminalSize:
      type: object
      properties:
        rows: {type: integer, minimum: 0, maximum: 65535}
        cols: {type: integer, minimum: 0, maximum: 65535}
      additionalProperties: false
    CreateProcess:
      type: object
      properties:
        cmd: {type: string}
        args: {type: array, items: {type: string}}
        env: {type: object, additionalProperties: {type: string}}
        cwd: {type: string}
        pty: {$ref: '#/components/schemas/TerminalSize'}
      additionalProperties: false
    ProcessForeground:
      type: object
      required: [pid, cmd]
      properties:
        pid: {type: integer, format: int64}
        cmd: {type: string}
        args: {type: array, items: {type: string}}
      additionalProperties: false
    ProcessOutput:
      type: object
      required: [oldest_seq, newest_seq, bytes]
      properties:
        oldest_seq: {type: integer, format: int64}
        newest_seq: {type: integer, format: int64}
        bytes: {type: integer, format: int64}
      additionalProperties: false
    Process:
      type: object
      required: [process_id, kind, cmd, cwd, pid, state, leader_exited, tree_exited, created_at, finished_at, exit_code, output]
      properties:
        process_id: {type: string}
        kind: {type: string, enum: [process, pty]}
        cmd: {type: string}
        args: {type: array, items: {type: string}}
        cwd: {type: string}
        foreground: {$ref: '#/components/schemas/ProcessForeground'}
        pid: {type: integer, format: int64}
        state: {type: string, enum: [starting, running, terminating, exited, failed]}
        leader_exited: {type: boolean}
        tree_exited: {type: boolean}
        created_at: {type: string, format: date-time}
        finished_at: {type: string, format: date-time, nullable: true}
        exit_code: {type: integer, format: int64, nullable: true}
        signal: {type: string, description: 'A description, such as killed.'}
        output: {$ref: '#/components/schemas/ProcessOutput'}
        emulator_note: {type: string, description: 'Only from the emulator: why a fork or snapshot lacks some of this process.'}
      additionalProperties: false
    ProcessFrame:
      type: object
      required: [type]
      properties:
        type: {type: string, enum: [data, heartbeat, exit, error]}
        seq: {type: integer, format: int64}
        stream: {type: string, enum: [stdout, stderr, pty]}
        data_base64: {type: string, format: byte}
        exit_code: {type: integer, format: int64}
        signal: {type: string}
        error: {type: string}
        oldest_available_seq: {type: integer, format: int64}
      additionalProperties: false
    NetworkMember:
      type: object
      required: [sandbox_id, status, name]
      properties:
        sandbox_id: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        ip: {type: string}
        name: {type: string}
      additionalProperties: false
    Network:
      type: object
      required: [id, name, created_at]
      properties:
        id: {type: string}
        name: {type: string}
        created_at: {type: string, format: date-time}
        member_count: {type: integer, format: int64}
        members: {type: array, items: {$ref: '#/components/schemas/NetworkMember'}}
      additionalProperties: false
    Device:
      type: object
      required: [id, name, client_ip, pubkey, created_at]
      properties:
        id: {type: string}
        name: {type: string}
        client_ip: {type: string}
        pubkey: {type: string}
        hostname: {type: string}
        os: {type: string}
        created_at: {type: string, format: date-time}
      additionalProperties: false
    DeviceNetwork:
      type: object
      required: [network_id, network_name, attached_at]
      properties:
        network_id: {type: string}
        network_name: {type: string}
        attached_at: {type: string, format: date-time}
      additionalProperties: false
    DeviceSession:
      type: object
      required: [session_id, device_id, relay_host_id, created_at, expires_at]
      properties:
        session_id: {type: string}
        device_id: {type: string}
        relay_host_id: {type: string}
        created_at: {type: string, format: date-time}
        expires_at: {type: string, format: date-time}
      additionalProperties: false
    DiskConfig:
      type: object
      required: [bucket, endpoint]
      properties:
        bucket: {type: string}
        endpoint: {type: string}
        region: {type: string}
        use_path_style: {type: boolean}
      additionalProperties: false
    DiskCredentials:
      type: object
      description: Checked, and never returned.
      required: [access_key, secret_key]
      properties: {access_key: {type: string}, secret_key: {type: string}}
    Disk:
      type: object
      required: [id, name, kind, config, created_at]
      properties:
        id: {type: string}
        name: {type: string}
        kind: {type: string, enum: [s3]}
        config: {$ref: '#/components/schemas/DiskConfig'}
        created_at: {type: string, format: date-time}
      additionalProperties: false
    Attachment:
      type: object
      required: [disk_id, name, kind, config, mount_path, mount_status]
      properties:
        disk_id: {type: string}
        name: {type: string}
        kind: {type: string, enum: [s3]}
        config: {$ref: '#/components/schemas/DiskConfig'}
        mount_path: {type: string}
        sub_path: {type: string}
        mount_status: {type: string, enum: [pending, mounted, failed, detached]}
        mount_error: {type: string}
      additionalProperties: false
    Template:
      type: object
      required: [id, name, base, status, ext4_size_bytes, created_at]
      properties:
        id: {type: string}
        name: {type: string}
        base: {type: string}
        status: {type: string, enum: [pending, building, ready, failed]}
        ext4_size_bytes: {type: integer, format: int64}
        created_at: {type: string, format: date-time}
        built_at: {type: string, format: date-time, description: When the build started.}
        dockerfile: {type: string}
      additionalProperties: false
    BuildLogFrame:
      type: object
      properties:
        ts: {type: string, format: date-time}
        level: {type: string}
        line: {type: string}
        attempt: {type: integer, format: int64}
        final: {type: boolean}
        status: {type: string, enum: [ready, failed]}
        error: {type: string}
      additionalProperties: false
    Snapshot:
      type: object
      required: [id, sandbox_id, type, status, created_at, shape, vcpu, mem_mib, disk_mib, size_bytes]
      properties:
        id: {type: string}
        sandbox_id: {type: string}
        name: {type: string}
        type: {type: string, enum: [disk, full]}
        status: {type: string, enum: [creating, ready, failed]}
        created_at: {type: string, format: date-time}
        shape: {type: string}
        vcpu: {type: integer, format: int64}
        mem_mib: {type: integer, format: int64}
        disk_mib: {type: integer, format: int64}
        size_bytes: {type: integer, format: int64}
        ready_at: {type: string, format: date-time}
      additionalProperties: false
    Checkpoint:
      type: object
      required: [id, path, created_at]
      properties:
        id: {type: string}
        path: {type: string}
        name: {type: string}
        parent_id: {type: string}
        created_at: {type: string, format: date-time}
      additionalProperties: false
    AccessToken:
      type: object
      required: [enabled]
      properties:
        enabled: {type: boolean}
        token: {type: string, description: Shown only by create and rotate.}
        token_hint: {type: string}
        created_at: {type: string, format: date-time}
        rotated_at: {type: string, format: date-time}
      additionalProperties: false
    Point:
      type: object
      properties:
        x: {type: integer, minimum: 0, maximum: 65535}
        y: {type: integer, minimum: 0, maximum: 65535}
      additionalProperties: false
    Size:
      type: object
      properties:
        width: {type: integer, minimum: 0, maximum: 3840}
        height: {type: integer, minimum: 0, maximum: 2160}
      additionalProperties: false
    Button:
      type: object
      properties: {button: {type: string, enum: [left, middle, right]}}
      additionalProperties: false
    Keys:
      type: object
      required: [keys]
      properties:
        keys: {type: array, items: {type: string}, description: '1 to 16 X key names.'}
      additionalProperties: false
    Clipboard:
      type: object
      properties: {text: {type: string}}
      additionalProperties: false
    Window:
      type: object
      required: [id]
      properties: {id: {type: string}, title: {type: string}}
      additionalProperties: false
    Screen:
      type: object
      required: [screen_id, display, width, height, vnc_port, novnc_port]
      properties:
        screen_id: {type: string}
        display: {type: string}
        width: {type: integer, format: int64}
        height: {type: integer, format: int64}
        vnc_port: {type: integer, format: int64}
        novnc_port: {type: integer, format: int64}
      additionalProperties: false
    Duration:
      description: Seconds, or text such as 10m.
      oneOf:
        - {type: number, minimum: 0}
        - {type: string, pattern: '^\d+(\.\d+)? ?(ms|s|m|h|d)$'}
    Bytes:
      description: Bytes, or text such as 5GiB.
      oneOf:
        - {type: integer, minimum: 0}
        - {type: string, pattern: '^\d+(\.\d+)? ?([KMGT]i?)?B$'}
    Plan: {type: string, enum: [free, beginner, pro, enterprise]}
    Operation: {type: string, enum: [pause, resume, fork, build, mount, snapshot]}
    Limits:
      type: object
      description: '0 refuses everything, and a negative value is no cap.'
      properties:
        sandbox_concurrent: {type: integer, format: int64}
        sandbox_per_day: {type: integer, format: int64}
        network_concurrent: {type: integer, format: int64}
        network_per_day: {type: integer, format: int64}
        disk_concurrent: {type: integer, format: int64}
        disk_per_day: {type: integer, format: int64}
        template_concurrent: {type: integer, format: int64}
        template_per_day: {type: integer, format: int64}
        device_concurrent: {type: integer, format: int64}
      additionalProperties: false
    Clock:
      type: object
      required: [mode, now]
      properties:
        mode: {type: string, enum: [real, auto, manual]}
        now: {type: string, format: date-time}
      additionalProperties: false
    World:
      type: object
      required: [revision, seed, api_key, clock]
      properties:
        revision: {type: string}
        seed: {type: integer, format: int64}
        api_key: {type: string}
        clock: {$ref: '#/components/schemas/Clock'}
      additionalProperties: false
    Load:
      type: object
      properties:
        cpu_cores: {type: number}
        memory_bytes: {$ref: '#/components/schemas/Bytes'}
        egress_bytes_per_second: {$ref: '#/components/schemas/Bytes'}
        ingress_bytes_per_second: {$ref: '#/components/schemas/Bytes'}
      additionalProperties: false
    Ramp:
      type: object
      required: [to, over]
      properties:
        from: {$ref: '#/components/schemas/Load'}
        to: {$ref: '#/components/schemas/Load'}
        over: {$ref: '#/components/schemas/Duration'}
      additionalProperties: false
    Bursts:
      type: object
      required: [peak, every, lasting]
      properties:
        base: {$ref: '#/components/schemas/Load'}
        peak: {$ref: '#/components/schemas/Load'}
        every: {$ref: '#/components/schemas/Duration'}
        lasting: {$ref: '#/components/schemas/Duration'}
      additionalProperties: false
    LoadProfile:
      type: object
      description: Exactly one of these.
      properties:
        steady: {$ref: '#/components/schemas/Load'}
        ramp: {$ref: '#/components/schemas/Ramp'}
        bursts: {$ref: '#/components/schemas/Bursts'}
      additionalProperties: false
    OfferedTraffic:
      type: object
      properties:
        egress_bytes: {$ref: '#/components/schemas/Bytes'}
        ingress_bytes: {$ref: '#/components/schemas/Bytes'}
      additionalProperties: false
    File:
      type: object
      required: [path]
      properties:
        path: {type: string}
        content: {type: string}
        content_base64: {type: string, format: byte}
      additionalProperties: false
    UrlStub:
      type: object
      required: [url]
      properties:
        url: {type: string, description: A * stands for any text.}
        method: {type: string}
        times: {type: integer, minimum: 1, description: It answers so often; then the next match does.}
        status: {type: integer, minimum: 200, maximum: 599}
        headers: {type: object, additionalProperties: {type: string}}
        body: {type: string}
        body_base64: {type: string, format: byte}
        size: {$ref: '#/components/schemas/Bytes'}
      additionalProperties: false
    ServeStep:
      type: object
      required: [port]
      properties:
        port: {type: integer, minimum: 1, maximum: 65535}
        status: {type: integer, minimum: 200, maximum: 599}
        headers: {type: object, additionalProperties: {type: string}}
        body: {type: string}
        body_base64: {type: string, format: byte}
        size: {$ref: '#/components/schemas/Bytes'}
      additionalProperties: false
    ComputeStep:
      type: object
      required: [cpu_time]
      properties: {cpu_time: {$ref: '#/components/schemas/Duration'}, cores: {type: number}}
      additionalProperties: false
    UseStep:
      type: object
      properties:
        cpu_cores: {type: number}
        memory_bytes: {$ref: '#/components/schemas/Bytes'}
      additionalProperties: false
    StubStep:
      type: object
      description: Exactly one of these.
      properties:
        stdout: {type: string}
        stderr: {type: string}
        wait: {$ref: '#/components/schemas/Duration'}
        compute: {$ref: '#/components/schemas/ComputeStep'}
        use: {$ref: '#/components/schemas/UseStep'}
        transfer: {$ref: '#/components/schemas/OfferedTraffic'}
        file: {$ref: '#/components/schemas/File'}
        serve: {$ref: '#/components/schemas/ServeStep'}
        vanish: {type: boolean, description: The sandbox dies under the command.}
      additionalProperties: false
    CommandStub:
      type: object
      required: [program]
      properties:
        program: {type: string}
        args: {type: array, items: {type: string}}
        args_starting_with: {type: array, items: {type: string}}
        args_matching: {type: string, minLength: 1}
        times: {type: integer, minimum: 1, description: It answers so often; then the next match does.}
        steps: {type: array, items: {$ref: '#/components/schemas/StubStep'}}
        exit_code: {type: integer, minimum: 0, maximum: 255}
      additionalProperties: false
    StubState:
      type: object
      required: [description, uses, active, near_miss]
      properties:
        description: {type: string}
        uses: {type: integer, format: int64}
        active: {type: boolean}
        near_miss: {type: string, description: The latest thing that it nearly answered and the difference; or empty.}
      additionalProperties: false
    FaultReply:
      type: object
      properties:
        status: {type: integer, minimum: 200, maximum: 599}
        headers: {type: object, additionalProperties: {type: string}}
        body: {type: string}
        body_base64: {type: string, format: byte}
        size: {$ref: '#/components/schemas/Bytes'}
      additionalProperties: false
    Finding:
      type: object
      required: [kind, message, java]
      properties:
        kind: {type: string, enum: [leak, duplicate, wrong_result, hang, not_reached, cannot_tell]}
        message: {type: string, description: 'What is wrong, the requests round the fault, and how to reproduce it.'}
        java: {type: string, description: The line that injects the fault.}
      additionalProperties: false
    TestOutcome:
      type: string
      enum: [unknown, returned, threw, assertion_failed, running, timed_out]
    Fault:
      type: object
      description: Exactly one effect, from status to slow, and whatever narrows it.
      properties:
        status: {type: integer, minimum: 400, maximum: 599}
        message: {type: string}
        reply: {$ref: '#/components/schemas/FaultReply'}
        rate_limit: {type: boolean}
        maintenance: {type: boolean}
        not_ready: {type: boolean}
        delay: {$ref: '#/components/schemas/Duration'}
        slow_body: {$ref: '#/components/schemas/Bytes'}
        reset_connection: {type: boolean}
        lose_reply: {type: boolean}
        vanish: {type: boolean}
        cut_stream_after: {type: integer, minimum: 0}
        fail_stream_after: {type: integer, minimum: 0}
        stall: {$ref: '#/components/schemas/Operation'}
        fail: {$ref: '#/components/schemas/Operation'}
        slow: {$ref: '#/components/schemas/Operation'}
        by: {$ref: '#/components/schemas/Duration'}
        after_work: {type: boolean, description: With status or reply; the work is done first.}
        retry_after: {$ref: '#/components/schemas/Duration'}
        method: {type: string}
        path: {type: string, description: A pattern. Only one under /_ingress/ strikes public URLs.}
        body_containing: {type: string, minLength: 1, description: Text in the first MiB of the body or in one of its JSON strings.}
        account: {type: string}
        sandbox: {type: string}
        skip: {type: integer, minimum: 0, description: Spares the first so many that it matches.}
        count_polls_once: {type: boolean, description: "Lets `skip` count repeated reads of one thing once, until a request changes it."}
        times: {type: integer, minimum: 1}
        lasting: {$ref: '#/components/schemas/Duration'}
        probability: {type: number}
      additionalProperties: false
    FaultState:
      type: object
      required: [description, strikes, active]
      properties:
        description: {type: string}
        strikes: {type: integer, format: int64}
        active: {type: boolean}
      additionalProperties: false
    SaveState:
      type: object
      required: [name, at, live_sandboxes]
      properties:
        name: {type: string}
        at: {type: string, format: date-time}
        live_sandboxes: {type: integer, format: int64}
      additionalProperties: false
    SandboxSpec:
      type: object
      properties:
        status: {$ref: '#/components/schemas/Status'}
        account: {type: string}
        name: {type: string}
        shape: {type: string}
        rootfs: {type: string}
        labels: {type: object, additionalProperties: {type: string}}
        envs: {type: object, additionalProperties: {type: string}}
        ingress_enabled: {type: boolean}
        auto_pause_after: {$ref: '#/components/schemas/Duration'}
        timeout_minutes: {type: integer, minimum: 2, maximum: 1440}
        sigterm_before_expiry: {type: boolean}
        load: {$ref: '#/components/schemas/LoadProfile'}
        files: {type: array, items: {$ref: '#/components/schemas/File'}}
      additionalProperties: false
    PastUsage:
      type: object
      properties:
        days: {type: integer, minimum: 1, maximum: 3660}
        sandboxes_per_day: {type: integer, minimum: 1}
        account: {type: string}
      additionalProperties: false
    StatusChange:
      type: object
      required: [status, at]
      properties:
        status: {$ref: '#/components/schemas/Status'}
        at: {type: string, format: date-time}
      additionalProperties: false
    Meter:
      type: object
      required: [quota_bytes, egress_bytes, ingress_bytes]
      properties:
        quota_bytes: {type: integer, format: int64}
        egress_bytes: {type: integer, format: int64}
        ingress_bytes: {type: integer, format: int64}
      additionalProperties: false
    SandboxState:
      type: object
      required: [id, name, user_id, status, history, arranged, shape, rootfs, disk_mib, labels, cpu_cores, memory_bytes, bandwidth, env_names]
      properties:
        id: {type: string}
        name: {type: string}
        user_id: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        history: {type: array, items: {$ref: '#/components/schemas/StatusChange'}}
        arranged: {type: boolean}
        shape: {type: string}
        rootfs: {type: string}
        disk_mib: {type: integer, format: int64}
        labels: {type: object, additionalProperties: {type: string}}
        cpu_cores: {type: number}
        memory_bytes: {type: integer, format: int64}
        bandwidth: {$ref: '#/components/schemas/Meter'}
        env_names: {type: array, items: {type: string}}
      additionalProperties: false
    UsageSample:
      type: object
      required: [at, cpu_cores, memory_bytes, egress_bytes_per_second, ingress_bytes_per_second]
      properties:
        at: {type: string, format: date-time}
        cpu_cores: {type: number}
        memory_bytes: {type: integer, format: int64}
        egress_bytes_per_second: {type: number}
        ingress_bytes_per_second: {type: number}
      additionalProperties: false
    CommandRun:
      type: object
      required: [program, args, directory, started_at, answer, exit_code]
      properties:
        program: {type: string}
        args: {type: array, items: {type: string}}
        directory: {type: string}
        started_at: {type: string, format: date-time}
        answer: {type: string, enum: [stub, built_in, script, not_emulated, not_found, real]}
        exit_code: {type: integer, format: int64, nullable: true}
      additionalProperties: false
    DesktopInput:
      type: object
      required: [at, screen_id, kind, x, y, value, count]
      properties:
        at: {type: string, format: date-time}
        screen_id: {type: string}
        kind:
          type: string
          enum: [move, click, scroll, drag, button_down, button_up, type, press, key_down, key_up, clipboard, open, launch]
        x: {type: integer, format: int64}
        y: {type: integer, format: int64}
        value: {type: string}
        count: {type: integer, format: int64}
      additionalProperties: false
    RecordedBody:
      type: object
      required: [text, truncated, masked]
      properties:
        text: {type: string}
        truncated: {type: boolean}
        masked: {type: boolean}
      additionalProperties: false
    RecordedRequest:
      type: object
      required: [number, at, method, path, query, user_id, headers, body, status, reply, fault, reply_headers]
      properties:
        number: {type: integer, format: int64}
        at: {type: string, format: date-time}
        method: {type: string}
        path: {type: string}
        query: {type: string}
        user_id: {type: string}
        headers: {type: object, additionalProperties: {type: string}}
        body: {$ref: '#/components/schemas/RecordedBody'}
        status: {type: integer, format: int64, description: '0 if there is no reply.'}
        reply: {$ref: '#/components/schemas/RecordedBody'}
        fault: {type: string}
        reply_headers: {type: object, additionalProperties: {type: string}}
      additionalProperties: false
    Journal:
      type: object
      required: [requests, dropped]
      properties:
        requests: {type: array, items: {$ref: '#/components/schemas/RecordedRequest'}}
        dropped: {type: integer, format: int64}
      additionalProperties: false
    AccountSettings:
      type: object
      required: [key]
      properties:
        key: {type: string}
        credit: {type: boolean}
        plan: {$ref: '#/components/schemas/Plan'}
        limits: {$ref: '#/components/schemas/Limits'}
      additionalProperties: false
    ShapeSettings:
      type: object
      required: [id, vcpu, mem_mib]
      properties:
        id: {type: string}
        vcpu: {type: integer, minimum: 1}
        mem_mib: {type: integer, minimum: 128}
        cpu_quota_pct: {type: integer, minimum: 0}
      additionalProperties: false
    NamedWorld:
      type: object
      required: [name, base_url, api_key]
      properties:
        name: {type: string}
        base_url: {type: string, description: It has a path and no last slash.}
        api_key: {type: string, description: Every other world refuses it.}
      additionalProperties: false
    Settings:
      type: object
      properties:
        revision: {type: string, enum: ['2026-06', '2026-11']}
        clock:
          type: object
          properties:
            mode: {type: string, enum: [real, auto, manual]}
            start: {type: string, format: date-time}
          additionalProperties: false
        seed: {type: integer, format: int64}
        plan: {$ref: '#/components/schemas/Plan'}
        limits: {$ref: '#/components/schemas/Limits'}
        accounts: {type: array, items: {$ref: '#/components/schemas/AccountSettings'}}
        region: {type: string, enum: [eu, us]}
        bearer_dialect: {type: boolean}
        ingress_domain: {type: string}
        egress_presets:
          type: object
          additionalProperties: {type: array, items: {type: string}}
        rate_limit: {type: boolean}
        auto_top_up: {type: boolean}
        max_sandbox_age: {$ref: '#/components/schemas/Duration'}
        strict_templates: {type: boolean}
        strict_commands: {type: boolean}
        runtime: {type: string, enum: [simulated, docker], description: 'A request cannot change it, nor the next eight.'}
        record: {type: string, description: The file to record in. It is replaced at a clean stop.}
        varying:
          type: array
          description: What may differ between a recorded run and its replays. Each is the name of one of `envs`, or a regular expression.
          items: {type: string}
        guest_image: {type: string}
        guest_images: {type: object, additionalProperties: {type: string}}
        internet: {type: boolean}
        forward:
          type: object
          description: From `name:port` to `host:port`, or to an `http` or `https` URL.
          additionalProperties: {type: string}
        ca_certificates:
          type: array
          description: Further authorities for guests to trust. Each is the path of a PEM or DER file, or PEM itself.
          items: {type: string}
        worlds:
          type: object
          properties:
            max: {type: integer, minimum: 0}
            max_idle: {$ref: '#/components/schemas/Duration'}
          additionalProperties: false
        version: {type: integer, enum: [1, 2]}
        recording:
          type: object
          description: What `record` wrote under this key, to be replayed. Only the emulator reads it, and it refuses one that was changed.
        id_prefix: {type: string, enum: [sb_, sb-]}
        maintenance: {type: boolean}
        ready: {type: boolean}
        hosts:
          type: object
          properties:
            count: {type: integer, minimum: 1}
            memory_mib: {type: integer, minimum: 1}
          additionalProperties: false
        budgets:
          type: object
          properties:
            steps: {type: integer, minimum: 1}
            depth: {type: integer, minimum: 1}
            processes: {type: integer, minimum: 1}
            memory_bytes: {$ref: '#/components/schemas/Bytes'}
            total_memory_bytes: {$ref: '#/components/schemas/Bytes'}
            stored_bytes: {$ref: '#/components/schemas/Bytes'}
            live_bytes: {$ref: '#/components/schemas/Bytes'}
            history_bytes: {$ref: '#/components/schemas/Bytes'}
          additionalProperties: false
        journal:
          type: object
          properties:
            requests: {type: integer, minimum: 0}
            bytes: {$ref: '#/components/schemas/Bytes'}
          additionalProperties: false
        catalog:
          type: object
          properties:
            shapes: {type: array, items: {$ref: '#/components/schemas/ShapeSettings'}}
            rootfs: {type: array, items: {type: string}}
          additionalProperties: false
        stubs:
          type: object
          properties:
            commands: {type: array, items: {$ref: '#/components/schemas/CommandStub'}}
            urls: {type: array, items: {$ref: '#/components/schemas/UrlStub'}}
            recorded: {type: array, items: {type: object}, description: The entries of a recording.}
          additionalProperties: false
        faults: {type: array, items: {$ref: '#/components/schemas/Fault'}}
        sandboxes: {type: array, items: {$ref: '#/components/schemas/SandboxSpec'}}
        past_usage: {type: array, items: {$ref: '#/components/schemas/PastUsage'}}
      additionalProperties: false
    ShapePage:
      type: object
      required: [data, pagination]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Shape'}}
        pagination: {$ref: '#/components/schemas/Pagination'}
      additionalProperties: false
    HostPage:
      type: object
      required: [data, pagination]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Host'}}
        pagination: {$ref: '#/components/schemas/Pagination'}
      additionalProperties: false
    SandboxPage:
      type: object
      required: [data, pagination]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Sandbox'}}
        pagination: {$ref: '#/components/schemas/Pagination'}
      additionalProperties: false
    NetworkPage:
      type: object
      required: [data, pagination]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Network'}}
        pagination: {$ref: '#/components/schemas/Pagination'}
      additionalProperties: false
    DevicePage:
      type: object
      required: [data, pagination]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Device'}}
        pagination: {$ref: '#/components/schemas/Pagination'}
      additionalProperties: false
    DiskPage:
      type: object
      required: [data, pagination]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Disk'}}
        pagination: {$ref: '#/components/schemas/Pagination'}
      additionalProperties: false
    AttachmentPage:
      type: object
      required: [data, pagination]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Attachment'}}
        pagination: {$ref: '#/components/schemas/Pagination'}
      additionalProperties: false
    TemplatePage:
      type: object
      required: [data, pagination]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Template'}}
        pagination: {$ref: '#/components/schemas/Pagination'}
      additionalProperties: false
    SnapshotPage:
      type: object
      required: [data, pagination]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Snapshot'}}
        pagination: {$ref: '#/components/schemas/Pagination'}
      additionalProperties: false
