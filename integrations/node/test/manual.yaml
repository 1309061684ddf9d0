clock:
  mode: manual
