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
  names:
    type: [string, number, array]
    description: One column or a list of columns.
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
      semijoin:
        type: object
        description: Keeps the source rows that match a target row.
        required: [source, target, on]
        additionalProperties: false
        properties:
          source: {$ref: '#/definitions/query'}
          target: {$ref: '#/definitions/query'}
          on:
            type: [string, array, object]
            description: One column, a list of columns, or source columns with their target columns.
      project:
        type: object
        description: Keeps some columns, and removes duplicate rows.
        required: [from, columns]
        additionalProperties: false
        properties:
          from: {$ref: '#/definitions/query'}
          columns: {$ref: '#/definitions/names'}
      distinct:
        type: object
        description: Keeps the first row of each key.
        required: [from, on]
        additionalProperties: false
        properties:
          from: {$ref: '#/definitions/query'}
          on: {$ref: '#/definitions/names'}
      duplicates:
        type: object
        description: Keeps every row whose key occurs more than once.
        required: [from, on]
        additionalProperties: false
        properties:
          from: {$ref: '#/definitions/query'}
          on: {$ref: '#/definitions/names'}
      union:
        type: array
        description: The different rows that are in either relation.
        minItems: 2
        maxItems: 2
        items: {$ref: '#/definitions/query'}
      intersect:
        type: array
        description: The different rows that are in both relations.
        minItems: 2
        maxItems: 2
        items: {$ref: '#/definitions/query'}
      difference:
        type: array
        description: The different rows that are in the first relation but not the second.
        minItems: 2
        maxItems: 2
        items: {$ref: '#/definitions/query'}
      divide:
        type: object
        description: The values that the dividend pairs with every row of the divisor.
        required: [dividend, divisor]
        additionalProperties: false
        properties:
          dividend: {$ref: '#/definitions/query'}
          divisor: {$ref: '#/definitions/query'}
      aggregate:
        type: object
        description: Computes one row for each group.
        required: [from, compute]
        additionalProperties: false
        properties:
          from: {$ref: '#/definitions/query'}
          by: {$ref: '#/definitions/names'}
          compute:
            type: object
            description: Each new column's name, with count or a call such as sum(qty).
            minProperties: 1
            additionalProperties: {type: string}
