/* The table of vectors, and its handlers. */
#include "interrupts.h"

/*
 * A line stays up until its device is served, so a handler masks interrupts in the status word that
 * RTE restores. The processor's own exceptions have no vectors: dbmsim reports them as crashes.
 */
__asm__(".pushsection .rodata\n"
        ".balign 4\n"
        "vectors: .fill 64, 4, 0\n"
        ".irp line, 0, 1, 2, 3, 4, 5, 6, 7\n"
        "  .long on_line_\\line\n"
        "  .pushsection .text\n"
        "  .type on_line_\\line, @function\n"
        "  on_line_\\line:\n"
        "    moveq #\\line,%d0\n"
        "    or.w #0x0700,(%sp)\n"
        "    rte\n"
        "  .size on_line_\\line, . - on_line_\\line\n"
        "  .popsection\n"
        ".endr\n"
        ".popsection");

extern const uint32_t vectors[];

void interrupts_install(void) {
  __asm__ volatile("movec %0,%%vbr" : : "r"(vectors));
}
