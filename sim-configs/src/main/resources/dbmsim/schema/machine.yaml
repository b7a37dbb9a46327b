# The frame of the JSON Schema for machine files. JsonSchemas adds the architectures.
$schema: http://json-schema.org/draft-07/schema#
title: dbmsim machine
type: object
# ajv's strict mode wants a required key declared beside the demand for it.
if: {not: {properties: {extends: true}, required: [extends]}}
then: {properties: {architecture: true}, required: [architecture]}
definitions:
  extends:
    type: string
    description: The bundled machine or the file that this one changes.
