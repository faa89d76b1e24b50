#include "drawing/assets.h"
#include "text/array.h"

#include <unistd.h>

#define LEAST_MANY 256

struct named_font {
    struct asset asset; /* its path is NULL for a family */
    char *name;
    bool has_failed, is_reported, is_marked;
};

/* By number, less one. A free place is NULL. */
static ARRAY(struct named_font *) fonts;
static size_t named_count, many = LEAST_MANY;
static int32_t labels = -1;

static void forget(struct named_font *font)
{
    asset_drop(&font->asset);
    free(font->asset.path);
    free(font->name);
    free(font);
}

int32_t font_number(const char *name, const char *path)
{
    size_t place = fonts.count;

    for (size_t i = 0; i < fonts.count; i++) {
        const struct named_font *font = fonts.items[i];

        if (!font)
            place = i;
        else if (strcmp(font->name, name) == 0 &&
                 strcmp(font->asset.path ? font->asset.path : "", path ? path : "") == 0)
            return (int32_t)i + 1;
    }

    struct named_font *font = calloc(1, sizeof *font);
    if (!font)
        return -1;
    font->name = strdup(name);
    font->asset.path = path ? strdup(path) : NULL;
    if (!font->name || (path && !font->asset.path) ||
        // NOLINTNEXTLINE(bugprone-sizeof-expression): its items are pointers
        (place == fonts.count && !ARRAY_PUSH(fonts, NULL))) {
        forget(font);
        return -1;
    }
    fonts.items[place] = font;
    named_count++;
    return (int32_t)place + 1;
}

const char *font_name(int32_t number)
{
    return number == BUILTIN_FONT ? "builtin" : fonts.items[number - 1]->name;
}

bool fonts_are_many(void)
{
    return named_count > many;
}

void font_mark(int32_t number)
{
    if (number > BUILTIN_FONT)
        fonts.items[number - 1]->is_marked = true;
}

void fonts_sweep(void)
{
    font_mark(labels);
    for (size_t i = 0; i < fonts.count; i++) {
        struct named_font *font = fonts.items[i];

        if (font && !font->is_marked) {
            forget(font);
            fonts.items[i] = NULL;
            named_count--;
        } else if (font) {
            font->is_marked = false;
        }
    }
    many = LEAST_MANY + 2 * named_count;
}

static struct rastrum_font *open_file(struct named_font *font, struct rastrum_media_error *error)
{
    char held[32];
    int fd;
    const char *path = asset_reach(&font->asset, held, &fd, error);
    struct rastrum_font *opened = path ? rastrum_font_open(path, error) : NULL;

    if (fd >= 0)
        close(fd);
    return opened;
}

static bool load(struct named_font *font, struct rastrum_media_error *error)
{
    const char *features = strstr(font->name, ":font");
    struct rastrum_font *opened =
        font->asset.path ? open_file(font, error) : rastrum_font_find(font->name, error);

    if (opened && features && rastrum_font_set_features(opened, features) != 0 &&
        !font->is_reported)
        print_line(stderr,
                   "rastrum: some of \"%s\" cannot be read; write it like :fontfeatures=tnum or "
                   ":fontvariations=wght=650",
                   features);
    if (opened) {
        asset_drop(&font->asset);
        font->asset.font = opened;
        asset_use(&font->asset);
    }
    font->has_failed = !font->asset.font;
    return opened;
}

static void check_family(struct named_font *font)
{
    struct rastrum_media_error error;
    const bool is_due =
        font->asset.font ? rastrum_font_is_stale(font->asset.font) : !font->has_failed;

    if (is_due && !load(font, &error) && font->has_failed && !font->is_reported)
        print_line(stderr, "rastrum: the built-in font stands in for \"%s\": %s", font->name,
                   error.text);
    if (font->asset.font && !rastrum_font_is_exact(font->asset.font) && !font->is_reported)
        print_line(stderr,
                   "rastrum: %s stands in for the font \"%s\", which is not installed; `fc-list : "
                   "family` lists those that are",
                   rastrum_font_family(font->asset.font), font->name);
    font->is_reported = true;
}

bool font_check(int32_t number, struct problem *problem, bool *has_warning)
{
    struct named_font *font = fonts.items[number - 1];
    struct rastrum_media_error error;

    if (!font->asset.path) {
        check_family(font);
        return true;
    }
    if ((asset_has_changed(&font->asset) || !font->asset.font) && !load(font, &error)) {
        complain(problem, "cannot use the font \"%.200s\": %s%s", font->name, error.text,
                 font->has_failed ? "" : "; the last good one stays");
        *has_warning = !font->has_failed;
    }
    font->is_reported = true;
    return !font->has_failed;
}

int32_t font_of_labels(void)
{
    struct rastrum_media_error ignored;

    if (labels < 0 && ((labels = font_number("sans-serif", NULL)) < 0 ||
                       !load(fonts.items[labels - 1], &ignored)))
        labels = BUILTIN_FONT;
    return labels;
}

/* A writer may name its font once and use it for months, so a file is looked at here too. */
struct rastrum_font *font_of(const struct style *style)
{
    struct named_font *font = style->font == BUILTIN_FONT ? NULL : fonts.items[style->font - 1];
    struct rastrum_media_error ignored;

    if (!font)
        return NULL;
    if ((font->asset.path && asset_has_changed(&font->asset)) ||
        (!font->asset.font && !font->has_failed))
        load(font, &ignored);
    if (!font->asset.font)
        return NULL;
    asset_use(&font->asset);
    rastrum_font_set_crisp(font->asset.font, style->is_crisp);
    return font->asset.font;
}
