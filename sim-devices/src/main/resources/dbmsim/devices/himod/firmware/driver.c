/* The commands that ready a back-end and start it. */
#include "backends.h"

static void begin_key(uint32_t id, enum side side, bool nulls_match) {
  if (side == SOURCE && nulls_match) {
    FOR_COPROCESSOR(id, CP_GEN, COMMAND_KEY + COMMAND_OPTION + SOURCE, NULL)
  } else if (side == SOURCE) {
    FOR_COPROCESSOR(id, CP_GEN, COMMAND_KEY + SOURCE, NULL)
  } else if (nulls_match) {
    FOR_COPROCESSOR(id, CP_GEN, COMMAND_KEY + COMMAND_OPTION + TARGET, NULL)
  } else {
    FOR_COPROCESSOR(id, CP_GEN, COMMAND_KEY + TARGET, NULL)
  }
}

static void add_field(uint32_t id, enum side side, const struct field *field) {
  const uint32_t place[] = {field->offset, field->width};
  bool integer = is_integer(field);
  if (side == SOURCE && integer) {
    FOR_COPROCESSOR(id, CP_GEN, COMMAND_FIELD + COMMAND_OPTION + SOURCE, place)
  } else if (side == SOURCE) {
    FOR_COPROCESSOR(id, CP_GEN, COMMAND_FIELD + SOURCE, place)
  } else if (integer) {
    FOR_COPROCESSOR(id, CP_GEN, COMMAND_FIELD + COMMAND_OPTION + TARGET, place)
  } else {
    FOR_COPROCESSOR(id, CP_GEN, COMMAND_FIELD + TARGET, place)
  }
}

STATE(commanding) void backend_describe_keys(uint32_t id, const struct matching *matching) {
  for (enum side side = SOURCE; side <= TARGET; side++) {
    const struct key *key = &matching->keys[side];
    begin_key(id, side, matching->nulls_match);
    for (uint32_t n = 0; n < key->count; n++) {
      add_field(id, side, &key->fields[n]);
    }
  }
}

STATE(commanding)
void backend_choose_program(uint32_t id, uint32_t entry) {
  FOR_COPROCESSOR(id, CP_GEN, COMMAND_ENTRY, &entry);
}

STATE(commanding) void backend_start(uint32_t id, enum command command, const struct job *job) {
  if (command == COMMAND_RESUME) {
    FOR_COPROCESSOR(id, CP_GEN, COMMAND_RESUME, job)
  } else if (command == COMMAND_SPLIT) {
    FOR_COPROCESSOR(id, CP_GEN, COMMAND_SPLIT, job)
  } else {
    FOR_COPROCESSOR(id, CP_GEN, COMMAND_START, job)
  }
}
