- id: expr-audit
  name: expr-audit
  description: Find the calls of expr that are wrong, or will break on another system
  entry: expr-audit --check
  language: rust
  types_or: [shell, makefile, m4]
  exclude_types: [csh, tcsh]
  require_serial: true
- id: expr-audit-configure
  name: expr-audit (configure.ac)
  description: The same for configure.ac, for which pre-commit has no type
  entry: expr-audit --check
  language: rust
  files: (^|/)configure\.(ac|in)$
  require_serial: true
