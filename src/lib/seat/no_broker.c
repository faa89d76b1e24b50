/* Stands in for broker.c in a build without libseat. With no broker, only the first is called. */
#include "seat/broker.h"

#include <stddef.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

bool broker_is_likely(void)
{
    return false;
}

struct broker *broker_open(void)
{
    return NULL;
}

void broker_close(struct broker *broker)
{
}

int broker_fd(struct broker *broker)
{
    return -1;
}

bool broker_dispatch(struct broker *broker)
{
    return false;
}

bool broker_is_active(const struct broker *broker)
{
    return false;
}

bool broker_misses_switches(const struct broker *broker)
{
    return false;
}

void broker_tell_of_switch(struct broker *broker)
{
}

void broker_allow_switch(struct broker *broker)
{
}

void broker_switch(struct broker *broker, int console)
{
}

int broker_open_device(struct broker *broker, const char *path, int *id)
{
    *id = -1;
    return -1;
}

void broker_close_device(struct broker *broker, int id)
{
}
