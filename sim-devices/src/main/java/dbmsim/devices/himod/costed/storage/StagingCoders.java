package dbmsim.devices.himod.costed.storage;

import com.google.common.collect.ImmutableList;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.plan.Key;
import dbmsim.core.signal.Signal;
import dbmsim.devices.himod.costed.Cpu;
import dbmsim.devices.himod.costed.Instruction;
import dbmsim.devices.himod.costed.Operands;
import dbmsim.devices.himod.storage.HafParameters;
import dbmsim.devices.parts.hash.HashingUnit;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Arrays;

/**
 * The hash coders with which a HAF decides where a tuple goes. All hash its key at once. Coder 0
 * chooses the HAF that owns the tuple, and coder n chooses its subset file when it is split for the
 * nth time.
 */
final class StagingCoders {
  private final ImmutableList<HashingUnit> units;
  private final State hashing;
  private final Signal addressSignal;
  private byte[] register = new byte[0];
  private byte[] characters = new byte[0];

  StagingCoders(Scope scope, ImmutableList<HashingUnit> units, State hashing) {
    this.units = units;
    this.hashing = hashing;
    addressSignal =
        scope.number(
            "address",
            HafParameters.STAGING_ADDRESSES - 1L,
            "The staging hash address that was read last.");
  }

  /** Makes room for the characters of these keys. */
  void prepare(Operands operands) {
    register =
        new byte[Math.max(operands.sourceKey().maxLength(), operands.targetKey().maxLength())];
  }

  /** Moves a key to the coders a word at a time, and waits for them. */
  void load(Cpu cpu, Key key, byte[] bytes, int record) {
    characters = Arrays.copyOf(register, key.extract(bytes, record, register));
    cpu.doing(hashing);
    cpu.execute(Instruction.COPY, (characters.length + Memory.WORD - 1) / Memory.WORD);
    cpu.stall((int) units.get(0).cycles(characters));
    cpu.execute(Instruction.LOAD); // the address
  }

  int address(int coder) {
    int address = units.get(coder).bucket(characters);
    addressSignal.set(address);
    return address;
  }
}
