#include "cli/app.h"

#include "sketch/editor.h"
#include "sketch/store.h"

#include <unistd.h>

/* Shapes finished close together share one save. */
#define SAVE_DELAY 0.2

struct sketch {
    struct app app;
    struct store store;
    struct document document;
    struct editor editor;
    size_t edits_seen;
    bool has_refused_quit;
};

static bool save(struct sketch *sketch)
{
    struct problem problem;
    bool is_saved = store_save(sketch->store.path, &sketch->document, &problem);

    if (!is_saved || sketch->editor.is_alarm) {
        editor_say(&sketch->editor, !is_saved, is_saved ? "Saved" : problem.text);
        rastrum_screen_request_frame(sketch->app.screen);
    }
    return is_saved;
}

static void autosave(struct app *app)
{
    struct sketch *sketch = (struct sketch *)app;

    if (sketch->document.is_unsaved)
        save(sketch);
}

static void serve_requests(struct sketch *sketch)
{
    struct editor *editor = &sketch->editor;
    struct problem problem;

    if (editor->requests.save && save(sketch))
        editor_say(editor, false, "Saved");
    if (editor->requests.export)
        editor_say(editor,
                   !store_export(&sketch->store, &sketch->document, editor->screen, &problem),
                   problem.text);
    /* If the save fails, the first quit only shows why. */
    if (editor->requests.quit) {
        sketch->app.is_done =
            !sketch->document.is_unsaved || save(sketch) || sketch->has_refused_quit;
        sketch->has_refused_quit = true;
    }
    editor->requests = (struct requests){0};
}

static void handle(struct app *app, const struct rastrum_event *event)
{
    struct sketch *sketch = (struct sketch *)app;

    if (event->type == RASTRUM_EVENT_RESIZE)
        editor_resize(&sketch->editor, app_size(app));
    if (event->type == RASTRUM_EVENT_QUIT)
        gesture_finish(&sketch->editor);
    editor_handle(&sketch->editor, event);
    serve_requests(sketch);
    if (sketch->document.done != sketch->edits_seen && app->alarm_time == 0)
        app->alarm_time = app_now() + SAVE_DELAY;
    sketch->edits_seen = sketch->document.done;
    rastrum_screen_request_frame(app->screen);
}

static void frame(struct app *app)
{
    struct editor *editor = &((struct sketch *)app)->editor;

    editor_paint_picture(editor, rastrum_screen_picture(app->screen));
    editor_paint_overlay(editor, rastrum_screen_overlay(app->screen));
    rastrum_screen_present(app->screen);
}

/* What cannot go to its own file goes to a temporary one, rather than nowhere. */
static int save_at_exit(struct sketch *sketch)
{
    const char *folders[] = {getenv("HOME"), "/var/tmp", "/tmp"};
    struct problem problem, ignored;
    char path[PATH_MAX];

    if (!sketch->document.is_unsaved || store_save(sketch->store.path, &sketch->document, &problem))
        return 0;
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        snprintf(path, sizeof path, "%s/rescued-XXXXXX.rast", folders[i] ? folders[i] : "/tmp");

        int fd = mkstemps(path, (int)strlen(".rast"));
        if (fd < 0)
            continue;
        close(fd);
        if (store_save(path, &sketch->document, &ignored))
            return failed("%s; the sketch is in %s instead", problem.text, path);
        unlink(path);
    }
    return failed("%s; the changes are lost", problem.text);
}

static int edit(struct sketch *sketch)
{
    struct app *app = &sketch->app;

    if (!app_open(app, RASTRUM_SCREEN_TERMINAL_KEYS | RASTRUM_SCREEN_EVERY_MOTION))
        return EXIT_FAILURE;
    if (!document_prepare(&sketch->document, app_size(app))) {
        rastrum_screen_destroy(app->screen);
        return failed("out of memory");
    }
    if (app->options->argument_count == 0) {
        puts(sketch->store.path);
        fflush(stdout);
    }
    editor_init(&sketch->editor, &sketch->document, app_size(app),
                !app->options->values[OPTION_NO_TOOLBAR]);

    const char *trouble = rastrum_screen_pointer_problem(app->screen);
    if (trouble) {
        failed("%s", trouble);
        editor_say(&sketch->editor, false, "No pointer? Arrows and Space draw too.");
    }

    int status = app_run(app);
    editor_finish(&sketch->editor);
    return save_at_exit(sketch) | status;
}

static int run(const struct options *options)
{
    struct sketch sketch = {
        .app = {NULL, frame, handle, NULL, autosave, .options = options, .keeps_keys = true}};
    struct problem problem = {"", 0};
    int status = EXIT_FAILURE;

    if (options->argument_count && strcmp(options->arguments[0], "-") == 0)
        return usage_error(options, "a sketch is kept in a file, so - will not do");
    if (store_open(&sketch.store, options->arguments[0], &sketch.document, &problem))
        status = edit(&sketch);
    else
        problem_print(&problem, sketch.store.path);
    /* A sketch that could not be opened on a screen is still there to be taken up. */
    if (status == 0 || access(sketch.store.path, F_OK) != 0)
        store_close(&sketch.store);
    document_finish(&sketch.document);
    return status;
}

const struct command sketch_command = {
    "sketch",
    "[FILE]",
    "draw with a mouse, touchscreen or pen",
    "Press, drag and release to draw. Esc or the right button cancels, Ctrl-Z undoes, q quits,\n"
    "and ? shows every key. FILE is loaded if it exists, and each change is saved at once.\n"
    "With no FILE, a free name is picked and printed.\n\n"
    "Examples:\n"
    "  rastrum sketch plan.rast\n"
    "  rastrum sketch --device /dev/fb1 --rotate 90 notes.rast\n",
    SCREEN_OPTIONS | OPTIONS(OPTION_NO_TOOLBAR, OPTION_NO_TOOLBAR),
    1,
    run,
};
