$schema: "https://json-schema.org/draft/2020-12/schema" # Snakemake 9 warns about any other
type: object
required: [samples]
additionalProperties: false
properties:
  samples: {type: string}
  threads: {type: integer, minimum: 1, default: 8}
  parts_above: {type: number, minimum: 0, default: 2000000000}
  parts: {type: integer, minimum: 1, maximum: 10000, default: 16}
  identity: {type: number, minimum: 50, maximum: 100, default: 70}
  options:
    type: object
    default: {}
    additionalProperties: false
    patternProperties:
      "^(repeats|mask|library|soft_mask|report|align)$": {type: [string, "null"]}
