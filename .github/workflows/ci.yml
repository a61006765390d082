name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    # .ci/run needs Debian 12 and root. The tests of signals and of strace need the two options.
    container:
      image: rust:1.95-bookworm
      options: --init --cap-add=SYS_PTRACE
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      # The checkout belongs to another user than the container's root.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  macos:
    runs-on: macos-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      # The system's bash is 3.2, and the tables use a few options of GNU's tools.
      - run: |
          brew install bash coreutils
          echo "$(brew --prefix)/bin" >>"$GITHUB_PATH"
          echo "$(brew --prefix coreutils)/libexec/gnubin" >>"$GITHUB_PATH"
      - run: cargo build --locked --release
      - run: |
          # shellcheck disable=SC2003
          test "$(target/release/expr 6 '*' 7)" = 42
      - run: target/release/expr-audit --check tests/cases/scripts/quiet.sh
      # The tables have to run, and so do the cases for locales that hold on any system.
      - run: cargo test --locked --test suite -- case_files
        env:
          EXPR_TEST_REQUIRE_ALL: 1
      - run: cargo test --locked -- --skip case_files
