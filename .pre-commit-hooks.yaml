- id: expr-audit
  name: expr-audit
  description: Find the calls of expr that are wrong, or will break on another system
  entry: expr-audit --check --scripts-only
  language: rust
  # A script with an archive after it counts as binary for pre-commit.
  types_or: [text, binary]
  require_serial: true
