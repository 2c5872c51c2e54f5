version: "2"

run:
  build-tags: [outside, manual]

linters:
  default: standard
  enable:
    - bidichk
    - copyloopvar
    - errorlint
    - gocheckcompilerdirectives
    - intrange
    - makezero
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - usetesting
    - wastedassign
  settings:
    errcheck:
      exclude-functions:
        # These release what was only read. Outputs end in Commit, which is checked.
        - (*github.com/suffixer/suffixer/index.Genome).Close
        - (*github.com/suffixer/suffixer/internal/store/genome.Genome).Close
    nolintlint:
      require-explanation: true
      require-specific: true

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
