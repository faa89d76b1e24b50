/* The commands that name a file: `font` and `image`. */
#include "drawing/assets.h"
#include "drawing/scan.h"
#include "text/safe_file.h"

#include <limits.h>
#include <strings.h>

/* The answer is the same for a file outside as for none, so that a writer learns nothing of either.
 */
static bool find_confined(struct scan *scan, const char *wanted, char path[PATH_MAX])
{
    const char *folder = scan->parser->folder;

    if (!*folder)
        return complain(scan->problem, "a writer here may be another user, so it can name no file; "
                                       "start `rastrum draw` with --assets FOLDER");
    /* One that was shown, and is now being replaced, may be missing for a moment. */
    const bool is_known = realpath(wanted, path) ||
                          (snprintf(path, PATH_MAX, "%s", wanted) > 0 && image_is_kept(path));
    return (is_known && strncmp(path, folder, strlen(folder)) == 0) ||
           complain(scan->problem,
                    "there is no file \"%.200s\" under the --assets folder; put it there",
                    scan->parser->text.items);
}

/* Where the name that was just read leads. `prefix` is how much was put before it. */
static bool find_file(struct scan *scan, char path[PATH_MAX], uint32_t *prefix)
{
    const struct parser *parser = scan->parser;
    const char *name = parser->text.items, *folder = *name == '/' ? "" : parser->folder;
    char wanted[PATH_MAX];

    if (snprintf(wanted, sizeof wanted, "%s%s", folder, name) >= PATH_MAX)
        return complain(scan->problem, "the file's name is past the limit of %d bytes", PATH_MAX);
    *prefix = parser->is_confined ? 0 : (uint32_t)strlen(folder);
    if (parser->is_confined)
        return find_confined(scan, wanted, path);
    memcpy(path, wanted, sizeof wanted);
    return true;
}

/* A sketch opens without a file that it names, and keeps the line. */
static bool excuse(struct scan *scan)
{
    if (scan->parser->is_lenient && !*scan->parser->excused.text)
        scan->parser->excused = *scan->problem;
    return scan->parser->is_lenient;
}

static bool names_font_file(const char *name)
{
    static const char *const extensions[] = {".ttf", ".otf", ".ttc", ".woff", ".woff2",
                                             ".otb", ".pcf", ".gz",  ".bdf"};
    bool is_file = strchr(name, '/');

    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        is_file |= has_extension(name, extensions[i]);
    return is_file;
}

bool read_font(struct scan *scan, struct style *style)
{
    char path[PATH_MAX], name[PATH_MAX];
    uint32_t prefix;

    if (!read_string(scan))
        return false;

    char *file = scan->parser->text.items, *features = strstr(file, ":font");
    if (snprintf(name, sizeof name, "%s", file) >= PATH_MAX)
        return complain(scan->problem, "the font's name is past the limit of %d bytes", PATH_MAX);
    if (features)
        *features = '\0';
    style->font = BUILTIN_FONT;
    if (strcasecmp(name, "builtin") == 0)
        return true;

    const bool is_file = names_font_file(file);
    if (is_file && !find_file(scan, path, &prefix))
        return false;
    style->font = font_number(name, is_file ? path : NULL);
    if (style->font < 0)
        return complain(scan->problem, "out of memory");
    return font_check(style->font, scan->problem, &scan->has_warning) || excuse(scan);
}

static bool starts_number(struct scan *scan)
{
    struct scan ahead = *scan;
    struct problem ignored;
    double number;

    ahead.problem = &ignored;
    return has_word(&ahead) && read_number(&ahead, &number) && has_word(&ahead);
}

/* A name with no quotes may start with a number. */
static bool has_radius(struct scan *scan)
{
    struct scan ahead = *scan;

    return starts_number(&ahead) && next_word(&ahead).length > 0 && has_word(&ahead) &&
           *ahead.at == '"';
}

bool read_image(struct scan *scan, struct shape *shape)
{
    static const struct arity place = {
        2, 2, "x y, perhaps a width, height and radius, and \"file\"", false};
    struct parser *parser = scan->parser;
    char path[PATH_MAX];

    if (!read_numbers(scan, &place, true))
        return false;
    if (!ARRAY_RESERVE(parser->numbers, 3) || !ARRAY_RESERVE(parser->text, PATH_MAX))
        return complain(scan->problem, "out of memory");

    double *size = parser->numbers.items + 2;
    size[0] = size[1] = 0;
    parser->numbers.count = 4;
    if (starts_number(scan) &&
        !(read_number(scan, &size[0]) && has_word(scan) && read_number(scan, &size[1])))
        return false;
    if (has_radius(scan) && has_word(scan))
        read_number(scan, &parser->numbers.items[parser->numbers.count++]);
    if (!read_string(scan) || !find_file(scan, path, &shape->prefix))
        return false;
    memcpy(parser->text.items, path, strlen(path) + 1);

    const struct rastrum_image *image = image_at(path, scan->problem, &scan->has_warning);
    if (!image)
        return excuse(scan);

    const double width = rastrum_image_width(image), height = rastrum_image_height(image);
    size[0] = size[0] != 0 ? size[0] : size[1] != 0 ? size[1] * width / height : width;
    size[1] = size[1] != 0 ? size[1] : size[0] * height / width;
    return true;
}
