package dbmsim.devices.himod.costed;

import static dbmsim.devices.parts.m68k.CoprocessorInterface.BUSY;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.COME_AGAIN;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.COMMAND;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.CONDITION;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.FALSE;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.OPERAND;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.RESPONSE;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.TRANSFER_IN;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.TRANSFER_OUT;
import static dbmsim.devices.parts.m68k.CoprocessorInterface.TRUE;

import dbmsim.core.StalledException;
import dbmsim.devices.parts.m68k.CoprocessorInterface;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Locale;

/**
 * The processor's side of coprocessor instructions, which the MC68030 carries out in microcode. It
 * knows no command: it serves whatever primitives the coprocessor answers with.
 */
public final class CoprocessorDialogue {
  private static final int LENGTH = 0xFF;

  private final int id;
  private int register;
  private int word;
  private int operands;
  private int bytesLeft;
  private Routine ifTrue = Routine.HALT;
  private Routine ifFalse = Routine.HALT;

  /** A dialogue with coprocessor {@code id}, from 1 to 7. */
  public CoprocessorDialogue(int id) {
    this.id = id;
  }

  /** cpGEN: gives a command whose operands, in or out, lie at {@code effectiveAddress}. */
  public Routine general(int command, int effectiveAddress, Routine then) {
    operands = effectiveAddress;
    return prepare(COMMAND, command, then, then);
  }

  /** cpBcc: has the coprocessor test a condition. */
  public Routine branch(int condition, Routine whenTrue, Routine whenFalse) {
    return prepare(CONDITION, condition, whenTrue, whenFalse);
  }

  private Routine prepare(int firstRegister, int firstWord, Routine whenTrue, Routine whenFalse) {
    register = firstRegister;
    word = firstWord;
    ifTrue = whenTrue;
    ifFalse = whenFalse;
    return this::begin;
  }

  private Routine begin(Cpu cpu) {
    cpu.execute(Instruction.COPROCESSOR);
    cpu.writeCoprocessor(CoprocessorInterface.address(id, register), word);
    return readResponse(cpu);
  }

  private Routine readResponse(Cpu cpu) {
    cpu.readCoprocessor(CoprocessorInterface.address(id, RESPONSE));
    return this::serve;
  }

  private Routine serve(Cpu cpu) {
    int response = cpu.answer;
    bytesLeft = response & LENGTH;
    if (response == BUSY) {
      return begin(cpu);
    } else if ((response & ~LENGTH) == TRANSFER_IN) {
      for (; bytesLeft > 0; bytesLeft -= Memory.WORD, operands += Memory.WORD) {
        cpu.writeCoprocessor(CoprocessorInterface.address(id, OPERAND), cpu.read(operands));
      }
      return readResponse(cpu);
    } else if ((response & ~LENGTH) == TRANSFER_OUT) {
      return readOperand(cpu);
    } else if ((response & COME_AGAIN) != 0) {
      return readResponse(cpu);
    } else if (response == FALSE) {
      return ifFalse;
    } else if (response == TRUE
        || response == CoprocessorInterface.IDLE
        || response == CoprocessorInterface.RELEASE) {
      return ifTrue;
    }
    String cause =
        response == CoprocessorInterface.PROTOCOL_VIOLATION
            ? "a protocol violation"
            : "an exception";
    throw new StalledException(
        String.format(
            Locale.ROOT,
            "coprocessor %d answered $%04X with %s ($%04X)",
            id,
            word,
            cause,
            response));
  }

  private Routine readOperand(Cpu cpu) {
    cpu.readCoprocessor(CoprocessorInterface.address(id, OPERAND));
    return this::storeOperand;
  }

  private Routine storeOperand(Cpu cpu) {
    cpu.write(operands, cpu.answer);
    operands += Memory.WORD;
    bytesLeft -= Memory.WORD;
    return bytesLeft > 0 ? readOperand(cpu) : readResponse(cpu);
  }
}
