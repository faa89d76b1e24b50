#include "drawing/assets.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#define MOST_KEPT 512
#define ALWAYS_KEPT 2

static struct asset *kept[MOST_KEPT + 1]; /* the last used comes first */
static size_t kept_count;
static char confinement[PATH_MAX];

void assets_confine(const char *folder)
{
    snprintf(confinement, sizeof confinement, "%s", folder);
}

/* Step by step, so that a writer cannot slip a link in after its name was checked. */
static int open_confined(const char *path)
{
    char steps[PATH_MAX], *rest = steps;
    int fd = open(confinement, O_PATH | O_CLOEXEC);

    snprintf(steps, sizeof steps, "%s", path + strlen(confinement));
    while (fd >= 0 && rest) {
        const char *step = strsep(&rest, "/");
        const int next =
            openat(fd, *step ? step : ".",
                   O_NOFOLLOW | O_CLOEXEC |
                       (rest ? O_PATH | O_DIRECTORY : O_RDONLY | O_NONBLOCK | O_NOCTTY));

        close(fd);
        fd = next;
    }
    return fd;
}

const char *asset_reach(const struct asset *asset, char held[32], int *fd,
                        struct rastrum_media_error *error)
{
    const size_t length = strlen(confinement);

    *fd = -1;
    if (length == 0 || strncmp(asset->path, confinement, length) != 0 || asset->path[length] != '/')
        return asset->path;
    *fd = open_confined(asset->path);
    snprintf(error->text, sizeof error->text, "%s", strerror(errno));
    snprintf(held, 32, "/proc/self/fd/%d", *fd);
    return *fd < 0 ? NULL : held;
}

bool asset_has_changed(struct asset *asset)
{
    const struct stat old = asset->file, *now = &asset->file;

    if (stat(asset->path, &asset->file) != 0)
        asset->file = (struct stat){0};
    return old.st_dev != now->st_dev || old.st_ino != now->st_ino || old.st_size != now->st_size ||
           old.st_ctim.tv_sec != now->st_ctim.tv_sec || old.st_ctim.tv_nsec != now->st_ctim.tv_nsec;
}

static size_t size_of(const struct asset *asset)
{
    return asset->font    ? rastrum_font_memory(asset->font)
           : asset->image ? rastrum_image_memory(asset->image)
                          : 0;
}

static void unlist(const struct asset *asset)
{
    size_t place = 0;

    while (place < kept_count && kept[place] != asset)
        place++;
    if (place < kept_count)
        memmove(kept + place, kept + place + 1, (--kept_count - place) * sizeof(struct asset *));
}

void asset_drop(struct asset *asset)
{
    unlist(asset);
    rastrum_font_destroy(asset->font);
    rastrum_image_destroy(asset->image);
    asset->font = NULL;
    asset->image = NULL;
}

/* Images first give up all but the sizes at which they were drawn, which is mostly enough. */
static void trim(void)
{
    size_t total = 0;

    for (size_t i = 0; i < kept_count; i++)
        total += size_of(kept[i]);
    for (size_t i = kept_count; total > ASSET_BYTES && i-- > 1;) {
        total -= size_of(kept[i]);
        if (kept[i]->image && !kept[i]->is_adopted)
            rastrum_image_shed(kept[i]->image);
        total += size_of(kept[i]);
    }
    for (size_t i = kept_count;
         (total > ASSET_BYTES || kept_count > MOST_KEPT) && i-- > ALWAYS_KEPT;) {
        if (!kept[i]->is_adopted) {
            total -= size_of(kept[i]);
            asset_drop(kept[i]);
        }
    }
}

void asset_use(struct asset *asset)
{
    if (kept_count > 0 && kept[0] == asset && !asset->image)
        return;
    unlist(asset);
    memmove(kept + 1, kept, kept_count++ * sizeof(struct asset *));
    kept[0] = asset;
    trim();
}
