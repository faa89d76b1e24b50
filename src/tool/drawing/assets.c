#include "drawing/assets.h"

#include "text/line_reader.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOST_FONT_NAMES 1024
#define MOST_OPEN_FONTS 16
#define MOST_IMAGES 64
#define MOST_IMAGE_PIXELS ((int64_t)16 << 20)
#define MOST_MISSING 32

struct named_font {
    char *name, *path;
    struct rastrum_font *font;
    uint64_t last_use;
    bool has_failed, is_reported;
};

struct kept_image {
    struct rastrum_image *image;
    struct stat file;
};

static struct named_font fonts[MOST_FONT_NAMES];
static int32_t font_count = BUILTIN_FONT + 1;
static struct kept_image images[MOST_IMAGES]; /* the last used comes first */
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

static void *load(const char *path, bool is_font, struct rastrum_media_error *error)
{
    const size_t length = strlen(confinement);
    const bool is_confined =
        length > 0 && strncmp(path, confinement, length) == 0 && path[length] == '/';
    const int fd = is_confined ? open_confined(path) : -1;
    char held[32];

    snprintf(error->text, sizeof error->text, "%s", strerror(errno));
    snprintf(held, sizeof held, "/proc/self/fd/%d", fd);
    if (is_confined && fd < 0)
        return NULL;

    void *asset = is_font ? (void *)rastrum_font_open(is_confined ? held : path, error)
                          : (void *)rastrum_image_open(is_confined ? held : path, error);
    if (fd >= 0)
        close(fd);
    return asset;
}

int32_t font_number(const char *name, const char *path)
{
    for (int32_t i = BUILTIN_FONT + 1; i < font_count; i++) {
        if (strcmp(fonts[i].name, name) == 0 && strcmp(fonts[i].path, path ? path : "") == 0)
            return i;
    }
    if (font_count == MOST_FONT_NAMES)
        return -1;

    struct named_font *font = &fonts[font_count];
    free(font->name);
    free(font->path);
    *font = (struct named_font){strdup(name), .path = strdup(path ? path : "")};
    return font->name && font->path ? font_count++ : -1;
}

const char *font_name(int32_t number)
{
    return number == BUILTIN_FONT ? "builtin" : fonts[number].name;
}

static void make_room_for_font(void)
{
    struct named_font *oldest = NULL;
    int open = 0;

    for (struct named_font *font = fonts; font < fonts + font_count; font++) {
        open += font->font != NULL;
        oldest = font->font && (!oldest || font->last_use < oldest->last_use) ? font : oldest;
    }
    if (oldest && open >= MOST_OPEN_FONTS) {
        rastrum_font_destroy(oldest->font);
        oldest->font = NULL;
    }
}

static struct rastrum_font *open_font(struct named_font *font, struct rastrum_media_error *error)
{
    static uint64_t uses;

    font->last_use = ++uses;
    if (!font->font) {
        make_room_for_font();
        font->font =
            *font->path ? load(font->path, true, error) : rastrum_font_find(font->name, error);
    }
    font->has_failed = !font->font;
    return font->font;
}

bool font_check(int32_t number, struct problem *problem)
{
    struct named_font *font = &fonts[number];
    struct rastrum_media_error error;

    if (*font->path)
        return open_font(font, &error) ||
               complain(problem, "cannot use the font \"%.200s\": %s", font->name, error.text);
    if (font->is_reported)
        return true;
    font->is_reported = true;
    if (!open_font(font, &error))
        print_line(stderr, "rastrum: the built-in font stands in for \"%s\": %s", font->name,
                   error.text);
    else if (!rastrum_font_is_exact(font->font))
        print_line(stderr,
                   "rastrum: %s stands in for the font \"%s\", which is not installed; `fc-list : "
                   "family` lists those that are",
                   rastrum_font_family(font->font), font->name);
    return true;
}

int32_t font_of_labels(void)
{
    static int32_t number = -1;
    struct rastrum_media_error ignored;

    if (number < 0 &&
        ((number = font_number("sans-serif", NULL)) < 0 || !open_font(&fonts[number], &ignored)))
        number = BUILTIN_FONT;
    return number;
}

struct rastrum_font *font_of(const struct style *style)
{
    struct rastrum_media_error ignored;
    struct rastrum_font *font = style->font == BUILTIN_FONT || fonts[style->font].has_failed
                                    ? NULL
                                    : open_font(&fonts[style->font], &ignored);

    if (font)
        rastrum_font_set_crisp(font, style->is_crisp);
    return font;
}

double text_width(const struct style *style, const char *text)
{
    struct rastrum_font *font = font_of(style);

    return font ? rastrum_font_measure(font, text, style->text_size)
                : rastrum_measure_text(text, style->text_size);
}

static void sum_stroke(void *sum, const struct rastrum_point *points, size_t count)
{
    for (size_t i = 0; i < count; i++)
        *(double *)sum = *(double *)sum * 1.25 + points[i].x + 7 * points[i].y;
}

static bool builtin_has(const char *character)
{
    double strokes = 0, box = 0;

    rastrum_trace_text(character, 1, sum_stroke, &strokes);
    rastrum_trace_text("\xEF\xBF\xBF", 1, sum_stroke, &box);
    return strokes != box;
}

void report_missing_characters(const struct style *style, const char *text)
{
    static uint32_t reported[MOST_MISSING];
    static size_t count;

    for (int length; *text && count < MOST_MISSING; text += length ? length : 1) {
        char character[5] = "";
        size_t i = 0;

        length = *text & 0x80 ? utf8_length(text) : 0;
        if (length == 0)
            continue;

        struct rastrum_font *font = font_of(style);
        const uint32_t code = utf8_code(memcpy(character, text, (size_t)length));
        while (i < count && reported[i] != code)
            i++;
        if (i < count || (font ? rastrum_font_has(font, code) : builtin_has(character)))
            continue;
        reported[count++] = code;
        print_line(stderr, "rastrum: %s %s (U+%04X), so it shows as a box; %s",
                   font ? "no font has" : "the built-in font lacks", character, code,
                   font ? "install one that has it, such as from fonts-noto"
                        : "install fonts-dejavu-core, and in a drawing say `font sans`");
    }
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino && a->st_size == b->st_size &&
           a->st_ctim.tv_sec == b->st_ctim.tv_sec && a->st_ctim.tv_nsec == b->st_ctim.tv_nsec;
}

/* The two newest stay, however large. */
static void forget_old_images(void)
{
    int64_t pixels = 0;

    for (int i = 0; i < MOST_IMAGES && images[i].image; i++) {
        pixels +=
            (int64_t)rastrum_image_width(images[i].image) * rastrum_image_height(images[i].image);
        if (i == MOST_IMAGES - 1 || (i > 1 && pixels > MOST_IMAGE_PIXELS)) {
            rastrum_image_destroy(images[i].image);
            images[i].image = NULL;
        }
    }
}

struct rastrum_image *image_at(const char *path, struct problem *problem)
{
    struct kept_image found = {0};
    struct rastrum_media_error error;
    size_t place = 0;

    if (stat(path, &found.file) != 0) {
        complain(problem, "cannot read the image %.200s: %s", path, strerror(errno));
        return NULL;
    }
    while (images[place].image && !is_same_file(&images[place].file, &found.file))
        place++;
    found.image = images[place].image ? images[place].image : load(path, false, &error);
    if (!found.image) {
        complain(problem, "cannot show the image %.200s: %s", path, error.text);
        return NULL;
    }
    memmove(images + 1, images, place * sizeof *images);
    images[0] = found;
    forget_old_images();
    return found.image;
}
