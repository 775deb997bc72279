# .github/workflows/tests.yml. The image is yours: a JDK, Maven and salvo.
name: tests
on: push

jobs:
  shard:
    runs-on: ubuntu-latest
    container: my-build-image:latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      # GitHub sets no variable for --shard auto to read.
      - run: salvo test --shard ${{ matrix.shard }}/${{ strategy.job-total }} --report reports/${{ matrix.shard }}.json
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report-${{ matrix.shard }}
          path: reports

  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    container: my-build-image:latest
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: report-*
          merge-multiple: true
          path: reports
      - run: salvo merge --report report.json --junit-xml tests.xml reports/*.json
