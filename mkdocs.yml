site_name: beamdesign
site_description: The lightest beam that carries the load, and a calculation to check.
strict: true
use_directory_urls: false # so that the built pages also open straight from a folder
hooks: [docs/hooks.py]
exclude_docs: |
  hooks.py
  __pycache__/
watch: [beamdesign]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

# The site loads nothing from other hosts. Web fonts would, and so would a repo_url, which fetches its count of stars.
theme:
  name: material
  font: false
  palette:
    primary: blue grey
  features: [content.code.copy, navigation.footer, navigation.sections, search.highlight]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 2

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_style: google
            docstring_section_style: list
            filters: ["!^_", "!^[A-Z_]+$"]
            heading_level: 2
            members_order: source
            merge_init_into_class: true
            overloads_only: true
            separate_signature: true
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false

nav:
  - Home: index.md
  - Start:
      - getting-started.md
      - Tutorial: tutorial.md
      - reports.md
      - web-page.md
      - gallery.md
  - Beams:
      - problem-file.md
      - concerns.md
      - buckling.md
      - loading.md
      - codes.md
      - eurocodes.md
      - rafters-and-posts.md
      - timber.md
      - mechanics.md
      - shaped-beams.md
  - More:
      - studies.md
      - cables.md
      - frames.md
      - schedules.md
      - economy.md
      - python.md
  - Reference:
      - api.md
      - glossary.md
      - methods.md
      - validation.md
      - performance.md
      - Section tables: section-tables.md
      - contributing.md
