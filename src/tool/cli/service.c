/* The one message of sd_notify(3) that is needed, which is not worth a link to libsystemd. */
#include "cli/service.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

void service_keep_open(int fd)
{
    const char *path = getenv("NOTIFY_SOCKET");
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    char text[] = "FDSTORE=1\nFDPOLL=0";
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof fd)] = {0};

    /* After a restart it has one already. */
    if (!path || strlen(path) >= sizeof address.sun_path || getenv("LISTEN_FDS"))
        return;
    memcpy(address.sun_path, path, strlen(path) + 1);
    if (*path == '@')
        *address.sun_path = '\0';

    struct msghdr message = {
        .msg_name = &address,
        .msg_namelen = (socklen_t)(offsetof(struct sockaddr_un, sun_path) + strlen(path)),
        .msg_iov = &(struct iovec){text, strlen(text)},
        .msg_iovlen = 1,
        .msg_control = control,
        .msg_controllen = sizeof control,
    };
    struct cmsghdr *header = (struct cmsghdr *)(void *)control;
    int sender = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);

    header->cmsg_len = CMSG_LEN(sizeof fd);
    header->cmsg_level = SOL_SOCKET;
    header->cmsg_type = SCM_RIGHTS;
    memcpy(CMSG_DATA(header), &fd, sizeof fd);
    if (sender >= 0) {
        sendmsg(sender, &message, MSG_NOSIGNAL);
        close(sender);
    }
}
