#include "cli/listener.h"

#include <errno.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <sys/un.h>
#include <unistd.h>

#define MAX_FRAME_SHAPES 50000
#define MAX_FRAME_BYTES ((size_t)8 << 20)

/*
 * While all clients together hold more than this, only small frames and the largest one are read.
 * If that one then sends nothing for some seconds while others wait, it is dropped.
 */
#define CROWDED_BYTES ((size_t)4 << 20)
#define SMALL_BYTES ((size_t)128 << 10)
#define STALLED_SECONDS 2

/* In seconds. A turn ends at the first line or frame that ends after this. */
#define TURN 0.005

/* After this many, a client's errors go only to itself, so that it cannot fill the log. */
#define MOST_LOGGED 10

struct client {
    int fd;
    struct line_reader reader;
    struct stream stream;
    int errors;
    uint64_t arrival;
    double last_read;
    uint32_t watched; /* what its descriptor is polled for */
    bool is_readable, has_hung_up;
    bool has_lines;   /* that were read and not yet taken */
    bool has_ended;   /* it may still be listening */
    bool is_leaving;  /* it has said `bye` */
    bool is_waiting;  /* its frame is slow, and is or will be painted aside */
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
    aside_cancel(&client->stream);
    /* A child that is painting holds it too. */
    epoll_ctl(listener->fd, EPOLL_CTL_DEL, client->fd, NULL);
    shutdown(client->fd, SHUT_RDWR);
    close(client->fd);
    line_reader_finish(&client->reader);
    stream_finish(&client->stream);
    free(client);
    listener->clients[place] = NULL;
}

static bool has_frames(const struct client *client)
{
    return client->stream.painted < client->stream.complete;
}

/*
 * One that has ended gives way to a new one. Those that stay to listen have mostly come early, or
 * have buttons, so the newest that has none goes first. MAX_CLIENTS if there is no room.
 */
static int make_place(struct listener *listener)
{
    int chosen = MAX_CLIENTS;
    uint64_t best = 0;

    for (int place = 0; place < MAX_CLIENTS; place++) {
        const struct client *client = listener->clients[place];

        if (!client)
            return place;

        const bool has_buttons = buttons_are_owned_by(&listener->viewer->buttons, &client->stream);
        const uint64_t rank = client->arrival + (has_buttons ? 0 : listener->arrivals);
        if (client->has_ended && !has_frames(client) && rank > best) {
            best = rank;
            chosen = place;
        }
    }
    if (chosen < MAX_CLIENTS)
        drop_client(listener, chosen);
    return chosen;
}

static void accept_client(struct listener *listener)
{
    const int fd = accept4(listener->socket, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

    if (fd < 0)
        return;

    const int place = make_place(listener);
    struct client *client = place < MAX_CLIENTS ? calloc(1, sizeof *client) : NULL;
    if (!client || epoll_ctl(listener->fd, EPOLL_CTL_ADD, fd,
                             &(struct epoll_event){EPOLLIN, {.ptr = client}}) != 0) {
        send_line(fd, "error 0 the limit of 32 clients is reached; try again when one has left\n");
        close(fd);
        free(client);
        return;
    }
    client->fd = fd;
    client->watched = EPOLLIN;
    client->arrival = ++listener->arrivals;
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
    client->is_leaving |= statement.kind == STATEMENT_BYE;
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
    } while (status <= LINE_BAD && !client->is_leaving && app_now() < deadline);
    client->has_ended = status == LINE_END || client->is_leaving;
    client->has_lines = status <= LINE_BAD && !client->has_ended;
    client->last_read = app_now();
    if (client->has_ended) {
        stream_drop_unfinished(&client->stream);
        line_reader_finish(&client->reader);
    }
    line_reader_trim(&client->reader);
}

/* It is not read while its frames wait, so a flood slows only itself. */
static void serve_client(struct listener *listener, struct client *client, bool may_read)
{
    struct app *app = &listener->viewer->app;
    struct stream *stream = &client->stream;
    const double deadline = app_now() + TURN;
    const size_t frames = stream->frames;

    if (may_read && !has_frames(client) && !client->has_ended &&
        (client->is_readable || client->has_lines))
        take_lines(listener, client, deadline);
    if (stream->frames != frames || has_frames(client)) {
        do
            client->is_waiting = !asides_paint(&listener->viewer->asides, stream,
                                               stream_next_frame_end(stream), app->screen);
        while (!client->is_waiting && has_frames(client) && app_now() < deadline + TURN);
        if (!client->is_waiting) {
            app_note_news(app, 0);
            rastrum_screen_request_frame(app->screen);
        }
    }
    client->is_waiting &= has_frames(client);
    if (!client->is_waiting)
        stream_forget(stream);
}

static size_t bytes_of(const struct client *client)
{
    return client ? stream_bytes(&client->stream) + client->reader.text.count - client->reader.taken
                  : 0;
}

/* The client with most, if all together have too much; else NULL. */
static struct client *leader_of_crowd(const struct listener *listener)
{
    struct client *leader = NULL;
    size_t total = 0;

    for (int place = 0; place < MAX_CLIENTS; place++) {
        struct client *client = listener->clients[place];

        total += bytes_of(client);
        leader =
            client && !client->is_waiting && bytes_of(client) > bytes_of(leader) ? client : leader;
    }
    return total > CROWDED_BYTES ? leader : NULL;
}

static bool is_held_back(const struct client *client, const struct client *leader)
{
    return leader && client != leader && bytes_of(client) > SMALL_BYTES;
}

static void drop_stalled_frame(struct client *client)
{
    struct problem problem = {.line = client->reader.number};

    complain(
        &problem,
        "this frame is dropped: it is large and unfinished, and others are waiting for its memory; "
        "send a frame without pausing");
    tell_problem(client, &problem);
    stream_drop_unfinished(&client->stream);
    client->reader.is_skipping |= client->reader.taken < client->reader.text.count;
    client->reader.taken = client->reader.text.count;
    line_reader_trim(&client->reader);
    stream_forget(&client->stream);
    client->is_dropping = true;
}

/* One that is not being read leaves the set, since even its hanging up would wake the loop for
 * ever. */
static void watch_client(const struct listener *listener, struct client *client, bool is_paused)
{
    const uint32_t wanted = is_paused ? 0 : client->has_ended ? EPOLLHUP : EPOLLIN;

    if (wanted != client->watched)
        epoll_ctl(listener->fd,
                  !wanted           ? EPOLL_CTL_DEL
                  : client->watched ? EPOLL_CTL_MOD
                                    : EPOLL_CTL_ADD,
                  client->fd, &(struct epoll_event){wanted, {.ptr = client}});
    client->watched = wanted;
}

/* Has the loop come back when there is more to do, and only then. */
static void plan_next_turn(struct listener *listener)
{
    struct client *leader = leader_of_crowd(listener);
    bool has_backlog = false, has_queue = false;
    eventfd_t ignored;

    for (int place = 0; place < MAX_CLIENTS; place++) {
        struct client *client = listener->clients[place];

        if (!client)
            continue;

        const bool is_paused = client->is_waiting || is_held_back(client, leader);
        watch_client(listener, client, is_paused);
        has_queue |= is_held_back(client, leader) && !client->is_waiting;
        has_backlog |=
            !client->is_waiting && (has_frames(client) || (client->has_lines && !is_paused));
    }
    if (has_queue && !has_backlog && app_now() > leader->last_read + STALLED_SECONDS) {
        drop_stalled_frame(leader);
        has_backlog = true;
    }
    timerfd_settime(listener->timer_fd, 0, &(struct itimerspec){.it_value.tv_sec = has_queue},
                    NULL);
    if (has_backlog)
        eventfd_write(listener->backlog_fd, 1);
    else
        eventfd_read(listener->backlog_fd, &ignored);
}

void listener_serve(struct listener *listener)
{
    struct epoll_event events[MAX_CLIENTS + 3];
    const int count = epoll_wait(listener->fd, events, (int)COUNT_OF(events), 0);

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

        const bool is_held = is_held_back(client, leader_of_crowd(listener));
        serve_client(listener, client, !is_held);
        client->is_readable = false;
        if (is_held)
            client->last_read = app_now();
        if (client->has_ended && (client->has_hung_up || client->is_leaving) && !has_frames(client))
            drop_client(listener, place);
    }
    accept_client(listener);
    plan_next_turn(listener);
}

void listener_report(struct listener *listener, const struct rastrum_event *event,
                     const struct button_news *news)
{
    for (int place = 0; place < MAX_CLIENTS; place++) {
        const struct client *client = listener->clients[place];

        if (client)
            viewer_send(listener->viewer, client->fd, event, client->stream.parser.page, news,
                        &client->stream);
    }
}

void listener_mark_fonts(const struct listener *listener)
{
    for (int place = 0; place < MAX_CLIENTS; place++) {
        if (listener->clients[place])
            stream_mark_fonts(&listener->clients[place]->stream);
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
    listener->timer_fd = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);
    listener->fd = epoll_create1(EPOLL_CLOEXEC);

    const bool is_open =
        bind(listener->socket, (const struct sockaddr *)&address, sizeof address) == 0 &&
        listen(listener->socket, SOMAXCONN) == 0 && lstat(path, &listener->file) == 0 &&
        epoll_ctl(listener->fd, EPOLL_CTL_ADD, listener->socket, &readable) == 0 &&
        epoll_ctl(listener->fd, EPOLL_CTL_ADD, listener->backlog_fd, &readable) == 0 &&
        epoll_ctl(listener->fd, EPOLL_CTL_ADD, listener->timer_fd, &readable) == 0;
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
    close(listener->timer_fd);
    close(listener->fd);
}
