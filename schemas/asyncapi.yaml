asyncapi: 3.0.0
info:
  title: Replan
  version: 0.1.0
  description: |
    Replan receives events and sends changes to orders, alerts and plans. Read its topics with
    isolation.level=read_committed. Values are Avro, in single-object encoding or the Confluent
    frame, or JSON with the same fields. docs/events.md has the rules.
  license:
    name: Apache-2.0
defaultContentType: application/avro

servers:
  embedded:
    host: 127.0.0.1:9092
    protocol: kafka
    description: The broker that `replan serve` runs when it is given no cluster.

channels:
  demand:
    address: '{prefix}.demand'
    description: Forecasts, customer orders and served demand.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
    messages:
      DemandEvent: {$ref: '#/components/messages/DemandEvent'}
  shipment:
    address: '{prefix}.shipment'
    description: News of orders and of goods under way.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
    messages:
      ShipmentEvent: {$ref: '#/components/messages/ShipmentEvent'}
  inventory:
    address: '{prefix}.inventory'
    description: Counts, adjustments and output.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
    messages:
      InventoryEvent: {$ref: '#/components/messages/InventoryEvent'}
  disruption:
    address: '{prefix}.disruption'
    description: Trouble at sites and on lanes.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
    messages:
      DisruptionEvent: {$ref: '#/components/messages/DisruptionEvent'}
  control:
    address: '{prefix}.control'
    description: Master data, planners' decisions and the event clock.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
    messages:
      ControlEvent: {$ref: '#/components/messages/ControlEvent'}
  purchase-orders:
    address: '{prefix}.purchase-orders'
    description: Changes to orders on suppliers.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
    messages:
      OrderMessage: {$ref: '#/components/messages/OrderMessage'}
  transfers:
    address: '{prefix}.transfers'
    description: Changes to transfers, and to deliveries for customer orders.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
    messages:
      OrderMessage: {$ref: '#/components/messages/OrderMessage'}
  production-orders:
    address: '{prefix}.production-orders'
    description: Changes to orders on plants.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
    messages:
      OrderMessage: {$ref: '#/components/messages/OrderMessage'}
  alerts:
    address: '{prefix}.alerts'
    description: Alerts as they are raised and cleared.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
    messages:
      AlertMessage: {$ref: '#/components/messages/AlertMessage'}
  plans:
    address: '{prefix}.plans'
    description: The summary of each revision.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
    messages:
      PlanMessage: {$ref: '#/components/messages/PlanMessage'}
  dead-letters:
    address: '{prefix}.dead-letters'
    description: Records that could not be used, with the reason.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
    messages:
      DeadLetter: {$ref: '#/components/messages/DeadLetter'}

operations:
  receive-demand:
    action: receive
    channel: {$ref: '#/channels/demand'}
  receive-shipment:
    action: receive
    channel: {$ref: '#/channels/shipment'}
  receive-inventory:
    action: receive
    channel: {$ref: '#/channels/inventory'}
  receive-disruption:
    action: receive
    channel: {$ref: '#/channels/disruption'}
  receive-control:
    action: receive
    channel: {$ref: '#/channels/control'}
  send-purchase-orders:
    action: send
    channel: {$ref: '#/channels/purchase-orders'}
  send-transfers:
    action: send
    channel: {$ref: '#/channels/transfers'}
  send-production-orders:
    action: send
    channel: {$ref: '#/channels/production-orders'}
  send-alerts:
    action: send
    channel: {$ref: '#/channels/alerts'}
  send-plans:
    action: send
    channel: {$ref: '#/channels/plans'}
  send-dead-letters:
    action: send
    channel: {$ref: '#/channels/dead-letters'}

components:
  parameters:
    prefix:
      description: Set by --topic-prefix.
      default: replan

  messages:
    DemandEvent:
      payload:
        schemaFormat: application/vnd.apache.avro;version=1.9.0
        schema: {$ref: './src/main/avro/DemandEvent.avsc'}
      bindings:
        kafka:
          key: {type: string, description: The network's name.}
    ShipmentEvent:
      payload:
        schemaFormat: application/vnd.apache.avro;version=1.9.0
        schema: {$ref: './src/main/avro/ShipmentEvent.avsc'}
      bindings:
        kafka:
          key: {type: string, description: The network's name.}
    InventoryEvent:
      payload:
        schemaFormat: application/vnd.apache.avro;version=1.9.0
        schema: {$ref: './src/main/avro/InventoryEvent.avsc'}
      bindings:
        kafka:
          key: {type: string, description: The network's name.}
    DisruptionEvent:
      payload:
        schemaFormat: application/vnd.apache.avro;version=1.9.0
        schema: {$ref: './src/main/avro/DisruptionEvent.avsc'}
      bindings:
        kafka:
          key: {type: string, description: The network's name.}
    ControlEvent:
      payload:
        schemaFormat: application/vnd.apache.avro;version=1.9.0
        schema: {$ref: './src/main/avro/ControlEvent.avsc'}
      bindings:
        kafka:
          key: {type: string, description: The network's name.}
    OrderMessage:
      headers: {$ref: '#/components/schemas/CloudEvent'}
      payload:
        schemaFormat: application/vnd.apache.avro;version=1.9.0
        schema: {$ref: './src/main/avro/OrderMessage.avsc'}
      bindings:
        kafka:
          key: {type: string, description: The order's id.}
    AlertMessage:
      headers: {$ref: '#/components/schemas/CloudEvent'}
      payload:
        schemaFormat: application/vnd.apache.avro;version=1.9.0
        schema: {$ref: './src/main/avro/AlertMessage.avsc'}
      bindings:
        kafka:
          key: {type: string, description: The alert's id.}
    PlanMessage:
      headers: {$ref: '#/components/schemas/CloudEvent'}
      payload:
        schemaFormat: application/vnd.apache.avro;version=1.9.0
        schema: {$ref: './src/main/avro/PlanMessage.avsc'}
      bindings:
        kafka:
          key: {type: string, description: The network's name.}
    DeadLetter:
      headers: {$ref: '#/components/schemas/CloudEvent'}
      payload:
        schemaFormat: application/vnd.apache.avro;version=1.9.0
        schema: {$ref: './src/main/avro/DeadLetter.avsc'}
      bindings:
        kafka:
          key: {type: string, description: The original's key.}

  schemas:
    CloudEvent:
      type: object
      description: CloudEvents 1.0 in binary mode.
      required: [ce_specversion, ce_id, ce_source, ce_type, content-type]
      properties:
        ce_specversion: {type: string, enum: ['1.0']}
        ce_id: {type: string, description: Unique within the source.}
        ce_source: {type: string, format: uri-reference}
        ce_type:
          type: string
          enum:
            - io.replan.order.new
            - io.replan.order.change
            - io.replan.order.release
            - io.replan.order.cancel
            - io.replan.order.close
            - io.replan.alert.raised
            - io.replan.alert.cleared
            - io.replan.plan.revised
            - io.replan.event.refused
        ce_subject: {type: string, description: The id of the order or alert.}
        ce_time: {type: string, format: date-time}
        content-type: {type: string, enum: [application/avro, application/json]}
