- id: expr-audit
  name: expr-audit
  description: Find the calls of expr that are wrong, or will break on another system
  entry: expr-audit --check --scripts-only
  language: rust
  # A script with an archive after it counts as binary for pre-commit.
  types_or: [text, binary]
  require_serial: true
- id: expr-audit-configure
  name: expr-audit (configure.ac)
  description: The same for configure.ac alone, which the hook expr-audit reads too
  entry: expr-audit --check --scripts-only
  language: rust
  files: (^|/)configure\.(ac|in)$
  require_serial: true
