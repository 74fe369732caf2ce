version: 1
extends: place-chip
edits:
  - { append: '', stage: analyze/extraction }
  - { append: '', stage: { id: routed, use: analyze/timing } }
