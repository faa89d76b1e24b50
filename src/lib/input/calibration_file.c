/*
 *     rastrum-calibration 1
 *     matrix 1 0 0 0 1 0
 */
#include "input/calibration.h"

#include "seat/system.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#define SYSTEM_FOLDER "/etc"
#define MAGIC "rastrum-calibration"
#define VERSION 1
#define REMEDY "; run `rastrum calibrate` again, or delete the file"

/* The program's locale may write 0,5. glibc and musl give "C" without allocating. */
static locale_t enter_c_locale(void)
{
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void leave_c_locale(locale_t before)
{
    freelocale(uselocale(before));
}

/* Returns what follows the six numbers, or NULL. */
static const char *parse_matrix(struct calibration *calibration, const char *text)
{
    locale_t before = enter_c_locale();

    for (int i = 0; i < 6 && text; i++) {
        char *end;

        text += strspn(text, " \t,");
        calibration->m[i] = strtod(text, &end);
        text = end == text ? NULL : end;
    }
    leave_c_locale(before);
    return text && calibration_is_usable(calibration) ? text + strspn(text, " \t") : NULL;
}

/* Only ASCII matters here, so dropping the rest reads UTF-16 and any byte-order mark too. */
static void keep_ascii(char *text, const char *bytes, size_t size)
{
    char last = 0;

    for (size_t i = 0; i < size; i++) {
        if (bytes[i] == 0 || bytes[i] & 0x80)
            continue;
        if (bytes[i] != '\n' || last != '\r')
            *text++ = (char)(bytes[i] == '\r' ? '\n' : bytes[i]);
        last = bytes[i];
    }
    *text = '\0';
}

static const char *after_word(const char *line, const char *word)
{
    return strncasecmp(line, word, strlen(word)) == 0 ? line + strlen(word) : NULL;
}

int calibration_parse(struct calibration *calibration, const char *bytes, size_t size,
                      const char *path, struct failure *failure)
{
    char text[CALIBRATION_MAX_BYTES + 1], *rest = text;
    struct calibration found;
    bool has_matrix = false;

    if (size > CALIBRATION_MAX_BYTES)
        return fail(failure, EFBIG, "%s: longer than %d bytes" REMEDY, path, CALIBRATION_MAX_BYTES);
    keep_ascii(text, bytes, size);
    for (int number = 1; rest; number++) {
        char *line = strsep(&rest, "\n");

        line[strcspn(line, "#")] = '\0';
        line += strspn(line, " \t");

        const char *version = after_word(line, MAGIC), *numbers = after_word(line, "matrix");
        if (version && strtol(version, NULL, 10) != VERSION)
            return fail(failure, EINVAL, "%s:%d: this rastrum reads version %d only; upgrade it",
                        path, number, VERSION);
        if (numbers && (!(numbers = parse_matrix(&found, numbers)) || *numbers))
            return fail(failure, EINVAL,
                        "%s:%d: a matrix is six numbers that map an area to an area" REMEDY, path,
                        number);
        if (*line && !version && !numbers)
            return fail(failure, EINVAL, "%s:%d: expected `matrix` and six numbers" REMEDY, path,
                        number);
        has_matrix |= numbers != NULL;
    }
    if (!has_matrix)
        return fail(failure, EINVAL, "%s: there is no matrix in it" REMEDY, path);
    *calibration = found;
    return 0;
}

/* False if there is no such place. */
static bool name_file(char path[PATH_MAX], const struct identity *identity, bool is_users)
{
    const char *config = getenv("XDG_CONFIG_HOME"), *home = getenv("HOME");
    bool has_config = config && *config == '/';
    const char *base = !is_users ? SYSTEM_FOLDER : has_config ? config : home;
    char name[81];

    if (!base || !*base)
        return false;
    snprintf(name, sizeof name, "%s", identity->name);
    for (char *c = name; *c; c++) {
        if (!((*c >= '0' && *c <= '9') || ((*c | 0x20) >= 'a' && (*c | 0x20) <= 'z')))
            *c = '_';
    }
    return snprintf(path, PATH_MAX, "%s%s/rastrum/%04x-%04x-%s.calibration", base,
                    is_users && !has_config ? "/.config" : "", identity->vendor, identity->product,
                    name) < PATH_MAX;
}

/*
 * An I2C panel is called "10-0038 generic ft5x06 (79)", after its bus, its address and a byte of
 * its firmware. This changes the path to that of a file whose name differs in the first and the
 * last.
 */
static bool find_same_model(char path[PATH_MAX], const struct identity *identity)
{
    const size_t bus = strspn(identity->name, "0123456789"), length = strlen(identity->name);
    const bool has_bus = bus > 0 && identity->name[bus] == '-';
    const bool has_byte = length > bus + 5 && identity->name[length - 4] == '(' &&
                          isxdigit((unsigned char)identity->name[length - 3]) &&
                          identity->name[length - 1] == ')';
    const int start = (int)(strrchr(path, '/') - path) + (int)strlen("/0000-0000-");
    const int model = (int)strlen(path + start) - (int)strlen(".calibration") -
                      (has_bus ? (int)bus : 0) - (has_byte ? 3 : 0);
    char pattern[PATH_MAX + 32];
    glob_t found;

    snprintf(pattern, sizeof pattern, "%.*s%s%.*s%s.calibration", start, path, has_bus ? "*" : "",
             model, path + start + (has_bus ? bus : 0), has_byte ? "??_" : "");
    if ((!has_bus && !has_byte) || model < 1 || glob(pattern, 0, NULL, &found) != 0)
        return false;
    snprintf(path, PATH_MAX, "%s", found.gl_pathv[0]);
    globfree(&found);
    return true;
}

int calibration_load(struct calibration *calibration, const struct identity *identity,
                     char path[PATH_MAX], struct failure *failure)
{
    char bytes[CALIBRATION_MAX_BYTES + 2];

    for (int is_users = 1; is_users >= 0; is_users--) {
        if (!name_file(path, identity, is_users) ||
            (access(path, F_OK) != 0 && !find_same_model(path, identity)))
            continue;

        int size = read_text(path, bytes, sizeof bytes);
        return size < 0 ? fail(failure, -size, "cannot read %s: %s", path, strerror(-size))
                        : calibration_parse(calibration, bytes, (size_t)size, path, failure);
    }
    return -ENOENT;
}

bool calibration_from_udev(struct calibration *calibration, int fd)
{
    static const char key[] = "E:LIBINPUT_CALIBRATION_MATRIX=";
    char path[NODE_PATH_SIZE], record[CALIBRATION_MAX_BYTES];
    struct calibration found;
    struct stat node;

    if (fstat(fd, &node) != 0)
        return false;
    snprintf(path, sizeof path, "/run/udev/data/c%u:%u", major(node.st_rdev), minor(node.st_rdev));
    read_text(path, record, sizeof record);

    const char *value = strstr(record, key);
    if (!value || !parse_matrix(&found, value + strlen(key)))
        return false;
    *calibration = found;
    return true;
}

/* The length of a property of its node in the device tree; negative if there is none. */
static int read_property(const struct stat *node, const char *name, char value[64])
{
    char path[NODE_PATH_SIZE];

    snprintf(path, sizeof path, "/sys/dev/char/%u:%u/device/device/of_node/%s",
             major(node->st_rdev), minor(node->st_rdev), name);
    return read_text(path, value, 64);
}

struct calibration calibration_of_device_tree(int fd)
{
    struct stat node = {0};
    char value[64];

    fstat(fd, &node);

    /* Raspberry Pi's 7-inch panel needs both inversions upright, so `invx,invy` takes them away. */
    const bool starts_inverted =
        read_property(&node, "compatible", value) > 0 && strcmp(value, "edt,edt-ft5406") == 0;
    const double x =
        (read_property(&node, "touchscreen-inverted-x", value) >= 0) != starts_inverted;
    const double y =
        (read_property(&node, "touchscreen-inverted-y", value) >= 0) != starts_inverted;

    /* The kernel inverts first. */
    if (read_property(&node, "touchscreen-swapped-x-y", value) >= 0)
        return (struct calibration){{0, 1 - 2 * y, y, 1 - 2 * x, 0, x}};
    return (struct calibration){{1 - 2 * x, 0, x, 0, 1 - 2 * y, y}};
}

static void make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0755);
        *slash = '/';
    }
}

int calibration_store(const struct calibration *calibration, const struct identity *identity,
                      char path[PATH_MAX], struct failure *failure)
{
    const double *m = calibration->m;
    char draft[PATH_MAX + 8];

    /* Root's goes where every user and service finds it, unless it has a file of its own. */
    bool is_users = name_file(path, identity, true) &&
                    (geteuid() != 0 || getenv("XDG_CONFIG_HOME") || access(path, F_OK) == 0);
    name_file(path, identity, is_users);
    make_folders(path);
    snprintf(draft, sizeof draft, "%s.XXXXXX", path);

    int fd = mkostemp(draft, O_CLOEXEC);
    if (fd < 0)
        return fail_errno(failure, "write", path);

    locale_t before = enter_c_locale();
    bool is_written = dprintf(fd, MAGIC " %d\nmatrix %.9g %.9g %.9g %.9g %.9g %.9g\n", VERSION,
                              m[0], m[1], m[2], m[3], m[4], m[5]) > 0 &&
                      fchmod(fd, 0644) == 0 && fsync(fd) == 0 && rename(draft, path) == 0;
    int status = is_written ? 0 : fail_errno(failure, "write", path);
    leave_c_locale(before);
    if (!is_written)
        unlink(draft);
    close(fd);
    return status;
}
