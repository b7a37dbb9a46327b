# The JSON Schema for study files.
$schema: http://json-schema.org/draft-07/schema#
title: dbmsim study
type: object
additionalProperties: false
# ajv's strict mode wants a required key declared beside the demand for it.
if: {not: {properties: {extends: true}, required: [extends]}}
then: {properties: {machines: true}, required: [machines]}
properties:
  format: {type: integer, minimum: 1, description: The format of a study that dbmsim saved.}
  plugins:
    description: The jars that a saved study used. Each must be given with --plugin; this loads none.
    type: array
    items:
      type: object
      additionalProperties: false
      required: [name, sha256]
      properties: {name: {type: string}, sha256: {type: string}}
  extends: {type: string, description: The study that this one changes.}
  name: {type: string, description: "The study's title. Default: the file's name."}
  description: {type: string, description: "Default: the comment that opens the file."}
  machines:
    description: The machines to compare.
    anyOf:
      - $ref: '#/definitions/machine'
      - {type: array, minItems: 1, items: {$ref: '#/definitions/machine'}}
  workloads:
    description: "What each machine runs. Default: names."
    anyOf:
      - $ref: '#/definitions/workload'
      - {type: array, minItems: 1, items: {$ref: '#/definitions/workload'}}
  set: {$ref: '#/definitions/set'}
  vary:
    description: Dotted keys, each with a list of values. Several give their product.
    type: [object, 'null']
    additionalProperties: {type: [array, string, number, boolean, object], minItems: 1}
  seeds:
    description: The workload's seeds, or how many to take from 1 on.
    type: [integer, array]
    minimum: 1
    minItems: 1
    uniqueItems: true
    items: {type: integer}
  baseline:
    type: [string, number]
    description: "The label of the machine that speed-ups are measured against. Default: the first."
  sensitivity:
    enum: [true, false, yes, no, on, off]
    description: Whether to simulate again with each assumed rate, time and size halved and doubled.
  trace: {type: string, description: "The cycles to trace: none (the default), all, or FROM:TO."}
  max_cycles: {type: [number, string], description: "The most cycles for a point, or none."}
  exact_csv:
    enum: [true, false, yes, no, on, off]
    description: Whether to leave alone the cells that a spreadsheet would run as formulas.
definitions:
  set: {type: [object, 'null'], description: "Dotted keys and their values, as for --set."}
  label: {type: [string, number], description: The name in tables and plots.}
  machine:
    anyOf:
      - type: string
      - type: object
        additionalProperties: false
        required: [machine]
        properties:
          machine: {type: [string, object], description: "A bundled name, a file, or a machine in full."}
          label: {$ref: '#/definitions/label'}
          set: {$ref: '#/definitions/set'}
      - type: object
        additionalProperties: false
        required: [study, label]
        properties:
          study: {type: string, description: "A bundled study, whose machine with this label is meant."}
          label: {$ref: '#/definitions/label'}
  workload:
    type: [string, object]
    additionalProperties: false
    required: [workload]
    properties:
      workload: {type: [string, object], description: "A bundled name, a file, or a workload in full."}
      label: {$ref: '#/definitions/label'}
      set: {$ref: '#/definitions/set'}
