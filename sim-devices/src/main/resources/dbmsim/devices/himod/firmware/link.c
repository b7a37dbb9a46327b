/* Keeping a port supplied with room. */
#include "link.h"

static APART void open_window(struct inbox *inbox, uint32_t message_bytes) {
  uint32_t bytes = inbox->bytes;
  if (inbox->owner != NULL) {
    bytes += message_bytes - bytes % message_bytes; /* So that equal messages leave no gap. */
    inbox->window = allocate(inbox->owner, bytes);
  }
  inbox->next = inbox->end = inbox->window;
  inbox->port->limit = inbox->window + bytes / 4;
  inbox->port->arrived = inbox->window;
}

bool inbox_refill(struct inbox *inbox) {
  /* In this order: nothing arrives after a refusal, so no message is left in the old window. */
  uint32_t refused = inbox->port->refused;
  inbox->end = inbox->port->arrived;
  if (inbox->next != inbox->end) {
    forget_cached_data();
    return true;
  }
  if (refused != 0) {
    open_window(inbox, refused);
  }
  return false;
}
