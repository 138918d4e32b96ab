name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
    inputs:
      publish:
        description: Publish the book to GitHub Pages
        type: boolean
        default: false

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - name: Name the runner's Chrome for the browser tests
        shell: bash
        run: |
          case "$RUNNER_OS" in
            Linux) chrome=google-chrome ;;
            macOS) chrome='/Applications/Google Chrome.app/Contents/MacOS/Google Chrome' ;;
            Windows) chrome='C:\Program Files\Google\Chrome\Application\chrome.exe' ;;
          esac
          echo "SELFSIM_CHROMIUM=$chrome" >>"$GITHUB_ENV"
      - run: python start.py test

  binder:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: pip install jupyter-repo2docker
      - name: Build the image
        run: repo2docker --no-run --user-name jovyan --user-id 1000 --image-name workbook .
      - name: Run a notebook in it
        run: docker run --rm workbook python -m pytest --nbval notebooks/00_start_here.ipynb

  book:
    if: inputs.publish
    needs: test
    runs-on: ubuntu-latest
    timeout-minutes: 40
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    concurrency: pages
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: pip install -r requirements-dev.txt
      - run: python tools/build_book.py
      - uses: actions/upload-pages-artifact@v4
        with:
          path: build/book/html
      - id: deployment
        uses: actions/deploy-pages@v4
