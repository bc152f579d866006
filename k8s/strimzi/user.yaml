apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: replan
spec:
  authentication:
    type: scram-sha-512
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: replan., patternType: prefix}
        operations: [Read, Write, Create, DescribeConfigs]
      - resource: {type: topic, name: replan.engine-inbox, patternType: literal}
        operations: [Delete]
      - resource: {type: group, name: replan., patternType: prefix}
        operations: [Read]
      - resource: {type: transactionalId, name: replan.engine-, patternType: prefix}
        operations: [Write]
