format: jb-book
root: index
parts:
  - caption: Chapters
    chapters:
      - file: primer
      - file: vasiliu
      - file: belousenko
      - file: kovalev-serdyuk
      - file: czursinow-kowalow
      - file: sydor
      - file: which-method
      - file: own-network
  - caption: Findings
    chapters:
      - file: ledger
      - file: errata
  - caption: Reference
    chapters:
      - file: lecturers
      - file: package
      - file: network-file
      - file: glossary
      - file: bibliography
      - file: how-it-is-made
      - file: carrying-on
