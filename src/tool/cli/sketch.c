#include "cli/app.h"

#include "sketch/editor.h"
#include "sketch/store.h"
#include "text/watch.h"

#include <unistd.h>

/* Shapes finished close together share one save. */
#define SAVE_DELAY 0.2

struct sketch {
    struct app app;
    struct store store;
    struct document document;
    struct editor editor;
    size_t edits_seen;
    bool is_rescued; /* the copy elsewhere is up to date */
    bool has_refused_quit;
    struct problem trouble; /* why the last save failed */
};

/* The gesture goes on, unless it has hold of a shape, whose place may have changed. */
static bool take_in_changes(struct sketch *sketch)
{
    struct editor *editor = &sketch->editor;
    struct problem *trouble = &sketch->trouble, news = {"Changed from outside", 0};
    struct conflicts conflicts;

    trouble->line = 0;
    if (!store_has_changed(&sketch->store))
        return true;
    editor_let_go(editor);
    if (!store_take_in(&sketch->store, &sketch->document, editor->screen, &conflicts, trouble)) {
        news = *trouble;
        return news.line == 0
                   ? false
                   : complain(trouble, "%s:%ld: %s", sketch->store.path, news.line, news.text);
    }
    sketch->edits_seen = sketch->document.done;
    editor_resize(editor, editor->screen);
    if (conflicts.count > 0) {
        complain(&news, "Line %zu was also changed from outside; both are kept, yours last",
                 conflicts.first_line);
        failed("%s: %s", sketch->store.path, news.text);
    }
    editor_say(editor, false, news.text);
    return true;
}

static void show_trouble(struct sketch *sketch)
{
    struct problem message = sketch->trouble;

    if (sketch->is_rescued)
        complain(&message, "%s. Changes go to %s", sketch->trouble.text, sketch->store.rescue);
    editor_say(&sketch->editor, true, message.text);
}

/* Brings the drawing and its file into step, each way. */
static bool save(struct sketch *sketch, bool even_if_unchanged)
{
    struct document *document = &sketch->document;
    bool is_saved = take_in_changes(sketch);

    if (is_saved && !document->is_unsaved && !even_if_unchanged)
        return true;
    is_saved = is_saved && store_save(&sketch->store, document, &sketch->trouble);
    sketch->is_rescued = !is_saved && document->edits.count > 0 && document->is_unsaved &&
                         store_rescue(&sketch->store, document);
    if (!is_saved)
        show_trouble(sketch);
    else if (sketch->editor.is_alarm)
        editor_say(&sketch->editor, false, "Saved");
    return is_saved;
}

static bool would_lose_work(const struct sketch *sketch)
{
    return sketch->document.is_unsaved && sketch->document.edits.count > 0 && !sketch->is_rescued;
}

static void autosave(struct app *app)
{
    struct sketch *sketch = (struct sketch *)app;

    save(sketch, false);
    if (sketch->editor.needs_repaint || sketch->editor.toolbar_is_stale)
        rastrum_screen_request_frame(app->screen);
}

static void notice_change(struct app *app)
{
    const struct store *store = &((struct sketch *)app)->store;

    if (watch_read(app->fd, store->path) && store_has_changed(store) && app->alarm_time == 0)
        app->alarm_time = app_now() + SAVE_DELAY;
}

static void serve_requests(struct sketch *sketch)
{
    struct editor *editor = &sketch->editor;
    struct problem problem;

    if (editor->requests.save && save(sketch, true))
        editor_say(editor, false, "Saved");
    if (editor->requests.export)
        editor_say(editor,
                   !store_export(&sketch->store, &sketch->document, editor->screen, &problem),
                   problem.text);
    if (editor->requests.quit) {
        sketch->app.is_done |=
            save(sketch, false) || !would_lose_work(sketch) || sketch->has_refused_quit;
        sketch->has_refused_quit = true;
        if (!sketch->app.is_done)
            editor_say(editor, true,
                       "The changes could not be saved anywhere: quit again to lose them");
    }
    editor->requests = (struct requests){0};
}

static void handle(struct app *app, const struct rastrum_event *event)
{
    struct sketch *sketch = (struct sketch *)app;

    if (event->type == RASTRUM_EVENT_RESIZE)
        editor_resize(&sketch->editor, app_size(app));
    sketch->editor.has_keyboard = rastrum_screen_has_keyboard(app->screen);
    sketch->editor.time = app_now();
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

static int save_at_exit(struct sketch *sketch)
{
    if (!sketch->document.is_unsaved || save(sketch, false))
        return 0;
    if (sketch->is_rescued)
        return failed("%s; the sketch is in %s instead", sketch->trouble.text,
                      sketch->store.rescue);
    return failed("%s%s", sketch->trouble.text,
                  would_lose_work(sketch) ? "; the changes are lost" : "");
}

static void warn_at_start(struct sketch *sketch)
{
    const char *trouble = rastrum_screen_pointer_problem(sketch->app.screen);
    const struct problem *excused = &sketch->document.parser.excused;

    if (trouble) {
        failed("%s", trouble);
        editor_say(&sketch->editor, false, "No pointer? Arrows and Space draw too.");
    }
    if (*excused->text) {
        problem_print(excused, sketch->store.path);
        editor_say(&sketch->editor, false, excused->text);
    }
    /* The file may have changed during a wait for the screen. */
    if (!take_in_changes(sketch) || !store_check(&sketch->store, &sketch->trouble)) {
        failed("%s", sketch->trouble.text);
        show_trouble(sketch);
    }
}

/* A new drawing is the part of the screen that the toolbar leaves, pixel for pixel. */
static struct size new_page(const struct app *app)
{
    struct size page = app_size(app);
    struct toolbar toolbar = {.is_shown = true};

    toolbar_arrange(&toolbar, page);
    if (!app->options->values[OPTION_NO_TOOLBAR] && toolbar.area.y > 0)
        page.height = toolbar.area.y;
    return page;
}

static int edit(struct sketch *sketch)
{
    struct app *app = &sketch->app;

    app->window_size = sketch->document.page;
    if (!app_open(app, RASTRUM_SCREEN_TERMINAL_KEYS | RASTRUM_SCREEN_EVERY_MOTION |
                           RASTRUM_SCREEN_FINGERS))
        return EXIT_FAILURE;
    if (!document_begin(&sketch->document, new_page(app))) {
        rastrum_screen_destroy(app->screen);
        return failed("out of memory");
    }
    document_index(&sketch->document, app_size(app));
    if (app->options->argument_count == 0) {
        puts(sketch->store.path);
        fflush(stdout);
    }
    editor_init(&sketch->editor, &sketch->document, app_size(app),
                !app->options->values[OPTION_NO_TOOLBAR]);
    app->fd = watch_open(sketch->store.path);
    warn_at_start(sketch);

    int status = app_run(app);
    status |= save_at_exit(sketch);
    editor_finish(&sketch->editor);
    return status;
}

static int run(const struct options *options)
{
    struct sketch sketch = {.app = {NULL, frame, handle, notice_change, autosave,
                                    .options = options, .keeps_keys = true}};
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
    "and ? explains each icon and key. Digits and Enter in mid-drag give an exact size, U sets "
    "the\n"
    "scale, V draws dimensions and K changes the page's colour. FILE is loaded if it exists, and "
    "each change is\n"
    "saved at once. With no FILE, a free name is picked and printed.\n\n"
    "Examples:\n"
    "  rastrum sketch plan.rast\n"
    "  rastrum sketch --device /dev/fb1 --rotate 90 notes.rast\n",
    SCREEN_OPTIONS | OPTIONS(OPTION_NO_TOOLBAR, OPTION_NO_TOOLBAR),
    1,
    run,
};
