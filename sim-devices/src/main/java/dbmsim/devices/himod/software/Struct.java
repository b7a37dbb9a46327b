package dbmsim.devices.himod.software;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import dbmsim.core.plan.Key;
import dbmsim.core.relation.Column;
import dbmsim.devices.parts.m68k.Memory;

/** One of the firmware's C structures, put together member by member in the order of its header. */
final class Struct {
  private enum FieldType {
    TEXT,
    INT32,
    INT64,
    DECIMAL
  }

  private final ByteArrayDataOutput bytes = ByteStreams.newDataOutput();

  Struct add(int word) {
    bytes.writeInt(word);
    return this;
  }

  /** Adds a constant of a Java enum that lists its constants as the C enum does. */
  @SuppressWarnings("EnumOrdinal")
  Struct add(Enum<?> constant) {
    return add(constant.ordinal());
  }

  /** Adds a {@code struct field}, whose offset counts the tuple's link. */
  Struct add(Column field) {
    FieldType type =
        switch (field.type()) {
          case TEXT -> FieldType.TEXT;
          case DECIMAL -> FieldType.DECIMAL;
          case INT -> field.width() == Memory.WORD ? FieldType.INT32 : FieldType.INT64;
        };
    return add(type).add(Memory.WORD + field.offset()).add(field.width());
  }

  /** Adds a {@code struct key}, and writes the fields to which it points. */
  Struct add(Key key, Memory memory) {
    Struct fields = new Struct();
    key.fields().forEach(fields::add);
    return add(key.fields().size()).add(fields.writeTo(memory));
  }

  Struct addLong(long value) {
    bytes.writeLong(value);
    return this;
  }

  /** Adds characters, and zero bytes up to the end of a word. */
  Struct addText(byte[] text) {
    bytes.write(text);
    bytes.write(new byte[Math.floorMod(-text.length, Memory.WORD)]);
    return this;
  }

  /** Allocates room for the structure, writes it there and gives its address. */
  int writeTo(Memory memory) {
    byte[] all = bytes.toByteArray();
    int address = memory.allocate(all.length);
    memory.write(address, all, 0, all.length);
    return address;
  }
}
