/*
 * The right to use devices, held in one of three ways: through a broker; by taking a console, as
 * its user or as root; or, with no right to the console, by watching which one is on show.
 */
#ifndef SEAT_SEAT_H
#define SEAT_SEAT_H

#include "seat/broker.h"
#include "seat/guard.h"
#include "seat/keymap.h"

#include <rastrum/survey.h>

#include <poll.h>

struct seat {
    struct broker *broker;
    struct console console;
    struct switches switches;
    struct terminal terminal;
    struct guard guard;
    struct keymap keymap;
    int watch_fd;
    bool is_attached;
};

struct node {
    int fd;
    int broker_id; /* -1 if opened directly */
};

typedef void survey_report(void *data, const struct rastrum_device *device);

/* A seat that only opens nodes directly. */
void seat_init(struct seat *seat);

/* `flags` are the screen's. Without devices it has only the terminal, and no console. */
int seat_open(struct seat *seat, unsigned flags, bool has_devices, struct failure *failure);
void seat_close(struct seat *seat);

/* In a forked child: closes its descriptors, and changes nothing that the parent would see. */
void seat_abandon(struct seat *seat);

/* Follows the console from now on, for the display that shows it. */
int seat_attach(struct seat *seat, struct failure *failure);

/* For fbdev, where text and picture share memory. Does nothing without the right. */
int seat_hide_text(struct seat *seat, struct failure *failure);

/* What to poll for switches. One that is not in use is -1. */
#define SEAT_FDS 3
void seat_fds(const struct seat *seat, struct pollfd fds[SEAT_FDS]);

/* Reads those descriptors. False if the seat is lost for good. */
bool seat_dispatch(struct seat *seat);
bool seat_is_active(const struct seat *seat);

/* Every device is closed, so a waiting switch may go ahead. */
void seat_allow_switch(struct seat *seat);

/* False without the right to ask for one. */
bool seat_switch(struct seat *seat, int console);

/* The console's, read when it is first needed after seat_forget_keymap(). */
const struct keymap *seat_keymap(struct seat *seat);
void seat_forget_keymap(struct seat *seat);

/* Non-blocking, for reading and writing. False with errno set on failure. */
bool seat_open_node(struct seat *seat, const char *path, struct node *node);
void seat_close_node(struct seat *seat, struct node *node);

/* A device record in which every string is empty. */
struct rastrum_device survey_blank(enum rastrum_device_kind kind, const char *path);
void seat_survey(survey_report *report, void *data);

#endif
