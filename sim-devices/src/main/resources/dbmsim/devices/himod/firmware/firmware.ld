/* The first 4 KiB stay empty, so that following a null pointer is a bus error. */
ENTRY(_start)
SECTIONS {
  . = 0x1000;
  .text : { *(.text .text.*) }
  /* The linker puts the section of each STATE here, after the other code. */
  .rodata : { *(.rodata .rodata.*) }
  .data : { *(.data .data.*) }
  .bss : { *(.bss .bss.* COMMON) }
  /DISCARD/ : { *(.comment .note.* .eh_frame .gnu.attributes) }
}
