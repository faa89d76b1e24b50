#include "sketch/store.h"

#include "drawing/output.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOST_NAMES 100000
#define MOST_EXPORTS 100
#define EXPORT_NOTE "Exported by rastrum sketch"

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

/* The document must be finished even if this fails. */
static bool load(const char *path, struct document *document, struct stat *file,
                 struct problem *problem)
{
    int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC), error = errno;
    bool is_regular = fd >= 0 && fstat(fd, file) == 0 && S_ISREG(file->st_mode);
    bool is_loaded = document_load(document, is_regular ? fd : -1, path, problem);

    if (fd >= 0)
        close(fd);
    if (fd < 0 && error != ENOENT)
        return complain(problem, "cannot read %s: %s", path, strerror(error));
    if (fd >= 0 && !is_regular)
        return complain(problem, "%s is not an ordinary file; name one to keep the sketch in",
                        path);
    return is_loaded;
}

bool store_open(struct store *store, const char *path, struct document *document,
                struct problem *problem)
{
    *store = (struct store){.marker_fd = -1};
    if (path)
        snprintf(store->path, sizeof store->path, "%s", path);
    else
        pick_name(store);

    bool is_loaded = load(store->path, document, &store->seen, problem);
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

bool store_has_changed(const struct store *store)
{
    const struct stat *seen = &store->seen;
    struct stat now;

    return stat(store->path, &now) == 0 &&
           (now.st_ino != seen->st_ino || now.st_size != seen->st_size ||
            now.st_mtim.tv_sec != seen->st_mtim.tv_sec ||
            now.st_mtim.tv_nsec != seen->st_mtim.tv_nsec);
}

bool store_take_in(struct store *store, struct document *document, struct size screen,
                   struct conflicts *conflicts, struct problem *problem)
{
    struct document theirs;
    struct stat file = {0};

    if (!load(store->path, &theirs, &file, problem) ||
        (!(document_begin(&theirs, screen) && document_merge(&theirs, document, conflicts)) &&
         !complain(problem, "out of memory"))) {
        document_finish(&theirs);
        return false;
    }
    document_finish(document);
    *document = theirs;
    document_index(document, screen);
    store->seen = file;
    return true;
}

bool store_check(const struct store *store, struct problem *problem)
{
    struct safe_file file;

    if (!safe_file_open(&file, store->path, problem))
        return false;
    safe_file_abandon(&file);
    return true;
}

static bool write_to(const char *path, struct document *document, struct problem *problem)
{
    struct safe_file file;

    if (!safe_file_open(&file, path, problem))
        return false;
    document_write(document, file.stream);
    return safe_file_commit(&file, problem);
}

bool store_save(struct store *store, struct document *document, struct problem *problem)
{
    struct safe_file file;

    if (!safe_file_open(&file, store->path, problem))
        return false;
    document_write(document, file.stream);
    /* The slow part comes first, so that an outside change has only a moment in which to be missed.
     */
    if (fflush(file.stream) == 0)
        fsync(fileno(file.stream));
    if (store_has_changed(store)) {
        safe_file_abandon(&file);
        return complain(problem, "cannot write %s: it is being changed from outside", store->path);
    }

    const off_t size = ftello(file.stream);
    if (!safe_file_commit(&file, problem))
        return false;
    store->seen = file.written;
    store->seen.st_size = size;
    document_note_saved(document);
    if (*store->rescue)
        unlink(store->rescue);
    store->rescue[0] = '\0';
    return true;
}

bool store_rescue(struct store *store, struct document *document)
{
    const char *folders[] = {getenv("HOME"), "/var/tmp", "/tmp"};
    struct problem ignored;
    char path[PATH_MAX];

    if (*store->rescue && write_to(store->rescue, document, &ignored))
        return true;
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        snprintf(path, sizeof path, "%s/rescued-XXXXXX.rast", folders[i] ? folders[i] : "/tmp");

        int fd = mkstemps(path, (int)strlen(".rast"));
        if (fd < 0)
            continue;
        close(fd);
        if (write_to(path, document, &ignored)) {
            memcpy(store->rescue, path, sizeof path);
            return true;
        }
        unlink(path);
    }
    return false;
}

/* Whether there is no such file, or it is an earlier export. */
static bool may_replace(const char *path)
{
    char start[512];
    int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);

    if (fd < 0)
        return errno == ENOENT;

    ssize_t size = read(fd, start, sizeof start);
    close(fd);
    return size > 0 && memmem(start, (size_t)size, EXPORT_NOTE, strlen(EXPORT_NOTE));
}

bool store_export(const struct store *store, struct document *document, struct size screen,
                  struct problem *problem)
{
    const char *dot = strrchr(store->path, '.');
    int stem = (int)(dot && strcasecmp(dot, ".rast") == 0 ? (size_t)(dot - store->path)
                                                          : strlen(store->path));
    char paths[2][PATH_MAX + 24];
    struct output output;
    int number = 0;

    do {
        if (++number > MOST_EXPORTS)
            return complain(problem, "cannot export: %.*s.png and its numbered names are taken",
                            stem, store->path);
        for (int is_svg = 0; is_svg < 2; is_svg++)
            snprintf(paths[is_svg], sizeof *paths, "%.*s%.0d.%s", stem, store->path,
                     number > 1 ? -number : 0, is_svg ? "svg" : "png");
    } while (!may_replace(paths[0]) || !may_replace(paths[1]));
    for (int is_svg = 0; is_svg < 2; is_svg++) {
        if (!output_open(&output, paths[is_svg], document->page.width ? document->page : screen,
                         EXPORT_NOTE, problem))
            return false;
        document_draw(document, output.sink);
        if (!output_save(&output, problem))
            return false;
    }
    complain(problem, "Exported %s and .svg%s", paths[0],
             number > 1 ? "; the usual name is taken" : "");
    return true;
}
