#include "drawing/assets.h"
#include "text/array.h"

#include <unistd.h>

static ARRAY(struct asset *) images;

/* It frees those that have been dropped as it goes. */
static struct asset *find(const char *path)
{
    struct asset *found = NULL;

    for (size_t i = images.count; !found && i-- > 0;) {
        struct asset *asset = images.items[i];

        if (!asset->image) {
            images.items[i] = images.items[--images.count];
            free(asset->path);
            free(asset);
        } else if (strcmp(asset->path, path) == 0) {
            found = asset;
        }
    }
    return found;
}

static struct asset *find_or_add(const char *path)
{
    struct asset *asset = find(path);

    if (asset)
        return asset;
    asset = calloc(1, sizeof *asset);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): its items are pointers
    if (asset && (asset->path = strdup(path)) && ARRAY_PUSH(images, asset))
        return asset;
    free(asset ? asset->path : NULL);
    free(asset);
    return NULL;
}

static bool load(struct asset *asset, struct rastrum_media_error *error)
{
    char held[32];
    int fd;
    const char *path = asset_reach(asset, held, &fd, error);
    struct rastrum_image *image = path ? rastrum_image_open(path, error) : NULL;

    if (fd >= 0)
        close(fd);
    if (image) {
        asset_drop(asset);
        asset->image = image;
    }
    return image;
}

struct rastrum_image *image_at(const char *path, struct problem *problem, bool *has_warning)
{
    static bool has_told_of_profile;
    struct asset *asset = find_or_add(path);
    struct rastrum_media_error error = {"out of memory"};

    /* The version that was there when its line was read is the one that is drawn. */
    const bool is_due = asset && !asset->is_adopted && (has_warning || !asset->image) &&
                        (asset_has_changed(asset) || !asset->image);
    if (!asset || (is_due && !load(asset, &error))) {
        const bool has_older = asset && asset->image;

        complain(problem, "cannot show the image %.200s: %s%s", path, error.text,
                 has_older ? "; the last good one stays" : "");
        if (!has_older)
            return NULL;
        if (has_warning)
            *has_warning = true;
    }
    if (rastrum_image_problem(asset->image) && !has_told_of_profile) {
        print_line(stderr, "rastrum: %s is shown in the wrong colours: %s", path,
                   rastrum_image_problem(asset->image));
        has_told_of_profile = true;
    }
    asset_use(asset);
    return asset->image;
}

struct rastrum_image *image_afresh(const char *path)
{
    struct asset *asset = find(path);
    struct rastrum_media_error ignored;

    if (!asset || !load(asset, &ignored))
        return NULL;
    asset_use(asset);
    return asset->image;
}

bool image_is_kept(const char *path)
{
    return find(path);
}

bool image_adopt(const char *name, struct rastrum_image *image)
{
    struct asset *asset = find_or_add(name);

    if (!asset) {
        rastrum_image_destroy(image);
        return false;
    }
    asset_drop(asset);
    asset->image = image;
    asset->is_adopted = true;
    return true;
}
