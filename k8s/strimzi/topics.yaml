# The topics that Replan would otherwise create. The inbox, the results and the state and history
# changelogs must keep the number of partitions that they begin with. The clocks changelog has as
# many as the largest input topic.
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.demand}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "2592000000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.shipment}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "2592000000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.inventory}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "2592000000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.disruption}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "2592000000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.control}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "2592000000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.purchase-orders}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "2592000000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.transfers}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "2592000000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.production-orders}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "2592000000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.alerts}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "2592000000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.plans}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "2592000000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.dead-letters}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "2592000000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.engine-inbox}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: -1
    retention.bytes: -1
    max.message.bytes: "2097152"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.engine-solve-requests}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "86400000"
    segment.ms: "21600000"
    max.message.bytes: "2097152"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.engine-solve-results}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: "86400000"
    segment.ms: "21600000"
    max.message.bytes: "2097152"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.engine-state-changelog}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    cleanup.policy: compact
    min.compaction.lag.ms: "600000"
    segment.bytes: "33554432"
    max.message.bytes: "2097152"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.engine-history-changelog}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    cleanup.policy: compact
    min.compaction.lag.ms: "600000"
    segment.bytes: "33554432"
    max.message.bytes: "2097152"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: replan.engine-clocks-changelog}
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    cleanup.policy: compact
