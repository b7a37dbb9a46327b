package dbmsim.configs.input.generate;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Familiar given names in alphabetical order. The earlier in the list below, the commoner. */
final class GivenNames {
  private static final String BY_POPULARITY =
      """
      John Mary David James Robert Susan Michael Anne Carol William Daniel Linda Karen Thomas
      Barbara Joseph Elizabeth Richard Charles Andrew Helen George Paul Donna Edward Jennifer Mark
      Frank Brian Patricia Steven Kenneth Alice Laura Christopher Gary Dorothy Nancy Ruth Jose
      Anthony Betty Henry Margaret Sarah Eric Kevin Catherine Deborah Timothy Janet Lisa Ronald
      Amy Frances Gloria Carl Jeffrey Maria Peter Sandra Bruce Diane Harold Virginia Albert Emily
      Kathleen Larry Rebecca Scott Joyce Christine Douglas Walter Arthur Irene Matthew Teresa
      Benjamin Gregory Julia Cynthia Dennis Evelyn Raymond Samuel Angela Keith Louise Martha
      Nicholas Pamela Fred Howard Jack Brenda Carlos Denise Victor Alan Eugene Grace Jane Lawrence
      Melissa Rose Sharon Philip Oscar Tina Beverly Craig Doris Kim Ian Alexander Jonathan Wayne
      Ellen Glenn Hannah Clara Leonard Martin Norma Roger Stanley Anita Bernard Dale Florence Joan
      Kelly Chen Manuel Rachel Sylvia Theodore Yvonne Ahmed Edith Gerald Hiroshi Jacqueline Luis
      Carmen Darlene Bonnie Michelle Neil Olga Priya Ralph Simon Vincent Adam Elaine Felix Isaac
      Judith Kurt Lucy Colin Dmitri Monica Ramon Sophia Tracy Wendy Aaron Beatrice Cecilia Dolores
      Ernest Gordon Hugh Jerome Katrina Lillian Mohammed Natalie Owen Pedro Quentin Rita Sergio
      Tanya Ursula Valerie Xavier Zoe Abigail Boris Connie Duncan Esther Fatima Gail Hazel Ingrid
      Javier Kenji Leon Miriam Nora Omar Penelope Russell Stella Trevor Vera Wei Yusuf Zachary
      """;

  static final NameTable TABLE = table();

  private GivenNames() {}

  private static NameTable table() {
    Map<String, Double> weights = new TreeMap<>();
    for (String name : NameTable.words(BY_POPULARITY)) {
      // Assumed: the commonest name has about 2% of the people.
      weights.put(name, 1.0 / (weights.size() + 20));
    }
    return new NameTable(
        List.copyOf(weights.keySet()),
        weights.values().stream().mapToDouble(Double::doubleValue).toArray());
  }
}
