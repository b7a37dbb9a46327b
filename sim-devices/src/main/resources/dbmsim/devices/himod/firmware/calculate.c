/* The interpreter of formulas. Rare work is APART, so the loop keeps its variables in registers. */
#include "calculate.h"
#include "scaled.h"
#include "select.h"

ALWAYS_INLINE const struct value *value_at(const char *top, int32_t name) {
  return (const struct value *)(SELDOM(name >= 0) ? (const char *)name : top + name);
}

ALWAYS_INLINE struct value *result_of(const struct instruction *instruction, char *top) {
  return (struct value *)(top + instruction->to);
}

static APART void load_int64(struct value *to, const uint32_t *field) {
  int64_t integer = int64_at(field);
  set_scaled(to, integer < 0 ? FORM_MINUS : FORM_PLUS,
             integer < 0 ? -(uint64_t)integer : (uint64_t)integer, 0);
  if (field_is_null(FIELD_INT64, field)) {
    to->form = FORM_NULL;
  }
}

/* A value of a whole type is always scaled, with no places. */
static APART void store_int64(const struct value *value, uint32_t *field) {
  uint64_t units = value->form == FORM_MINUS ? -value->units : value->units;
  field[0] = value->form == FORM_NULL ? null_word(FIELD_INT64) : units >> 32;
  field[1] = value->form == FORM_NULL ? 0 : units;
}

ALWAYS_INLINE uint32_t int32_of(const struct value *value) {
  if (SELDOM(value->form == FORM_NULL)) {
    return null_word(FIELD_INT32);
  }
  return value->form == FORM_MINUS ? -(uint32_t)value->units : (uint32_t)value->units;
}

static APART void on_dates(enum opcode opcode, struct value *to, const struct value *a,
                           const struct value *b) {
  struct date date;
  struct date other;
  to->form = FORM_NULL;
  if (!read_date(&date, a)) {
    return;
  }
  if (opcode == OP_DATE) {
    *to = *a;
  } else if (opcode <= OP_DAY) {
    set_integer(to, opcode == OP_YEAR ? date.year : opcode == OP_MONTH ? date.month : date.day);
  } else if (opcode != OP_DAYS_BETWEEN) {
    (opcode == OP_ADD_DAYS ? add_days : add_months)(to, &date, count_of(b));
  } else if (read_date(&other, b)) {
    set_integer(to, day_number(&other) - day_number(&date));
  }
}

static COMPACT APART void on_texts(const struct instruction *now, struct value *to,
                                   const struct value *a, const struct value *b,
                                   const struct value *c) {
  switch (now->opcode) {
  case OP_NUMBER_IN:
    return number_in_text(to, a, now->c, now->room);
  case OP_CONCAT:
    return concatenate(to, a, b);
  case OP_UPPER:
    return change_case(to, a, 'a');
  case OP_LOWER:
    return change_case(to, a, 'A');
  case OP_LENGTH:
    return set_integer(to, characters_in(a->text, a->length));
  case OP_INSTR:
    return set_integer(to, position_in(a, b));
  case OP_LTRIM:
    return trim_start(to, a, b);
  case OP_RTRIM:
    return trim_end(to, a, b);
  default:
    if (c->form == FORM_NULL) {
      to->form = FORM_NULL;
    } else if (now->opcode == OP_SUBSTRING) {
      substring(to, a, count_of(b), count_of(c));
    } else {
      replace(to, a, b, c);
    }
  }
}

static APART void on_a_number(const struct instruction *now, struct value *to,
                              const struct value *a, const struct value *b) {
  if (now->opcode <= OP_ROUND) {
    int32_t places = now->opcode == OP_ROUND ? count_of(b) : 0;
    enum rounding rounding = now->opcode - OP_FLOOR;
    if (!scaled_round(to, a, places, rounding)) {
      wide_round(to, a, places, rounding, now->room);
    }
  } else if (a->form == FORM_TEXT) {
    bool drops_sign = now->opcode == OP_ABS && *a->text == '-';
    set_text(to, a->text + drops_sign, a->length - drops_sign);
  } else if (now->opcode == OP_ABS) {
    set_scaled(to, FORM_PLUS, a->units, a->places);
  } else {
    set_text(to, room_after(to), write_decimal(a, (uint32_t *)room_after(to), now->room));
  }
}

ALWAYS_INLINE bool in_scale(enum opcode opcode, struct value *to, const struct value *a,
                            const struct value *b) {
  if (opcode <= OP_SUBTRACT) {
    return scaled_add(to, a, b, opcode == OP_SUBTRACT);
  }
  if (opcode == OP_MULTIPLY) {
    return scaled_multiply(to, a, b);
  }
  return opcode == OP_DIVIDE ? scaled_divide(to, a, b) : scaled_divide_whole(to, a, b);
}

static APART void operate(const struct instruction *now, char *top) {
  struct value *to = result_of(now, top);
  const struct value *a = value_at(top, now->a);
  const struct value *b = value_at(top, now->b);
  enum opcode opcode = now->opcode;
  if (SELDOM(a->form == FORM_NULL || b->form == FORM_NULL)) {
    to->form = FORM_NULL;
  } else if (opcode <= OP_DIV) {
    if (SELDOM(!in_scale(opcode, to, a, b))) {
      wide_arithmetic(to, a, b, opcode - OP_ADD, now->room);
    }
  } else if (opcode <= OP_TEXT) {
    on_a_number(now, to, a, b);
  } else if (opcode < OP_DATE) {
    on_texts(now, to, a, b, value_at(top, now->c));
  } else {
    on_dates(opcode, to, a, b);
  }
}

ALWAYS_INLINE bool holds(const struct instruction *now, const char *top) {
  const struct value *a = value_at(top, now->a);
  const struct value *b = value_at(top, now->b);
  if (SELDOM(a->form == FORM_NULL || b->form == FORM_NULL)) {
    return false;
  }
  if (now->opcode == OP_LIKE) {
    return is_like(a, b, (const struct value *)now->c) != now->room;
  }
  int order = now->opcode == OP_COMPARE_NUMBERS ? compare_values(a, b) : compare_texts(a, b);
  return now->room >> (order + 1) & 1;
}

/* With a constant `opcode`, only that case is compiled. */
ALWAYS_INLINE void operate_quickly(enum opcode opcode, const struct instruction *now, char *top) {
  struct value *to = result_of(now, top);
  const struct value *a = value_at(top, now->a);
  const struct value *b = value_at(top, now->b);
  if (SELDOM(!(opcode == OP_MULTIPLY ? multiply_short(to, a, b)
                                     : add_short(to, a, b, opcode == OP_SUBTRACT)))) {
    operate(now, top);
  }
}

ALWAYS_INLINE uint32_t *field_of(const struct instruction *store, uint32_t *record) {
  return (uint32_t *)((char *)record + store->to);
}

ALWAYS_INLINE void store_text(const struct value *value, uint32_t *field, uint32_t width) {
  if (are_scaled(value, value)) {
    write_decimal(value, field, width);
  } else {
    write_text(value, field, width);
  }
}

ALWAYS_INLINE void load_int32(struct value *to, const uint32_t *field) {
  set_integer(to, (int32_t)*field);
  if (SELDOM(field_is_null(FIELD_INT32, field))) {
    to->form = FORM_NULL;
  }
}

STATE(calculating)
bool calculate(const struct formula *formula, const struct tuple *tuple, uint32_t *record) {
  uint32_t workspace[formula->workspace];
  char *top = (char *)(workspace + formula->workspace);
  bool flag = false;
  for (const struct instruction *now = formula->instructions;; now++) {
    switch (now->opcode) {
    case OP_END:
      return flag;
    case OP_JUMP:
    case OP_JUMP_IF:
    case OP_JUMP_UNLESS:
      if (now->opcode != (flag ? OP_JUMP_UNLESS : OP_JUMP_IF)) {
        now = (const struct instruction *)((const char *)now + now->to) - 1;
      }
      break;
    case OP_LOAD_TEXT:
      read_text(result_of(now, top), words_at(tuple, now->a), now->room);
      break;
    case OP_LOAD_INT32:
      load_int32(result_of(now, top), words_at(tuple, now->a));
      break;
    case OP_LOAD_INT64:
      load_int64(result_of(now, top), words_at(tuple, now->a));
      break;
    case OP_LOAD_DECIMAL:
      load_decimal(result_of(now, top), words_at(tuple, now->a), now->room);
      break;
    case OP_TEST:
      flag = passes((const struct test *)now->a, tuple);
      break;
    case OP_STORE_TEXT:
      store_text(value_at(top, now->a), field_of(now, record), now->room);
      break;
    case OP_STORE_INT32:
      *field_of(now, record) = int32_of(value_at(top, now->a));
      break;
    case OP_STORE_INT64:
      store_int64(value_at(top, now->a), field_of(now, record));
      break;
    case OP_MOVE:
      *result_of(now, top) = *value_at(top, now->a);
      break;
    case OP_IS_NULL:
      flag = (value_at(top, now->a)->form == FORM_NULL) != now->room;
      break;
    case OP_COMPARE_NUMBERS:
    case OP_COMPARE_TEXTS:
    case OP_LIKE:
      flag = holds(now, top);
      break;
    case OP_ADD:
      operate_quickly(OP_ADD, now, top);
      break;
    case OP_SUBTRACT:
      operate_quickly(OP_SUBTRACT, now, top);
      break;
    case OP_MULTIPLY:
      operate_quickly(OP_MULTIPLY, now, top);
      break;
    case OP_DIVIDE ... OP_DAYS_BETWEEN:
      operate(now, top);
      break;
    default:
      __builtin_unreachable();
    }
  }
}
