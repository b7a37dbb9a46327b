package dbmsim.configs.inspect.explain;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Applicability;
import dbmsim.configs.input.yaml.Declaration;
import dbmsim.core.kernel.Reason;
import dbmsim.core.param.Governor;
import dbmsim.core.unit.Quantity;
import dbmsim.core.unit.Size;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns what devices declare to govern their time into the keys of one machine. */
final class Governors {
  private final Applicability applicability;
  private final List<Applicability.Use> mattering;
  private final IdentityHashMap<Object, String> keysOfValues = new IdentityHashMap<>();

  Governors(MachineSpec machine) {
    applicability = new Applicability(machine.design(), machine.catalog());
    // A section's times come before its type, which is the more drastic thing to change.
    mattering =
        applicability.uses().stream()
            .filter(use -> !applicability.isIdle(use))
            .sorted(Comparator.comparing(use -> use.declaration().isChooser()))
            .toList();
    index(machine.design(), "");
  }

  /** The keys, without those that cannot matter on this machine. */
  ImmutableList<String> keysOf(Reason reason) {
    return reason.governors().stream().flatMap(this::keysOf).distinct().collect(toImmutableList());
  }

  Stream<String> keysOf(Governor governor) {
    return named(governor).stream()
        .flatMap(key -> mattering.stream().filter(use -> isMeant(use, key)))
        .map(Applicability.Use::key);
  }

  /** The value as a machine file has it. */
  String valueOf(String key) {
    return applicability.use(key).flatMap(applicability::value).orElseThrow().asText();
  }

  private Optional<String> named(Governor governor) {
    if (governor instanceof Governor.Value held) {
      return Optional.ofNullable(keysOfValues.get(held.value()));
    } else if (governor instanceof Governor.Member member) {
      return Optional.ofNullable(keysOfValues.get(member.section()))
          .map(section -> section + "." + member.key());
    }
    return Optional.of(((Governor.Key) governor).key());
  }

  private static boolean isMeant(Applicability.Use use, String key) {
    Declaration parameter = use.declaration();
    boolean isTimeOrRate =
        parameter.kind() == Declaration.Kind.QUANTITY && parameter.type() != Size.class;
    return use.key().equals(key)
        || (use.key().startsWith(key + ".") && (isTimeOrRate || parameter.isChooser()));
  }

  private void index(Object record, String prefix) {
    for (Declaration member : Declaration.of(record.getClass())) {
      Object value = member.valueIn(record);
      if (member.kind() == Declaration.Kind.SECTION) {
        keysOfValues.put(value, prefix + member.key());
        index(value, prefix + member.key() + ".");
      } else if (value instanceof Quantity) {
        keysOfValues.put(value, prefix + member.key());
      }
    }
  }
}
