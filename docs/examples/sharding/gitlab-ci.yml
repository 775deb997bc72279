# .gitlab-ci.yml. The image is yours: a JDK, Maven and salvo.
default:
  image: my-build-image:latest

stages: [test, report]

shard:
  stage: test
  parallel: 4
  script:
    - salvo test --shard auto --report "reports/$CI_NODE_INDEX.json"
  artifacts:
    when: always
    paths: [reports]

merge:
  stage: report
  when: always
  script:
    - salvo merge --report report.json --junit-xml tests.xml reports/*.json
  artifacts:
    when: always
    paths: [report.json]
    reports:
      junit: tests.xml
