#include "cli/listener.h"

#include "drawing/stream.h"

#include <errno.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#define MAX_FRAME_SHAPES 50000
#define MAX_FRAME_BYTES ((size_t)8 << 20)

/* In seconds. A turn ends at the first line or frame that ends after this. */
#define TURN 0.005

/* After this many, a client's errors go only to itself, so that it cannot fill the log. */
#define MOST_LOGGED 10

struct client {
    int fd;
    struct line_reader reader;
    struct stream stream;
    int errors;
    bool is_readable, has_hung_up;
    bool has_lines;   /* that were read and not yet taken */
    bool has_ended;   /* it may still be listening */
    bool is_dropping; /* the rest of a frame that is too large */
};

/* A client that has stopped reading loses lines; it must not hold up the rest. */
static void send_line(int fd, const char *line)
{
    send(fd, line, strlen(line), MSG_DONTWAIT | MSG_NOSIGNAL);
}

static void tell_problem(void *data, const struct problem *problem)
{
    struct client *client = data;
    char line[sizeof problem->text + 32];

    snprintf(line, sizeof line, "error %ld %s\n", problem->line, problem->text);
    send_line(client->fd, line);
    if (client->errors < MOST_LOGGED) {
        client->errors++;
        problem_print(problem, client->stream.name);
    }
}

static void drop_client(struct listener *listener, int place)
{
    struct client *client = listener->clients[place];

    buttons_forget(&listener->viewer->buttons, &client->stream);
    close(client->fd);
    line_reader_finish(&client->reader);
    stream_finish(&client->stream);
    free(client);
    listener->clients[place] = NULL;
}

static void accept_client(struct listener *listener)
{
    const int fd = accept4(listener->socket, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
    int place = 0;

    if (fd < 0)
        return;
    while (place < MAX_CLIENTS && listener->clients[place])
        place++;

    struct client *client = place < MAX_CLIENTS ? calloc(1, sizeof *client) : NULL;
    if (!client || epoll_ctl(listener->fd, EPOLL_CTL_ADD, fd,
                             &(struct epoll_event){EPOLLIN, {.ptr = client}}) != 0) {
        send_line(fd, "error 0 the limit of 32 clients is reached; try again when one has left\n");
        close(fd);
        free(client);
        return;
    }
    client->fd = fd;
    viewer_begin_stream(listener->viewer, &client->stream, listener->path, true);
    client->stream.tell = tell_problem;
    client->stream.listener = client;
    listener->clients[place] = client;
}

static void take_line(struct listener *listener, struct client *client, const char *line,
                      struct problem *problem)
{
    struct stream *stream = &client->stream;
    struct statement statement;

    if (!stream_add(stream, line, &statement, problem) ||
        !viewer_obey(listener->viewer, &statement, problem))
        tell_problem(client, problem);
    if (!client->is_dropping && (stream->shapes.count - stream->complete > MAX_FRAME_SHAPES ||
                                 stream_unfinished_bytes(stream) > MAX_FRAME_BYTES)) {
        complain(problem,
                 "this frame is dropped: it is past the limit of %d shapes, or 8 MiB of numbers "
                 "and text; say `present` sooner",
                 MAX_FRAME_SHAPES);
        tell_problem(client, problem);
        client->is_dropping = true;
    }
    if (client->is_dropping)
        stream_drop_unfinished(stream);
    client->is_dropping &= statement.kind != STATEMENT_PRESENT;
}

static void take_lines(struct listener *listener, struct client *client, double deadline)
{
    struct problem problem;
    enum line_status status;
    char *line;

    if (!client->has_lines && !line_reader_fill(&client->reader, client->fd))
        line_reader_feed(&client->reader, NULL, 0);
    do {
        status = line_reader_next(&client->reader, &line, &problem);
        if (status == LINE_BAD)
            tell_problem(client, &problem);
        else if (status == LINE_READY)
            take_line(listener, client, line, &problem);
    } while (status <= LINE_BAD && app_now() < deadline);
    client->has_lines = status <= LINE_BAD;
    client->has_ended = status == LINE_END;
    if (client->has_ended)
        epoll_ctl(listener->fd, EPOLL_CTL_MOD, client->fd,
                  &(struct epoll_event){0, {.ptr = client}});
}

static bool has_frames(const struct client *client)
{
    return client->stream.painted < client->stream.complete;
}

/* It is not read while its frames wait, so a flood slows only itself. */
static void serve_client(struct listener *listener, struct client *client)
{
    struct app *app = &listener->viewer->app;
    const double deadline = app_now() + TURN;
    const size_t frames = client->stream.frames;

    if (!has_frames(client) && !client->has_ended && (client->is_readable || client->has_lines))
        take_lines(listener, client, deadline);
    if (client->stream.frames == frames && !has_frames(client))
        return;
    do
        stream_paint(&client->stream, rastrum_screen_picture(app->screen),
                     stream_next_frame_end(&client->stream));
    while (has_frames(client) && app_now() < deadline + TURN);
    stream_forget(&client->stream);
    app_note_news(app, 0);
    rastrum_screen_request_frame(app->screen);
}

void listener_serve(struct listener *listener)
{
    struct epoll_event events[MAX_CLIENTS + 2];
    const int count = epoll_wait(listener->fd, events, (int)COUNT_OF(events), 0);
    bool has_backlog = false;
    eventfd_t ignored;

    for (int i = 0; i < count; i++) {
        struct client *client = events[i].data.ptr;

        if (client) {
            client->is_readable = true;
            client->has_hung_up = events[i].events & (EPOLLHUP | EPOLLERR);
        }
    }
    for (int place = 0; place < MAX_CLIENTS; place++) {
        struct client *client = listener->clients[place];

        if (!client)
            continue;
        serve_client(listener, client);
        client->is_readable = false;
        has_backlog |= client->has_lines || has_frames(client);
        if (client->has_ended && client->has_hung_up && !has_frames(client))
            drop_client(listener, place);
    }
    accept_client(listener);
    if (has_backlog)
        eventfd_write(listener->backlog_fd, 1);
    else
        eventfd_read(listener->backlog_fd, &ignored);
}

void listener_report(struct listener *listener, const struct rastrum_event *event,
                     const struct button *clicked)
{
    char lines[EVENT_LINES_SIZE];

    for (int place = 0; place < MAX_CLIENTS; place++) {
        const struct client *client = listener->clients[place];

        if (client &&
            viewer_describe(listener->viewer, event, client->stream.parser.page,
                            clicked && clicked->owner == &client->stream ? clicked : NULL, lines))
            send_line(client->fd, lines);
    }
}

/* One that nobody answers was left by a program that did not end by itself. */
static bool is_stale(const struct sockaddr_un *address)
{
    const int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    const bool is_refused = fd >= 0 &&
                            connect(fd, (const struct sockaddr *)address, sizeof *address) != 0 &&
                            errno == ECONNREFUSED;

    if (fd >= 0)
        close(fd);
    return is_refused;
}

int listener_open(struct listener *listener, struct viewer *viewer, const char *path)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    struct epoll_event readable = {EPOLLIN, {.ptr = NULL}};
    struct stat old;

    *listener = (struct listener){viewer, path, .fd = -1};
    if (!*path || strlen(path) >= sizeof address.sun_path)
        return failed("cannot listen on \"%s\": a socket's name has from 1 to %zu bytes", path,
                      sizeof address.sun_path - 1);
    memcpy(address.sun_path, path, strlen(path));
    if (lstat(path, &old) == 0 && !S_ISSOCK(old.st_mode))
        return failed(
            "cannot listen on %s: it is there already, and is not a socket; choose another name",
            path);
    if (lstat(path, &old) == 0 && !is_stale(&address))
        return failed("cannot listen on %s: another program does; stop it, or choose another name",
                      path);
    unlink(path);

    const mode_t mask = umask(0117);
    listener->socket = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    listener->backlog_fd = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC);
    listener->fd = epoll_create1(EPOLL_CLOEXEC);

    const bool is_open =
        bind(listener->socket, (const struct sockaddr *)&address, sizeof address) == 0 &&
        listen(listener->socket, SOMAXCONN) == 0 && lstat(path, &listener->file) == 0 &&
        epoll_ctl(listener->fd, EPOLL_CTL_ADD, listener->socket, &readable) == 0 &&
        epoll_ctl(listener->fd, EPOLL_CTL_ADD, listener->backlog_fd, &readable) == 0;
    umask(mask);
    return is_open ? 0 : failed("cannot listen on %s: %s", path, strerror(errno));
}

void listener_close(struct listener *listener)
{
    struct stat now;

    if (!listener->path || listener->fd < 0)
        return;
    for (int place = 0; place < MAX_CLIENTS; place++) {
        if (listener->clients[place])
            drop_client(listener, place);
    }
    if (lstat(listener->path, &now) == 0 && now.st_ino == listener->file.st_ino)
        unlink(listener->path);
    close(listener->socket);
    close(listener->backlog_fd);
    close(listener->fd);
}
