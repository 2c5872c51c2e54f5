# The example runs on testdata/. docs/pipelines.md explains each key.
samples: config/samples.tsv

threads: 8

# A genome of more letters than this is sorted in parts, one job each.
parts_above: 2000000000
parts: 16

# How alike a copy and its family's consensus must be, for the library and the soft mask.
identity: 70

# More flags for each rule.
options:
  repeats: -l 200
  mask: -l 50
  library: ""
  soft_mask: ""
  report: ""
  align: -m 2
