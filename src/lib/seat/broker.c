#include "seat/broker.h"

#include <libseat.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

struct broker {
    struct libseat *seat;
    bool is_active, is_leaving, is_logind;
};

static void on_enable(struct libseat *seat, void *data)
{
    (void)seat;
    ((struct broker *)data)->is_active = true;
}

static void on_disable(struct libseat *seat, void *data)
{
    struct broker *broker = data;

    (void)seat;
    broker->is_active = false;
    broker->is_leaving = true;
}

/* With no daemon to find, libseat would fork one of its own, which needs root. */
bool broker_is_likely(void)
{
    return getenv("SEATD_SOCK") || getenv("LIBSEAT_BACKEND") || getenv("XDG_SEAT") ||
           access("/run/seatd.sock", W_OK) == 0;
}

static bool is_system_bus(int fd)
{
    struct sockaddr_un peer = {0};
    socklen_t size = sizeof peer - 1;

    return getpeername(fd, (struct sockaddr *)&peer, &size) == 0 &&
           strstr(peer.sun_path, "system_bus_socket");
}

struct broker *broker_open(void)
{
    static const struct libseat_seat_listener listener = {on_enable, on_disable};
    struct broker *broker = calloc(1, sizeof *broker);

    if (!broker)
        return NULL;
    /* Before 0.8, libseat's prototype lacks the const. */
    broker->seat = libseat_open_seat((struct libseat_seat_listener *)&listener, broker);
    for (int tries = 0; broker->seat && !broker->is_active && tries < 10; tries++)
        libseat_dispatch(broker->seat, 200);
    if (broker->is_active) {
        broker->is_logind = is_system_bus(broker_fd(broker));
        return broker;
    }
    broker_close(broker);
    return NULL;
}

void broker_close(struct broker *broker)
{
    if (broker->seat)
        libseat_close_seat(broker->seat);
    free(broker);
}

int broker_fd(struct broker *broker)
{
    return libseat_get_fd(broker->seat);
}

bool broker_dispatch(struct broker *broker)
{
    return libseat_dispatch(broker->seat, 0) >= 0;
}

bool broker_is_active(const struct broker *broker)
{
    return (broker->is_active || broker->is_logind) && !broker->is_leaving;
}

bool broker_misses_switches(const struct broker *broker)
{
    return broker->is_logind;
}

void broker_tell_of_switch(struct broker *broker)
{
    broker->is_leaving = true;
}

void broker_allow_switch(struct broker *broker)
{
    if (broker->is_leaving)
        libseat_disable_seat(broker->seat);
    broker->is_leaving = false;
}

void broker_switch(struct broker *broker, int console)
{
    libseat_switch_session(broker->seat, console);
}

int broker_open_device(struct broker *broker, const char *path, int *id)
{
    int fd = -1;

    *id = libseat_open_device(broker->seat, path, &fd);
    return *id < 0 ? -1 : fd;
}

void broker_close_device(struct broker *broker, int id)
{
    libseat_close_device(broker->seat, id);
}
