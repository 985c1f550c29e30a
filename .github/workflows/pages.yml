# Tests every push and pull request, and publishes main on GitHub Pages.
# Once, in the repository: Settings > Pages > Source > GitHub Actions.
name: Test and deploy

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cache/pip
            ~/.cache/spettri
            ~/.cache/spettri-build
            ~/.npm
          key: downloads-${{ hashFiles('requirements/*', 'site/package-lock.json', 'grid/tables/sources.toml', 'py/sitebuild/*.py') }}
          restore-keys: downloads-
      - run: bash .ci/run

  deploy:
    if: github.ref == 'refs/heads/main' && github.event_name != 'pull_request'
    needs: test
    runs-on: ubuntu-latest
    timeout-minutes: 20
    concurrency: pages
    permissions:
      contents: read
      id-token: write
      pages: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - id: pages
        uses: actions/configure-pages@v5
      # --require-data stops the job here if the grid or any other data cannot be had.
      - run: python build.py build --require-data
        env:
          SPETTRI_PUBLIC_ADDRESS: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist/site
      - id: deployment
        uses: actions/deploy-pages@v4
