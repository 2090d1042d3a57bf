# For a project made by `seawind new`: save this as .github/workflows/seawind.yml.
# Then set two repository variables (Settings > Secrets and variables > Actions > Variables):
#   SEAWIND_GIT  the URL from which you clone seawind
#   SEAWIND_REV  the commit of it to use
# To keep the report on GitHub Pages too, set SEAWIND_PAGES to true, and Settings > Pages > Source to GitHub Actions.
name: seawind

on: [push, pull_request]

permissions:
  contents: read

jobs:
  reproduce:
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

      - name: Hold the claims against the paper, the goldens and the committed reports
        id: gate
        run: seawind reproduce --root . --check --junit "$RUNNER_TEMP/seawind/junit.xml" --summary "$RUNNER_TEMP/seawind/summary.md"

      - name: Check that a wrong formula would be noticed
        run: seawind mutate --root .

      - name: Show what moved, and write this run's reports
        id: reports
        if: ${{ !cancelled() && steps.gate.outcome != 'skipped' }}
        run: |
          seawind reproduce --root . --html --out "$RUNNER_TEMP/seawind/reports" || test $? -eq 1
          cat "$RUNNER_TEMP/seawind/summary.md" >> "$GITHUB_STEP_SUMMARY"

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

      - uses: actions/upload-pages-artifact@v5
        if: vars.SEAWIND_PAGES == 'true'
        with:
          path: ${{ runner.temp }}/seawind/reports

  pages:
    needs: reproduce
    if: vars.SEAWIND_PAGES == 'true' && github.event_name == 'push' && github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    timeout-minutes: 10
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
