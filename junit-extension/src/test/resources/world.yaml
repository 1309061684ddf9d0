seed: 5
revision: 2026-11
sandboxes:
  - name: from-file
