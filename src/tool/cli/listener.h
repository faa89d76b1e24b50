/* `draw --listen`: many writers on a Unix socket, each with its own pen and its own frames. */
#ifndef CLI_LISTENER_H
#define CLI_LISTENER_H

#include "cli/draw.h"

#include <sys/stat.h>

#define MAX_CLIENTS 32

struct listener {
    struct viewer *viewer;
    const char *path;
    struct stat file;
    int fd; /* to poll */
    int socket, backlog_fd, timer_fd;
    uint64_t arrivals;
    struct client *clients[MAX_CLIENTS];
};

/* Returns 0, or the exit status after saying why. */
int listener_open(struct listener *listener, struct viewer *viewer, const char *path);
void listener_close(struct listener *listener);

/* Gives each client that has sent something a turn, and paints the frames that have ended. */
void listener_serve(struct listener *listener);

/* Tells every client of an event, and the owner of a button its news. */
void listener_report(struct listener *listener, const struct rastrum_event *event,
                     const struct button_news *news);

void listener_mark_fonts(const struct listener *listener);

#endif
