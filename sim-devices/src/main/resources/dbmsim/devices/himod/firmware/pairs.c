#include "pairs.h"
#include "select.h"

static uint32_t words_of(const struct operation *operation, enum side side) {
  return operation->step->inputs[side]->width / 4;
}

/* Gives a source followed by a target's record, or by a flag. */
static void give_extended(struct operation *operation, const struct tuple *source,
                          const uint32_t *more) {
  uint32_t words = words_of(operation, SOURCE);
  uint32_t *rest = copy_words(fresh_result(operation)->record, source->record, words);
  copy_words(rest, more, operation->step->width / 4 - words);
  operation->processor->counts.tuples_merged += operation->folder.rule->kind <= RULE_LEFT;
}

/* Whether any target matches. An inner or a left join gives each pair that does. */
static bool seek(struct operation *operation, bool compares_keys, const struct tuple *source,
                 const struct tuple *target) {
  const struct folder *folder = &operation->folder;
  const struct test *residual = folder->rule->pairs.residual;
  uint32_t *second = NULL;
  bool found = false;
  for (; target != NULL; target = target->next) {
    if (compares_keys &&
        !keys_equal(KEY_ANY, folder->places[SOURCE], source, folder->places[TARGET], target)) {
      continue;
    }
    if (residual != NULL) {
      if (second == NULL) {
        second = copy_words(folder->pair->record, source->record, words_of(operation, SOURCE));
      }
      copy_words(second, target->record, words_of(operation, TARGET));
      if (!passes(residual, folder->pair)) {
        continue;
      }
    }
    if (folder->rule->kind > RULE_LEFT) {
      return true;
    }
    give_extended(operation, source, target->record);
    found = true;
  }
  return found;
}

STATE(merging)
void pair_up(struct operation *operation, struct seekers *seekers, const struct tuple *targets) {
  enum rule_kind kind = operation->folder.rule->kind;
  for (const struct tuple *source = seekers->matched; source != NULL; source = source->next) {
    seek(operation, seekers->compares_keys, source, targets);
  }
  for (struct tuple **link = &seekers->unmatched, *source; (source = *link) != NULL;) {
    if (!seek(operation, seekers->compares_keys, source, targets)) {
      link = &source->next;
      continue;
    }
    *link = source->next;
    if (kind <= RULE_LEFT) {
      source->next = seekers->matched;
      seekers->matched = source;
    } else if (kind == RULE_FLAGGED) {
      give_extended(operation, source, &(uint32_t){1});
    } else if (kind != RULE_ANTI) {
      builder_append(&operation->output, source);
    }
  }
}

STATE(merging) void give_unmatched(struct operation *operation, struct tuple *sources) {
  const struct rule *rule = operation->folder.rule;
  for (; sources != NULL; sources = sources->next) {
    if (rule->kind == RULE_LEFT) {
      give_extended(operation, sources, rule->pairs.absent);
    } else if (rule->kind == RULE_FLAGGED) {
      give_extended(operation, sources, &(uint32_t){0});
    } else if (rule->kind == RULE_ANTI) {
      builder_append(&operation->output, sources);
    }
  }
}

STATE(merging)
void give_pairs(struct operation *operation, struct tuple *sources, struct tuple *targets) {
  struct seekers seekers = {.unmatched = sources};
  checked_length(sources);
  if (checked_length(targets) != 0) {
    pair_up(operation, &seekers, targets);
  }
  give_unmatched(operation, seekers.unmatched);
}
