format: jb-book
root: index
parts:
  - caption: Chapters
    numbered: 1
    chapters:
      - file: primer
      - file: vasiliu
        title: The bridge (Vasiliu, 2019)
      - file: belousenko
        title: From star to triangle (Belousenko, 1997)
      - file: bounds
      - file: kovalev-serdyuk
        title: Networks with repair (Kovalev, 1985)
      - file: reduce-it-yourself
      - file: czursinow-kowalow
        title: When the buses fail too (Czursinow, 1993)
      - file: sydor
        title: Trees that grow old (Sydor, 2014)
      - file: which-method
      - file: own-network
  # The list of papers that the front page, the ledger, data/equations.json and the tests follow.
  - caption: The papers
    chapters:
      - file: vasiliu-2019
      - file: belousenko-1997
      - file: kovalev-serdyuk-1985
      - file: czursinow-kowalow-1993
      - file: sydor-2014
  - caption: Findings
    chapters:
      - file: ledger
      - file: errata
  - caption: For a class
    chapters:
      - file: practice
      - file: lecturers
      - file: homework
      - file: formula-sheet
      - file: handout
  - caption: Reference
    chapters:
      - file: install
      - file: package
      - file: network-file
      - file: large-networks
      - file: glossary
      - file: bibliography
      - file: how-it-is-made
      - file: carrying-on
