# For a repository with a program to check: save this as .github/workflows/conform.yml.
# Then set two repository variables (Settings > Secrets and variables > Actions > Variables):
#   SEAWIND_GIT  the URL from which you clone seawind
#   SEAWIND_REV  the commit of it to use
name: conform

on: [push, pull_request]

permissions:
  contents: read

jobs:
  conform:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false

      - id: cache
        uses: actions/cache/restore@v6
        with:
          path: ~/.cargo/bin/seawind
          key: seawind-${{ runner.os }}-${{ runner.arch }}-${{ vars.SEAWIND_REV }}

      - name: Install seawind
        if: steps.cache.outputs.cache-hit != 'true'
        env:
          SEAWIND_GIT: ${{ vars.SEAWIND_GIT }}
          SEAWIND_REV: ${{ vars.SEAWIND_REV }}
        run: |
          : "${SEAWIND_GIT:?set this repository variable}" "${SEAWIND_REV:?set this repository variable}"
          rustup toolchain install stable --profile minimal
          cargo +stable install --locked --git "$SEAWIND_GIT" --rev "$SEAWIND_REV" seawind

      # Saved at once, so that a failing check does not cost the next run a build.
      - uses: actions/cache/save@v6
        if: steps.cache.outputs.cache-hit != 'true'
        with:
          path: ~/.cargo/bin/seawind
          key: ${{ steps.cache.outputs.cache-primary-key }}

      # Name your own relation and program here. As it stands, it needs kato.py in the repository's root.
      - name: Hold the program to the relation
        run: seawind conform tanaka/kato --built-in --junit "$RUNNER_TEMP/conform/junit.xml" --out "$RUNNER_TEMP/conform" -- python3 kato.py

      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: conform
          path: ${{ runner.temp }}/conform
