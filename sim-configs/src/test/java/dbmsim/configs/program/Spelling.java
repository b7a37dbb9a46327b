package dbmsim.configs.program;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brings Motorola's syntax, which we write, and MIT's, which objdump writes, to one spelling. It
 * looks only at text, and keeps every mnemonic, size, mode, register and number.
 */
final class Spelling {
  private static final String VALUE = "-?(?:0x)?\\p{XDigit}+";
  private static final Pattern NUMBER = Pattern.compile("(?<!\\w)-?(?:0x\\p{XDigit}+|\\d+)(?!\\w)");
  private static final Pattern RANGE = Pattern.compile("([da])(\\d)-([da])(\\d)");
  private static final Pattern WORD_IMMEDIATE = Pattern.compile("#0x(\\p{XDigit}{4})(?!\\w)");
  private static final Pattern INDEX = Pattern.compile("(\\w\\w)\\.([wl])(?:\\*(\\d))?");
  private static final Pattern INDIRECT =
      Pattern.compile("\\(\\[(.*?)](,\\w\\w:[wl:\\d]+)?(?:,(" + VALUE + "))?\\)");
  private static final Pattern BASED =
      Pattern.compile("(?<!@)\\((-?\\d\\w*)(?:,(a\\d|sp|z?pc)(?!:))?(,\\w\\w:[wl:\\d]+)?\\)");
  private static final Pattern PLAIN = Pattern.compile("(-?)\\((a\\d|sp)\\)");

  /** In these places objdump writes hexadecimal without its prefix. */
  private static final Pattern BARE_HEX =
      Pattern.compile(
          "(?<=@\\()(\\p{XDigit}+)(?=,|\\)@)|(?<=\\)@\\()(\\p{XDigit}+)|(?<=(?:zpc|["
              + " ,])@\\()(\\p{XDigit}+)");

  private Spelling() {}

  static String ofMotorola(String instruction) {
    String text = instruction.replaceFirst("^(\\w+)\\.", "$1").replace("bkpt #", "bkpt ");
    text =
        WORD_IMMEDIATE
            .matcher(text)
            .replaceAll(m -> "#" + (short) Integer.parseInt(m.group(1), 16));
    text =
        text.replaceAll("\\{(\\w+):(\\w+)}", ",$1,$2")
            .replaceFirst("^(bf.*),32(?!\\w)(?=(,d\\d)?$)", "$1,0");
    text = text.replaceAll("(?<=[\\d)]):", ",");
    text =
        INDEX
            .matcher(text)
            .replaceAll(
                m -> m.group(1) + ":" + m.group(2) + (m.group(3) == null ? "" : ":" + m.group(3)));
    text =
        INDIRECT
            .matcher(text)
            .replaceAll(
                m ->
                    "("
                        + m.group(1)
                        + ")@("
                        + (m.group(3) == null ? "0" : m.group(3))
                        + group(m, 2)
                        + ")");
    text = BASED.matcher(text).replaceAll(m -> group(m, 2) + "@(" + m.group(1) + group(m, 3) + ")");
    return common(PLAIN.matcher(text).replaceAll("$2@$1").replaceAll("\\((d\\d)\\)", "@($1)"));
  }

  /**
   * Both readings of objdump's text. It writes a lone displacement in decimal, but without any mark
   * in hexadecimal if it comes from an extension word of the full format.
   */
  static List<String> ofMit(String instruction) {
    String text = BARE_HEX.matcher(instruction.strip()).replaceAll("0x$0");
    return Stream.of("(?=\\d*[a-f]|\\d{6})", "")
        .map(surely -> text.replaceAll("(?<=@\\()" + surely + "\\p{XDigit}+\\)", "0x$0"))
        .map(reading -> common(reading.replace("%", "").replace("fp", "a6")))
        .toList();
  }

  private static String common(String instruction) {
    String text =
        RANGE
            .matcher(instruction.replace("sp", "a7"))
            .replaceAll(
                m ->
                    IntStream.rangeClosed(register(m, 1), register(m, 3))
                        .mapToObj(n -> (n < 8 ? "d" : "a") + n % 8)
                        .collect(Collectors.joining("/")));
    return NUMBER.matcher(text).replaceAll(m -> Integer.toString(number(m.group())));
  }

  private static int register(MatchResult match, int group) {
    return (match.group(group).equals("a") ? 8 : 0) + Integer.parseInt(match.group(group + 1));
  }

  private static int number(String text) {
    return new BigInteger(text.replace("0x", ""), text.contains("0x") ? 16 : 10).intValue();
  }

  private static String group(MatchResult match, int group) {
    return match.group(group) == null ? "" : match.group(group);
  }
}
