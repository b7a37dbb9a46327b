/*
 * Expressions. dbmsim compiles each into a formula: a list of instructions, which needs no
 * recursion however deep the expression was. FormulaImage.java writes these structures.
 *
 * A formula is never written to, so processors can share it. Each works on its own stack, which
 * dbmsim makes larger by what the plan's formulas need.
 */
#ifndef CALCULATE_H
#define CALCULATE_H

#include "tuple.h"

enum opcode {
  OP_END, /* Gives the flag. */

  /* These go on at `to`, in bytes from the jump: always, if the flag is set, or if it is clear. */
  OP_JUMP,
  OP_JUMP_IF,
  OP_JUMP_UNLESS,

  /* The tuple's field at offset `a`, of width `room`, becomes the value `to`. */
  OP_LOAD_TEXT,
  OP_LOAD_INT32,
  OP_LOAD_INT64,
  OP_LOAD_DECIMAL,

  OP_TEST, /* Sets the flag as the tuple passes the `struct test` at `a`. */

  /* The value `a` becomes the record's field at offset `to`, of width `room`. */
  OP_STORE_TEXT,
  OP_STORE_INT32,
  OP_STORE_INT64,

  OP_MOVE,
  OP_IS_NULL, /* Sets the flag as `a` is NULL or, if `room` is 1, is not. */

  /* These clear the flag if `a` or `b` is NULL. */
  OP_COMPARE_NUMBERS, /* Bits 0 to 2 of `room` say whether less, equal and greater set it. */
  OP_COMPARE_TEXTS,
  OP_LIKE, /* `c` is the escape character, and `room` is 1 for NOT LIKE. */

  /* The rest give NULL if an operand is NULL. Operation.java says what they do. */
  OP_ADD,
  OP_SUBTRACT,
  OP_MULTIPLY,
  OP_DIVIDE,
  OP_DIV,
  OP_FLOOR,
  OP_CEIL,
  OP_ROUND,
  OP_ABS,
  OP_TEXT,      /* Of a number. */
  OP_NUMBER_IN, /* `c` is an `enum spelling`, and `room` the most characters. */
  OP_CONCAT,
  OP_SUBSTRING,
  OP_UPPER,
  OP_LOWER,
  OP_LENGTH,
  OP_INSTR,
  OP_REPLACE,
  OP_LTRIM,
  OP_RTRIM,
  OP_DATE,
  OP_YEAR,
  OP_MONTH,
  OP_DAY,
  OP_ADD_DAYS,
  OP_ADD_MONTHS,
  OP_DAYS_BETWEEN
};

/*
 * A value is named by the address of a constant, or by a negative offset from the end of the
 * workspace. An operation on one value has it in both `a` and `b`.
 */
struct instruction {
  enum opcode opcode;
  int32_t to;
  int32_t a, b, c;
  uint32_t room; /* The bytes after the value `to`, unless the opcode says otherwise. */
};

struct formula {
  uint32_t workspace; /* In words. */
  struct instruction instructions[];
};

/* Runs a formula on a tuple, and gives the flag. One that only tests needs no `record`. */
bool calculate(const struct formula *formula, const struct tuple *tuple, uint32_t *record);

#endif
