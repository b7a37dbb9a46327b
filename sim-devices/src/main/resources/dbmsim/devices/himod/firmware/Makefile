# Builds host.elf, the program of every 68030 in HIMOD's family. `make OPT=-O0` leaves it unoptimised.
# Debian and Ubuntu have the compiler in the package gcc-m68k-linux-gnu.
CROSS = m68k-linux-gnu-
OPT = -O2
CFLAGS = -std=gnu11 -m68030 -msoft-float $(OPT) -Wall -Wextra -Werror \
	-ffreestanding -fno-pic -fno-stack-protector -fno-asynchronous-unwind-tables -fno-ident
LDFLAGS = -nostdlib -static -T firmware.ld -Wl,--build-id=none,--no-warn-rwx-segments,-z,noexecstack
SOURCES = $(sort $(wildcard *.S *.c))

# It takes a few seconds, so it is always built afresh, and a change of OPT is never missed.
.PHONY: host.elf
host.elf:
	$(CROSS)gcc $(CFLAGS) $(LDFLAGS) -o $@ $(SOURCES)
