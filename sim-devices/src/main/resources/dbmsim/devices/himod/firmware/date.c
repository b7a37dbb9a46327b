/* Dates, which are texts of the form YYYY-MM-DD. */
#include "value.h"

#define DATE_BYTES 10
#define LAST_YEAR 9999
#define LAST_DAY 3652058 /* Of that year. */
#define DAYS_IN_400_YEARS 146097

static bool is_leap(int32_t year) {
  /* A century is a multiple of 400 if it is one of 16. */
  return (year & 3) == 0 && ((year & 15) == 0 || year % 100 != 0);
}

/* In the year before the first of a month, from 1 to 13. */
static APART int32_t days_before(int32_t year, int32_t month) {
  static const int16_t days[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
  // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): the month is in range.
  return days[month - 1] + (month > 2 && is_leap(year));
}

static int32_t days_in(int32_t year, int32_t month) {
  return days_before(year, month + 1) - days_before(year, month);
}

/* Gives 0, which no part of a date may be, if the bytes are not all digits. */
ALWAYS_INLINE int32_t read_part(const uint8_t *text, uint32_t bytes) {
  int32_t part = 0;
  do {
    uint8_t digit = *text++ - '0';
    if (digit > 9) {
      return 0;
    }
    part = 10 * part + digit;
  } while (--bytes != 0);
  return part;
}

bool read_date(struct date *date, const struct value *text) {
  const uint8_t *at = text->text;
  if (text->length != DATE_BYTES || at[4] != '-' || at[7] != '-') {
    return false;
  }
  *date = (struct date){read_part(at, 4), read_part(at + 5, 2), read_part(at + 8, 2)};
  return date->year != 0 && date->month != 0 && date->month <= 12 && date->day != 0 &&
         (date->day <= 28 || date->day <= days_in(date->year, date->month));
}

static COMPACT void write_date(struct value *to, const struct date *date) {
  uint8_t spelled[UNITS_DIGITS];
  /* The 1 in front keeps the year's zeros. */
  set_integer(to, ((10000 + date->year) * 100 + date->month) * 100 + date->day);
  const uint8_t *digit = spell_units(to, spelled + UNITS_DIGITS) + 1;
  uint8_t *out = room_after(to);
  set_text(to, out, DATE_BYTES);
  for (uint32_t n = 0; n < DATE_BYTES; n++) {
    *out++ = n == 4 || n == 7 ? '-' : *digit++;
  }
}

COMPACT int32_t day_number(const struct date *date) {
  int32_t years = date->year - 1;
  int32_t centuries = years / 100;
  return 365 * years + (years >> 2) - centuries + (centuries >> 2) +
         days_before(date->year, date->month) + date->day - 1;
}

COMPACT void add_days(struct value *to, const struct date *date, int32_t days) {
  int32_t number = day_number(date) + days;
  if (number < 0 || number > LAST_DAY) {
    to->form = FORM_NULL;
    return;
  }
  /* The guesses at the year and the month are each right, or one too many. */
  struct date found = {(number + 2) * 400 / DAYS_IN_400_YEARS + 1, 1, 1};
  while ((days = number - day_number(&found)) < 0) {
    found.year--;
  }
  found.month = (days >> 5) + 2;
  while (days < days_before(found.year, found.month)) {
    found.month--;
  }
  found.day = days - days_before(found.year, found.month) + 1;
  write_date(to, &found);
}

COMPACT void add_months(struct value *to, const struct date *date, int32_t months) {
  months += 12 * date->year + date->month - 1;
  struct date found = {months / 12, months % 12 + 1, date->day};
  if (found.year < 1 || found.year > LAST_YEAR) {
    to->form = FORM_NULL;
    return;
  }
  int32_t last = days_in(found.year, found.month);
  found.day = found.day < last ? found.day : last;
  write_date(to, &found);
}
