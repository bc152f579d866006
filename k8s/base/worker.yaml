apiVersion: apps/v1
kind: Deployment
metadata:
  name: replan-worker
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/component: worker}
    spec:
      automountServiceAccountToken: false
      # A service's variables could begin with REPLAN_KAFKA_, and be taken for client properties.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/component: worker}
      containers:
        - name: worker
          image: replan
          args:
            - worker
            - --kafka-config=/etc/replan/kafka/kafka.properties
            - --host=0.0.0.0
            - --port=8080
            - --solver-threads=2
          # One limit covers the worker, its two solver processes and their native memory.
          env:
            - {name: REPLAN_JAVA_OPTS, value: "-XX:+UseSerialGC -XX:MaxRAMPercentage=20 -XX:+ExitOnOutOfMemoryError"}
            - {name: REPLAN_SOLVER_JAVA_OPTS, value: "-XX:+UseSerialGC -XX:MaxRAMPercentage=20"}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 5
            failureThreshold: 36
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: kafka, mountPath: /etc/replan/kafka, readOnly: true}
            # The native libraries are unpacked here and run from here.
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: kafka
          secret: {secretName: replan-kafka}
        - name: tmp
          emptyDir: {sizeLimit: 1Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: replan-worker
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: worker}
