# The frame of the JSON Schema for machine files. JsonSchemas adds the architectures.
$schema: http://json-schema.org/draft-07/schema#
title: dbmsim machine
type: object
if: {not: {required: [extends]}}
then: {required: [architecture]}
definitions:
  extends:
    type: string
    description: The bundled machine or the file that this one changes.
