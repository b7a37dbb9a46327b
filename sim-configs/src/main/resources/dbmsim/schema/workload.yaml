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
  sql: {type: string, description: 'A SELECT over the relations, in place of query.'}
  plan: {type: [object, array], description: What dbmsim made of the sql when it saved this workload.}
definitions:
  file: {type: string, description: A CSV file.}
  columns:
    type: object
    description: The types of the columns that are not text.
  names:
    type: [string, number, array]
    description: One column or a list of columns.
  two:
    type: array
    minItems: 2
    maxItems: 2
    items: {$ref: '#/definitions/query'}
  matching:
    type: object
    required: [source, target]
    additionalProperties: false
    properties:
      source: {$ref: '#/definitions/query'}
      target: {$ref: '#/definitions/query'}
      on:
        type: [string, array, object]
        description: One column, a list of columns, or source columns with their target columns.
      where: {type: string, description: A further condition on both sides' columns.}
      nulls_match: {type: boolean, description: Whether a NULL in a key equals NULL.}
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
        description: Pairs the rows that match.
        allOf: [{$ref: '#/definitions/matching'}]
      left_join:
        description: Like join, but keeps a source row that has no match.
        allOf: [{$ref: '#/definitions/matching'}]
      semijoin:
        description: Keeps the source rows that match a target row.
        allOf: [{$ref: '#/definitions/matching'}]
      antijoin:
        description: Keeps the source rows that match no target row.
        allOf: [{$ref: '#/definitions/matching'}]
      cross_join:
        type: object
        description: Pairs all rows.
        required: [source, target]
        additionalProperties: false
        properties:
          source: {$ref: '#/definitions/query'}
          target: {$ref: '#/definitions/query'}
      compute:
        type: object
        description: Gives a row of computed values for each row.
        required: [from, columns]
        additionalProperties: false
        properties:
          from: {$ref: '#/definitions/query'}
          columns: {type: object, minProperties: 1, description: Each name with its expression.}
      sort:
        type: object
        description: Puts the rows in order, or keeps the first of them.
        required: [from]
        additionalProperties: false
        properties:
          from: {$ref: '#/definitions/query'}
          by: {$ref: '#/definitions/names'}
          limit: {type: integer, minimum: 0}
          offset: {type: integer, minimum: 0}
      values:
        type: object
        description: A relation that is written out.
        required: [columns, rows]
        additionalProperties: false
        properties:
          columns: {$ref: '#/definitions/names'}
          rows: {type: array}
      union_all:
        description: Every row of both relations.
        allOf: [{$ref: '#/definitions/two'}]
      intersect_all:
        description: Each row as often as the relation with fewer copies has it.
        allOf: [{$ref: '#/definitions/two'}]
      difference_all:
        description: The first relation's rows, less one copy for each in the second.
        allOf: [{$ref: '#/definitions/two'}]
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
