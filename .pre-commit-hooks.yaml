- id: expr-audit
  name: expr-audit
  description: Find the calls of expr that are wrong, or will break on another system
  entry: expr-audit --check --scripts-only
  language: rust
  types: [text]
  require_serial: true
- id: expr-audit-configure
  name: expr-audit (configure.ac)
  description: The same for configure.ac alone, which the hook expr-audit reads too
  entry: expr-audit --check --scripts-only
  language: rust
  files: (^|/)configure\.(ac|in)$
  require_serial: true
