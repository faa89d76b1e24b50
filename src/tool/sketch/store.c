#include "sketch/store.h"

#include "drawing/image.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOST_NAMES 100000

/* A marker that nobody has locked was left by a sketch that did not end by itself. */
static void pick_name(struct store *store)
{
    for (int number = 1; number <= MOST_NAMES; number++) {
        snprintf(store->path, sizeof store->path, "sketch-%d.rast", number);
        snprintf(store->marker, sizeof store->marker, ".sketch-%d.open", number);

        bool is_free = access(store->path, F_OK) != 0;
        store->marker_fd =
            open(store->marker, O_RDONLY | O_CLOEXEC | (is_free ? O_CREAT : 0), 0666);
        if (store->marker_fd < 0 ? is_free : flock(store->marker_fd, LOCK_EX | LOCK_NB) == 0)
            return;
        if (store->marker_fd >= 0)
            close(store->marker_fd);
    }
}

bool store_open(struct store *store, const char *path, struct document *document,
                struct problem *problem)
{
    struct stat file;

    *store = (struct store){.marker_fd = -1};
    if (path)
        snprintf(store->path, sizeof store->path, "%s", path);
    else
        pick_name(store);

    int fd = open(store->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC), error = errno;
    bool is_regular = fd >= 0 && fstat(fd, &file) == 0 && S_ISREG(file.st_mode);
    bool is_loaded = document_load(document, is_regular ? fd : -1, store->path, problem);
    if (fd >= 0)
        close(fd);
    if (fd < 0 && error != ENOENT)
        return complain(problem, "cannot read %s: %s", store->path, strerror(error));
    if (fd >= 0 && !is_regular)
        return complain(problem, "%s is not an ordinary file; name one to keep the sketch in",
                        store->path);
    /* An unnamed sketch leaves no file unless something is drawn. */
    document->is_unsaved &= path != NULL;
    return is_loaded;
}

void store_close(struct store *store)
{
    if (store->marker_fd < 0)
        return;
    unlink(store->marker);
    close(store->marker_fd);
}

bool store_save(const char *path, struct document *document, struct problem *problem)
{
    struct safe_file file;

    if (!safe_file_open(&file, path, problem))
        return false;
    document_write(document, file.stream);
    document->is_unsaved = !safe_file_commit(&file, problem);
    return !document->is_unsaved;
}

bool store_export(const struct store *store, struct document *document, struct size screen,
                  struct problem *problem)
{
    const char *dot = strrchr(store->path, '.');
    int stem = (int)(dot && strcasecmp(dot, ".rast") == 0 ? (size_t)(dot - store->path)
                                                          : strlen(store->path));
    char path[PATH_MAX + 8];
    struct image image;

    for (int is_svg = 0; is_svg < 2; is_svg++) {
        snprintf(path, sizeof path, "%.*s.%s", stem, store->path, is_svg ? "svg" : "png");
        if (!image_open(&image, path, document->page.width ? document->page : screen, problem))
            return false;
        document_draw(document, 0, image.sink);
        if (!image_save(&image, problem))
            return false;
    }
    snprintf(problem->text, sizeof problem->text, "Exported %.*s.png and .svg", stem, store->path);
    return true;
}
