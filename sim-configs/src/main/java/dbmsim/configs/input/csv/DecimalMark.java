package dbmsim.configs.input.csv;

import dbmsim.configs.input.io.Limits;
import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.util.Optional;

/** The two ways to write 1234.5, each of which may group digits with the other's mark. */
enum DecimalMark {
  POINT,
  COMMA;

  Spelling spelling() {
    return this == POINT ? Spelling.POINT : Spelling.COMMA;
  }

  /** The number that a cell spells with this mark, if it spells one. */
  Optional<BigDecimal> parse(String cell) {
    return cell.length() > Limits.NUMBER_LENGTH ? Optional.empty() : spelling().parse(cell);
  }
}
