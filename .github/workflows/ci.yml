name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false

      # The least version that Cargo.toml allows, so that a new lint cannot fail an old commit.
      - name: Install Rust
        run: |
          rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt
          rustup default 1.95

      - uses: actions/cache@v6
        with:
          path: |
            ~/.cargo/registry
            target
          key: cargo-${{ runner.os }}-${{ hashFiles('Cargo.lock', 'Cargo.toml') }}

      - run: bash .ci/run

      - name: Show what moved, and write this run's reports
        id: reports
        if: ${{ !cancelled() }}
        run: |
          out="$RUNNER_TEMP/seawind"
          cargo xtask reproduce --html --out "$out/reports" --junit "$out/junit.xml" --summary "$out/summary.md" || test $? -eq 1
          cat "$out/summary.md" >> "$GITHUB_STEP_SUMMARY"

      # Not zipped, so that it opens from the run's page.
      - name: Publish the HTML report
        if: ${{ !cancelled() && steps.reports.outcome == 'success' }}
        uses: actions/upload-artifact@v7
        with:
          path: ${{ runner.temp }}/seawind/reports/index.html
          archive: false

      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() && steps.reports.outcome == 'success' }}
        with:
          name: seawind
          path: ${{ runner.temp }}/seawind
