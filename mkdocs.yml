site_name: Ferrolith
site_description: Reinforced and prestressed concrete sections, members and norms
site_dir: build/site
use_directory_urls: false # so that the pages open from a folder, with no server
exclude_docs: |
  hooks/
  __pycache__/
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false # web fonts would be fetched from the network
  features: [navigation.tabs, navigation.footer, content.code.copy]
  palette:
    primary: blue grey
extra_css: [manual.css]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 2

hooks: [docs/hooks/repository_links.py]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [python]
          options:
            extensions: [docs/hooks/reference.py]
            docstring_style: null
            filters: ["!^_"]
            members_order: alphabetical
            merge_init_into_class: true
            separate_signature: true
            line_length: 88
            show_bases: false
            show_labels: false
            show_attribute_values: false
            show_root_toc_entry: false
            show_source: false

nav:
  - Start:
      - Home: index.md
      - quick-start.md
      - conventions.md
      - limits.md
      - Platforms: platforms.md
  - Sections:
      - laws.md
      - sections.md
      - states.md
      - checks.md
      - service.md
      - strengthening.md
  - Members:
      - members.md
      - member-stages.md
      - member-cracking.md
  - Norms:
      - norms/README.md
      - norms/steps.md
      - norms/materials.md
      - norms/losses.md
      - norms/cracking.md
      - norms/deflection.md
      - norms/anchorage.md
      - norms/unconfirmed.md
  - Files:
      - case-files.md
      - norms/case-files.md
      - force-tables.md
      - sweeps.md
      - plots.md
      - reports.md
  - Theory:
      - section-theory.md
      - member-theory.md
      - norms/sources.md
  - Evidence:
      - Validation: validation.md
      - verification.md
      - Performance: performance.md
  - Reference:
      - api/README.md
      - api/section.md
      - api/laws.md
      - api/shapes.md
      - api/member.md
      - api/norms.md
      - api/ec2.md
      - api/national.md
      - api/files.md
      - api/plot.md
  - Extending:
      - adding-a-law.md
      - adding-a-norm.md
      - Embedding: embedding.md
      - development.md
