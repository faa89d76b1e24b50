#include "display/hotplug.h"

#include "seat/system.h"

#include <errno.h>
#include <linux/netlink.h>
#include <string.h>
#include <sys/socket.h>

int hotplug_open(void)
{
    const struct sockaddr_nl from_kernel = {.nl_family = AF_NETLINK, .nl_groups = 1};
    int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);

    if (fd >= 0 && bind(fd, (const struct sockaddr *)&from_kernel, sizeof from_kernel) != 0)
        close_fd(&fd);
    return fd;
}

bool hotplug_read(int fd)
{
    char message[1024];
    bool concerns_display = false;

    for (;;) {
        ssize_t length = recv(fd, message, sizeof message - 1, 0);

        if (length < 0)
            return concerns_display || errno == ENOBUFS;
        /* The first string is ACTION@DEVPATH. */
        message[length] = '\0';
        concerns_display |= strstr(message, "/drm/card") || strstr(message, "/graphics/fb");
    }
}
