# Run with `bash .ci/run lint`. The version is pinned in tools/lint/go.mod.
version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - intrange
    - misspell # with no locale, so British and American spellings both pass
    - nilerr
    - nolintlint
    - predeclared
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    depguard:
      # The map of CONTRIBUTING.md: what each family may import of the project, besides itself.
      # show, cmd and tools may import any family, and no family imports them.
      rules:
        base:
          list-mode: lax
          files: ["${base-path}/internal/base/**", "!$test"]
          deny: [{pkg: github.com/wardsim/wardsim/, desc: see the map in CONTRIBUTING.md}]
          allow:
            - github.com/wardsim/wardsim/internal/base
        text:
          list-mode: lax
          files: ["${base-path}/internal/text/**", "!$test"]
          deny: [{pkg: github.com/wardsim/wardsim/, desc: see the map in CONTRIBUTING.md}]
          allow:
            - github.com/wardsim/wardsim/internal/text
            - github.com/wardsim/wardsim/internal/base
        ward:
          list-mode: lax
          files: ["${base-path}/internal/ward/**", "!$test"]
          deny: [{pkg: github.com/wardsim/wardsim/, desc: see the map in CONTRIBUTING.md}]
          allow:
            - github.com/wardsim/wardsim/internal/ward
            - github.com/wardsim/wardsim/internal/base
            - github.com/wardsim/wardsim/internal/text
            - github.com/wardsim/wardsim/scenarios
        export:
          list-mode: lax
          files: ["${base-path}/internal/export/**", "!$test"]
          deny: [{pkg: github.com/wardsim/wardsim/, desc: see the map in CONTRIBUTING.md}]
          allow:
            - github.com/wardsim/wardsim/internal/export
            - github.com/wardsim/wardsim/internal/base
            - github.com/wardsim/wardsim/internal/text
        fit:
          list-mode: lax
          files: ["${base-path}/internal/fit/**", "!$test"]
          deny: [{pkg: github.com/wardsim/wardsim/, desc: see the map in CONTRIBUTING.md}]
          allow:
            - github.com/wardsim/wardsim/internal/fit
            - github.com/wardsim/wardsim/internal/base
            - github.com/wardsim/wardsim/internal/text
            - github.com/wardsim/wardsim/internal/ward
            - github.com/wardsim/wardsim/internal/export
            - github.com/wardsim/wardsim/scenarios
            - github.com/wardsim/wardsim/sim
            - github.com/wardsim/wardsim/analytic
        planning:
          list-mode: lax
          files: ["${base-path}/internal/planning/**", "!$test"]
          deny: [{pkg: github.com/wardsim/wardsim/, desc: see the map in CONTRIBUTING.md}]
          allow:
            - github.com/wardsim/wardsim/internal/planning
            - github.com/wardsim/wardsim/internal/base
            - github.com/wardsim/wardsim/internal/text
            - github.com/wardsim/wardsim/internal/ward
            - github.com/wardsim/wardsim/internal/export
            - github.com/wardsim/wardsim/internal/fit
            - github.com/wardsim/wardsim/scenarios
            - github.com/wardsim/wardsim/sim
            - github.com/wardsim/wardsim/analytic
        sweep:
          list-mode: lax
          files: ["${base-path}/internal/sweep/**", "!$test"]
          deny: [{pkg: github.com/wardsim/wardsim/, desc: see the map in CONTRIBUTING.md}]
          allow:
            - github.com/wardsim/wardsim/internal/sweep
            - github.com/wardsim/wardsim/internal/base
            - github.com/wardsim/wardsim/internal/text
            - github.com/wardsim/wardsim/internal/ward
            - github.com/wardsim/wardsim/scenarios
            - github.com/wardsim/wardsim/sim
            - github.com/wardsim/wardsim/analytic
        scenarios:
          list-mode: lax
          files: ["${base-path}/scenarios/**", "!$test"]
          deny: [{pkg: github.com/wardsim/wardsim/, desc: see the map in CONTRIBUTING.md}]
          allow:
            - github.com/wardsim/wardsim/scenarios
            - github.com/wardsim/wardsim/internal/base
            - github.com/wardsim/wardsim/internal/text
        sim:
          list-mode: lax
          files: ["${base-path}/sim/**", "!$test"]
          deny: [{pkg: github.com/wardsim/wardsim/, desc: see the map in CONTRIBUTING.md}]
          allow:
            - github.com/wardsim/wardsim/sim
            - github.com/wardsim/wardsim/internal/base
            - github.com/wardsim/wardsim/internal/text
            - github.com/wardsim/wardsim/internal/ward
            - github.com/wardsim/wardsim/scenarios
        analytic:
          list-mode: lax
          files: ["${base-path}/analytic/**", "!$test"]
          deny: [{pkg: github.com/wardsim/wardsim/, desc: see the map in CONTRIBUTING.md}]
          allow:
            - github.com/wardsim/wardsim/analytic
            - github.com/wardsim/wardsim/internal/base
            - github.com/wardsim/wardsim/internal/text
            - github.com/wardsim/wardsim/internal/ward
            - github.com/wardsim/wardsim/scenarios
        validate:
          list-mode: lax
          files: ["${base-path}/validate/**", "!$test"]
          deny: [{pkg: github.com/wardsim/wardsim/, desc: see the map in CONTRIBUTING.md}]
          allow:
            - github.com/wardsim/wardsim/validate
            - github.com/wardsim/wardsim/internal/base
            - github.com/wardsim/wardsim/internal/text
            - github.com/wardsim/wardsim/internal/ward
            - github.com/wardsim/wardsim/scenarios
            - github.com/wardsim/wardsim/sim
            - github.com/wardsim/wardsim/analytic
    errcheck:
      # A failed write to a terminal or a buffer has no cure, and a buffered
      # writer reports it when it is flushed.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    gocritic:
      # Formulas keep the note's capitals, such as N and H.
      disabled-checks: [captLocal]
    nolintlint:
      require-explanation: true
      require-specific: true

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
