package example;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Resource;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.param.ParameterException;
import dbmsim.core.signal.Signal;
import dbmsim.devices.grace.processing.Grouper;
import dbmsim.devices.parts.bank.Tuple;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/**
 * A memory that compares a key with all of its words at once, one bit after another. A key that
 * matches no word is stored in the next, which takes as long again.
 */
final class AssociativeArray implements Grouper {
  private final Map<ByteBuffer, Integer> words = new HashMap<>();
  private final long wordBytes;
  private final long bitCycles;
  private final Resource array;
  private final State matching;
  private final State storing;
  private final Signal used;
  private final Counter matches;

  AssociativeArray(Scope scope, AssociativeProcessor parameters) {
    wordBytes = parameters.wordSize().bytes();
    bitCycles = parameters.bitTime().cycles(scope.clock());
    array = new Resource(scope);
    matching = array.busy("matching", "finds the word that holds a key");
    storing = array.busy("storing", "finds no word for a key, and stores it");
    matching.governedBy(parameters.bitTime());
    storing.governedBy(parameters.bitTime());
    used = scope.number("used", parameters.words(), "The words that hold a key.");
    matches = scope.counter("matches", "tuples", "Tuples whose key was in the array already.");
  }

  @Override
  public void begin(int tuples, Comparator<Tuple> order) {
    words.clear();
    used.set(0);
  }

  @Override
  public Step step(Tuple in) {
    byte[] key = in.key();
    if (key.length > wordBytes) {
      throw new ParameterException("processors.word_size", "a key has " + key.length + " bytes");
    }
    long pass = 8L * key.length * bitCycles;
    Integer word = words.putIfAbsent(ByteBuffer.wrap(key), words.size());
    if (word != null) {
      matches.increment();
      array.occupy(matching, pass);
      return Step.toEntry(in, word, pass);
    }
    used.set(words.size());
    array.occupy(storing, 2 * pass);
    in.tell(array.name(), "stores its key in a free word");
    return Step.toEntry(in, words.size() - 1, 2 * pass);
  }
}
