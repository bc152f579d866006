apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: replan-planner
spec:
  replicas: 2
  serviceName: replan-planner
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/component: planner}
  template:
    metadata:
      labels: {app.kubernetes.io/component: planner}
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
            matchLabels: {app.kubernetes.io/component: planner}
      containers:
        - name: planner
          image: replan
          args:
            - serve
            - --kafka-config=/etc/replan/kafka/kafka.properties
            - --users=/etc/replan/users/users
            - --host=0.0.0.0
            - --data-dir=/data
            - --partitions=12
            - --solver-threads=0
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
            requests: {cpu: "1", memory: 3Gi}
            limits: {memory: 3Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: kafka, mountPath: /etc/replan/kafka, readOnly: true}
            - {name: users, mountPath: /etc/replan/users, readOnly: true}
            - {name: data, mountPath: /data}
            # The native libraries are unpacked here and run from here.
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: kafka
          secret: {secretName: replan-kafka}
        - name: users
          secret: {secretName: replan-users}
        - name: tmp
          emptyDir: {sizeLimit: 1Gi}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: replan-planner
spec:
  clusterIP: None
  selector: {app.kubernetes.io/component: planner}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: v1
kind: Service
metadata:
  name: replan
spec:
  # A what-if stays on the instance that worked it out.
  sessionAffinity: ClientIP
  selector: {app.kubernetes.io/component: planner}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: replan-planner
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: planner}
