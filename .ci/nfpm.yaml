# The .deb. The paths are inside one unpacked archive; see the package script.
name: whither
version: ${VERSION}
arch: ${ARCH}
section: net
priority: optional
maintainer: The whither authors
license: MIT
description: |
  terminal explorer for the Registration Data Access Protocol (RDAP)
  Shows which entry of IANA's bootstrap files a query matches and why,
  fetches the answer from the server that you pick, and browses it.
recommends:
  - ca-certificates
contents:
  - {src: whither, dst: /usr/bin/whither}
  - {src: man/*.1.gz, dst: /usr/share/man/man1/}
  - {src: completions/whither.bash, dst: /usr/share/bash-completion/completions/whither}
  - {src: completions/whither.zsh, dst: /usr/share/zsh/vendor-completions/_whither}
  - {src: completions/whither.fish, dst: /usr/share/fish/vendor_completions.d/whither.fish}
  - {src: README.md, dst: /usr/share/doc/whither/README.md}
  - {src: docs, dst: /usr/share/doc/whither/docs, type: tree}
  - {src: LICENSE, dst: /usr/share/doc/whither/copyright}
