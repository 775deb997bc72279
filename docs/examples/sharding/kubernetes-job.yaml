# One shard for each pod of an Indexed Job. The image is yours: a JDK, salvo, and the compiled tests in /app.
# When the Job is over, run this wherever the volume is mounted: salvo merge /reports/*.json
apiVersion: batch/v1
kind: Job
metadata:
  name: tests
spec:
  completionMode: Indexed
  completions: 4
  parallelism: 4
  # A shard with a failing test is not started again, and does not stop the others.
  backoffLimitPerIndex: 0
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: tests
          image: my-tests:latest
          workingDir: /app
          command: [sh, -c]
          args:
            - exec salvo test --class-path 'classes:lib/*' --shard auto --report "/reports/$JOB_COMPLETION_INDEX.json"
          env:
            # Kubernetes tells a pod its index but not the total. Keep this equal to completions.
            - name: SALVO_SHARD_TOTAL
              value: "4"
          volumeMounts:
            - name: reports
              mountPath: /reports
      volumes:
        - name: reports
          persistentVolumeClaim:
            claimName: test-reports
