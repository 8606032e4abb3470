site_name: liang
site_dir: build/site
strict: true
exclude_docs: |
  *.py
  __pycache__/
validation:
  omitted_files: warn
  anchors: warn
theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]
markdown_extensions: [pymdownx.highlight, pymdownx.superfences, tables]
plugins:
  - search
  - liang
  - mkdocstrings:
      handlers:
        python:
          options:
            extensions: [docs/fence_examples.py]
            show_root_heading: true
            show_source: false
            heading_level: 3
nav:
  - Start:
      - index.md
      - how-it-works.md
      - languages.md
  - Better breaks in a site or a program:
      - first-steps.md
      - integrations.md
      - documents.md
      - text.md
      - lines.md
      - pyphen.md
  - Keeping a language's patterns:
      - improving.md
      - maintaining.md
      - training.md
      - weighted.md
      - teacher.md
  - Changing liang:
      - contributing.md
      - architecture.md
      - methods.md
  - Reference:
      - installing.md
      - library.md
      - docstrings.md
      - rules.md
      - formats.md
      - weighted-formats.md
      - wordlists.md
      - limits.md
      - classic.md
      - figures.md
