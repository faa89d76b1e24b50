/* The kernel's own announcements of displays that change. They need neither udev nor root. */
#ifndef DISPLAY_HOTPLUG_H
#define DISPLAY_HOTPLUG_H

#include <stdbool.h>

/* A descriptor to poll, or -1 where there are no announcements, as in some containers. */
int hotplug_open(void);

/* Reads all that has come. True if any of it may concern a display. */
bool hotplug_read(int fd);

#endif
