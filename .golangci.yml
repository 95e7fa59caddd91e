version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - errorlint
    - exhaustive
    - gocognit
    - gocritic
    - misspell
    - noctx
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - depguard
  settings:
    errcheck:
      # Closing what was only read cannot lose anything.
      exclude-functions:
        - (io.Closer).Close
        - (io.ReadCloser).Close
        - (io/fs.File).Close
        - (*os.File).Close
        - fmt.Fprintf
    exhaustive:
      default-signifies-exhaustive: true
    misspell:
      ignore-rules: [nominet] # the registry of .uk
    gocognit:
      min-complexity: 30
    depguard:
      # Imports point one way: ui → resolver → registries → model.
      rules:
        helpers:
          files: ["**/internal/ascii/**", "**/internal/hostname/**", "**/internal/lazyregexp/**", "**/internal/placeholder/**"]
          allow: [$gostd]
        pathquery:
          files: ["**/internal/pathquery/**"]
          deny:
            - {pkg: whither/, desc: it knows JSON and not the layers above}
        model:
          files: ["**/model/**", "!$test"]
          list-mode: lax
          allow: [whither/internal/]
          deny:
            - {pkg: whither/, desc: model imports only the shared helpers}
        registries:
          files: ["**/registries/**", "!$test"]
          deny:
            - {pkg: whither/resolver, desc: imports point one way}
            - {pkg: whither/ui, desc: imports point one way}
        resolver:
          files: ["**/resolver/**"]
          deny:
            - {pkg: whither/ui, desc: imports point one way}
        # Only the root model, in ui, knows the screens. They share code through tui/screen.
        screens:
          files: ["**/ui/internal/**"]
          deny:
            - {pkg: whither/ui/internal/tui/explore, desc: only the root model imports a screen}
            - {pkg: whither/ui/internal/tui/list, desc: only the root model imports a screen}
            - {pkg: whither/ui/internal/tui/bootstrap, desc: only the root model imports a screen}
        # The commands use these packages too, so they know nothing of the explorer.
        shared:
          files: ["**/ui/internal/**", "!**/ui/internal/tui/**", "!$test"]
          deny:
            - {pkg: whither/ui/internal/tui, desc: the explorer imports this package and not the reverse}
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
