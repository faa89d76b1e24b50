#include "cli/app.h"

#define MODES_SHOWN 6

struct report {
    bool is_json;
    int devices, screens, usable_screens, pointers;
};

static const char *const kind_names[] = {"drm", "fbdev", "input", "console"};

static void print_string(const char *key, const char *text)
{
    printf("\"%s\": \"", key);
    for (int length; *text; text += length ? length : 1) {
        length = utf8_length(text);

        /* A device's name is made printable by the library, but a path may hold anything. */
        unsigned code = length == 0 ? 0xFFFD : (unsigned char)text[length == 2 && *text == '\xC2'];
        if (length == 0 || code < ' ' || (code >= 0x7F && code < 0xA0) || code == '"' ||
            code == '\\')
            printf("\\u%04x", code);
        else
            printf("%.*s", length, text);
    }
    putchar('"');
}

static void print_words(const char *key, const char *words)
{
    printf(", \"%s\": [", key);
    while (*words) {
        int length = (int)strcspn(words, " ");

        printf("\"%.*s\"%s", length, words, words[length] ? ", " : "");
        words += length + (words[length] != '\0');
    }
    putchar(']');
}

static void print_json(const struct rastrum_device *device, bool is_first)
{
    const char *const strings[][2] = {{"kind", kind_names[device->kind]},
                                      {"path", device->path},
                                      {"name", device->name},
                                      {"problem", device->problem}};

    for (size_t i = 0; i < COUNT_OF(strings); i++) {
        fputs(i ? ", " : is_first ? "\n  {" : ",\n  {", stdout);
        print_string(strings[i][0], strings[i][1]);
    }
    if (device->kind == RASTRUM_DEVICE_INPUT) {
        print_words("roles", device->roles);
        fputs(", ", stdout);
        print_string("calibration", device->calibration);
    } else if (device->kind != RASTRUM_DEVICE_CONSOLE) {
        print_words("formats", device->formats);
        fputs(", ", stdout);
        print_string("connector", device->connector);
        printf(", \"connected\": %s, \"rotation\": %d, \"modes\": [",
               device->connected ? "true" : "false", device->rotation);
        for (const struct rastrum_mode *mode = device->modes;
             mode && mode < device->modes + device->mode_count; mode++)
            printf("%s{\"width\": %d, \"height\": %d, \"hz\": %d, \"preferred\": %s, "
                   "\"interlaced\": %s}",
                   mode == device->modes ? "" : ", ", mode->width, mode->height, mode->hz,
                   mode->preferred ? "true" : "false",
                   device->interlaced && device->interlaced[mode - device->modes] ? "true"
                                                                                  : "false");
        putchar(']');
    }
    putchar('}');
}

static void print_display(const struct rastrum_device *device)
{
    if (*device->connector)
        printf("  %s, %s", device->connector, device->connected ? "connected" : "not connected");
    if (device->rotation)
        printf(", mounted to need --rotate %d, which is automatic", device->rotation);
    for (size_t i = 0; i < device->mode_count; i++) {
        const struct rastrum_mode *mode = &device->modes[i];

        printf("%s %dx%d%s%s%.0d%s",
               i == 0            ? "\n    modes:  "
               : i % MODES_SHOWN ? ""
                                 : "\n            ",
               mode->width, mode->height, device->interlaced && device->interlaced[i] ? "i" : "",
               mode->hz ? "@" : "", mode->hz, mode->preferred ? "*" : "");
    }
    if (device->connected && *device->formats)
        printf("\n    formats: %s", device->formats);
}

static void print_text(const struct rastrum_device *device)
{
    printf("%s  %s", device->path,
           device->kind == RASTRUM_DEVICE_CONSOLE ? "the console" : device->name);
    if (device->kind == RASTRUM_DEVICE_INPUT && *device->name)
        printf(": %s", *device->roles ? device->roles : "not used");
    if (device->kind <= RASTRUM_DEVICE_FBDEV)
        print_display(device);
    putchar('\n');
    if (*device->calibration)
        print_line(stdout, "    calibration: %s", device->calibration);
    if (*device->problem)
        print_line(stdout, "    in the way: %s", device->problem);
}

static void print_device(void *data, const struct rastrum_device *device)
{
    struct report *report = data;

    if (report->is_json)
        print_json(device, report->devices == 0);
    else
        print_text(device);
    report->devices++;
    report->screens += device->connected;
    report->usable_screens += device->connected && !*device->problem;
    report->pointers += strstr(device->roles, "mouse") || strstr(device->roles, "touch") ||
                        strstr(device->roles, "pen") || strstr(device->roles, "absolute");
}

static int run(const struct options *options)
{
    struct report report = {.is_json = options->values[OPTION_JSON] != NULL};

    if (report.is_json)
        fputs("{\"devices\": [", stdout);
    rastrum_survey(print_device, &report);
    if (report.is_json) {
        printf("\n], \"can_display\": %s, \"has_pointer\": %s}\n",
               report.usable_screens ? "true" : "false", report.pointers ? "true" : "false");
        return 0;
    }
    if (report.usable_screens == 0)
        puts(report.screens ? "\nNo display can be used until what is in the way is mended."
                            : "\nNo display: no screen was found. Connect one, load its driver, or "
                              "draw to a file with -o.");
    if (report.pointers == 0)
        puts(
            "\nNo pointer: no mouse, touchscreen or pen can be read. The keyboard alone can draw.");
    return 0;
}

const struct command info_command = {
    "info",
    "[--json]",
    "displays, modes, formats, input devices, and what is in the way",
    "Lists what there is to draw with; * marks a default mode. It changes nothing, and works\n"
    "while a desktop has the display.\n\n"
    "Examples:\n"
    "  rastrum info\n"
    "  rastrum info --json\n",
    OPTIONS(OPTION_JSON, OPTION_JSON),
    0,
    run,
};
