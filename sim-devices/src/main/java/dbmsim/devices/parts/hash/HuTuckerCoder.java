package dbmsim.devices.parts.hash;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import dbmsim.core.machine.Cost;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Frequency;
import java.util.List;

/**
 * Berkovich's method (Shin and Meltzer, survey, section 3.10): the characters' Hu-Tucker codes are
 * strung together, cut into pieces as long as an address, and folded. Coder n of a family cuts
 * pieces n bits longer.
 *
 * <p>The survey's table has only letters and the space. Here the digits take the codes of a to j,
 * and any other byte that of the letter at its remainder by 26.
 */
final class HuTuckerCoder implements HashCoder {
  private static final Quote QUOTE = new Quote(128, 399);
  private static final String SPACE = "000";
  private static final List<String> LETTERS =
      Splitter.on(' ')
          .splitToList(
              "0010 001100 001101 00111 010 01100 01101 0111 1000 1001000 1001001 100101 10011"
                  + " 1010 1011 110000 110001 11001 1101 1110 111100 111101 111110 11111100"
                  + " 11111101 1111111");

  private final int piece;
  private final int mask;

  @Type(name = "hu-tucker", doc = "The characters' Hu-Tucker codes, folded.")
  record Method() implements SurveyMethod {
    @Override
    public HashCoder coder(int member, int bits) {
      return new HuTuckerCoder(member, bits);
    }
  }

  HuTuckerCoder(int member, int bits) {
    piece = bits + member;
    mask = (1 << bits) - 1;
  }

  @Override
  public int address(byte[] key) {
    int folded = 0;
    int place = 0;
    for (byte character : key) {
      String code = codeOf(Ascii.toLowerCase((char) Byte.toUnsignedInt(character)));
      for (int i = 0; i < code.length(); i++) {
        folded ^= (code.charAt(i) & 1) << (piece - 1 - place++ % piece);
      }
    }
    return folded & mask;
  }

  private static String codeOf(char character) {
    if (character >= 'a' && character <= 'z') {
      return LETTERS.get(character - 'a');
    } else if (character >= '0' && character <= '9') {
      return LETTERS.get(character - '0');
    }
    return character == ' ' ? SPACE : LETTERS.get(character % LETTERS.size());
  }

  @Override
  public long latency(Frequency clock) {
    return QUOTE.cycles();
  }

  @Override
  public Cost cost() {
    return Cost.ofGates(QUOTE.gates());
  }
}
