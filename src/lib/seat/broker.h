/* seatd or logind, through libseat: it opens devices for a user, and runs the console itself. */
#ifndef SEAT_BROKER_H
#define SEAT_BROKER_H

#include <stdbool.h>

struct broker;

/* Whether one may be running. Only then may it be opened. */
bool broker_is_likely(void);

/* NULL if none answers, or if libseat was not built in. */
struct broker *broker_open(void);
void broker_close(struct broker *broker);
int broker_fd(struct broker *broker);

/* False once the broker has gone. */
bool broker_dispatch(struct broker *broker);
bool broker_is_active(const struct broker *broker);

/* libseat up to 0.8 reports logind's switches only while it holds a DRM card, so the caller must
 * watch the console and tell of each. Such a broker counts as active between them. */
bool broker_misses_switches(const struct broker *broker);
void broker_tell_of_switch(struct broker *broker);

/* After a switch away was announced, says that every device is closed. */
void broker_allow_switch(struct broker *broker);
void broker_switch(struct broker *broker, int console);

/* A descriptor, or -1 with errno set. `id` is for closing. */
int broker_open_device(struct broker *broker, const char *path, int *id);
void broker_close_device(struct broker *broker, int id);

#endif
