# The frame of the JSON Schema for workload files. JsonSchemas adds the declared parameters.
$schema: http://json-schema.org/draft-07/schema#
title: dbmsim workload
type: object
additionalProperties: false
properties:
  extends: {type: string, description: The bundled workload or the file that this one changes.}
  relations:
    type: object
    description: The relations by name.
    additionalProperties: {$ref: '#/definitions/relation'}
  query: {$ref: '#/definitions/query'}
definitions:
  file: {type: string, description: A CSV file.}
  columns:
    type: object
    description: The types of the columns that are not text.
  query:
    type: [string, object]
    description: A relation's name, or one operator.
    minProperties: 1
    maxProperties: 1
    additionalProperties: false
    properties:
      select:
        type: object
        description: Keeps the rows that meet a condition.
        required: [from, where]
        additionalProperties: false
        properties:
          from: {$ref: '#/definitions/query'}
          where: {type: string}
      join:
        type: object
        description: Pairs the rows that have equal keys.
        required: [source, target, on]
        additionalProperties: false
        properties:
          source: {$ref: '#/definitions/query'}
          target: {$ref: '#/definitions/query'}
          on:
            type: [string, array, object]
            description: One column, a list of columns, or source columns with their target columns.
