# `make docs` builds the manual into build/site. It needs no network, to build or to read.
site_name: creepframe
site_description: Staged construction, creep, shrinkage and relaxation of concrete bridge frames
site_dir: build/site
use_directory_urls: false  # so that the links also work from a folder
strict: true
exclude_docs: "*.py*"

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: readthedocs  # ships with MkDocs, and carries its own fonts
  highlightjs: false  # would come from a CDN; Pygments colours the code instead
  navigation_depth: 3

extra_css: [style.css]

plugins: [search]

markdown_extensions:
  - tables
  - pymdownx.highlight: { noclasses: true }
  - pymdownx.superfences
  - toc:
      permalink: true
      # The anchors that GitHub makes, so that one link works in both places.
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }

nav:
  - Home: index.md
  - First steps:
      - first-steps/install.md
      - first-steps/tutorial.md
      - first-steps/examples.md
      - first-steps/from-other-programs.md
  - How-to:
      - how-to/bearing-or-hinge.md
      - how-to/continuous-spans.md
      - how-to/closure-temperature.md
      - how-to/stressing-in-steps.md
      - how-to/launching.md
      - how-to/finding-forces.md
      - how-to/cracked-columns.md
      - how-to/design-forces.md
      - how-to/worked-girder.md
      - how-to/check-a-report.md
      - how-to/notebook.md
  - Reference:
      - The input file:
          - reference/input/index.md
          - reference/input/analysis.md
          - reference/input/sections.md
          - reference/input/members.md
          - reference/input/supports.md
          - reference/input/tendons.md
          - reference/input/loads.md
          - reference/input/stages.md
          - reference/input/probes.md
      - reference/roles.md
      - reference/warnings.md
      - reference/materials.md
      - reference/construction.md
      - reference/cracking.md
      - reference/soil.md
      - Design:
          - reference/design.md
          - reference/permanent-cases.md
          - reference/traffic.md
          - reference/checks.md
          - reference/strength.md
          - reference/shear.md
          - reference/column-strength.md
          - reference/construction-strength.md
          - reference/rating.md
          - reference/code-values.md
      - Short inputs:
          - reference/bridges/index.md
          - reference/bridges/box-frame.md
          - reference/bridges/pretensioned-girders.md
          - reference/bridges/spliced-girders.md
          - reference/bridges/integral-abutments.md
          - reference/bridges/cantilevers.md
          - reference/bridges/closure-pours.md
          - reference/bridges/jointless-decks.md
          - reference/bridges/bars-and-stirrups.md
      - reference/envelopes.md
      - reference/hand-methods.md
      - reference/studies.md
      - reference/find.md
      - reference/find-jobs.md
      - reference/find-strands.md
      - reference/reports.md
      - reference/results.md
      - reference/commands.md
      - Python:
          - Introduction: reference/python/index.md
          - reference/python/running.md
          - reference/python/results.md
          - reference/python/documents.md
          - reference/python/design.md
          - reference/python/envelopes.md
          - reference/python/hand-methods.md
          - reference/python/joints.md
          - reference/python/materials.md
          - reference/python/studies.md
          - reference/python/find.md
          - reference/python/checks.md
          - reference/python/errors.md
  - Theory:
      - theory/method.md
      - theory/accuracy.md
      - theory/measured-beams.md
      - theory/eight-frames.md
      - theory/pgsuper.md
      - theory/speed.md
  - Development:
      - developing.md
