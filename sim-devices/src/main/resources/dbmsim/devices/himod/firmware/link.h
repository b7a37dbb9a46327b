/*
 * The driver of LinkPort.java, by which a processor sends messages to others and receives theirs.
 *
 * A message is a tag word and then a record. The port puts the messages that arrive end to end into
 * a window of memory, so each lies there like a tuple, with its tag in the place of the link.
 */
#ifndef LINK_H
#define LINK_H

#include "machine.h"

struct port {
  volatile uint32_t to; /* The number of the receiver's port. */
  volatile uint32_t tag;
  const uint32_t *volatile record;
  volatile uint32_t words;         /* Writing this sends the message. */
  uint32_t *volatile limit;        /* The end of the window. */
  uint32_t *volatile arrived;      /* The end of the messages. Writing it opens a window there. */
  const volatile uint32_t refused; /* The bytes of a message that did not fit, or 0. */
};

/* The record must stay as it is, and nothing more be sent, until the port signals "sent". */
static inline void port_send(struct port *port, uint32_t to, uint32_t tag, const uint32_t *record,
                             uint32_t words) {
  __asm__ volatile("" : : : "memory");
  port->to = to;
  port->tag = tag;
  port->record = record;
  port->words = words;
}

/* A port's messages. Whoever has dealt with the one at `next` moves that past it. */
struct inbox {
  uint32_t *next;
  uint32_t *end;
  struct port *port;
  uint32_t bytes;          /* Of a window. */
  uint32_t *window;        /* Either this one is used again and again, */
  struct processor *owner; /* or each is taken from this one's heap, and the messages stay. */
};

bool inbox_refill(struct inbox *inbox);

/* Whether a message lies at `next`. If not, the port signals "arrived" when it is worth asking. */
static inline bool inbox_has_message(struct inbox *inbox) {
  return inbox->next != inbox->end || inbox_refill(inbox);
}

#endif
