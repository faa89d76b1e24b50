#include "sketch/document.h"

#include "sketch/figure.h"
#include "text/line_reader.h"

/* A style is shared if it is among this many recent ones. */
#define RECENT_STYLES 64

static bool keep_text(struct document *document, const char *text, struct item *item)
{
    size_t size = strlen(text) + 1;

    if (size > MAX_LINE_BYTES || document->text.count + size > DOCUMENT_MAX_BYTES ||
        !ARRAY_RESERVE(document->text, size))
        return false;
    item->text = (uint32_t)document->text.count;
    memcpy(document->text.items + item->text, text, size);
    document->text.count += size;
    return true;
}

static bool keep_style(struct document *document, struct style style, struct item *item)
{
    item->color = style.color;
    style.color = 0;
    for (size_t age = 1; age <= document->styles.count && age <= RECENT_STYLES; age++) {
        item->style = (uint32_t)(document->styles.count - age);
        if (memcmp(&document->styles.items[item->style], &style, sizeof style) == 0)
            return true;
    }
    item->style = (uint32_t)document->styles.count;
    return ARRAY_PUSH(document->styles, style);
}

bool document_keep(struct document *document, const char *text, const struct style *style,
                   struct item *item)
{
    return keep_text(document, text, item) &&
           (item->kind != ITEM_SHAPE || keep_style(document, *style, item));
}

bool document_append(struct document *document, struct item item)
{
    if (document->items.count == DOCUMENT_MAX_LINES || !ARRAY_RESERVE(document->items, 1) ||
        !ARRAY_RESERVE(document->filings, 1) ||
        !ARRAY_PUSH(document->index.entries, (struct index_entry){.next = 0}))
        return false;
    document->filings.items[document->filings.count++] =
        (struct filing){NOT_FILED, (uint32_t)(document->items.count + 1) & INT32_MAX, 0};
    document->items.items[document->items.count++] = item;
    return true;
}

static bool load_line(void *data, char *line, struct problem *problem)
{
    struct document *document = data;
    struct statement statement;

    if (!parse_line(&document->parser, line, &statement, problem))
        return false;
    document->page = document->parser.page;

    struct item item = {.kind = statement.kind == STATEMENT_SHAPE ? ITEM_SHAPE : ITEM_OTHER};
    return (document_keep(document, line, &document->parser.style, &item) &&
            document_append(document, item)) ||
           complain(problem,
                    "past sketch's limit of %d lines or 128 MiB, or out of memory; `rastrum draw` "
                    "can still show it",
                    DOCUMENT_MAX_LINES);
}

bool document_load(struct document *document, int fd, const char *name, struct problem *problem)
{
    memset(document, 0, sizeof *document);
    parser_init(&document->parser);

    bool is_loaded = fd < 0 || read_lines(fd, name, load_line, document, problem);
    document_note_saved(document);
    document->is_unsaved = fd < 0;
    return is_loaded;
}

void document_note_saved(struct document *document)
{
    for (size_t i = 0; i < document->items.count; i++) {
        const struct item *item = &document->items.items[i];

        document->filings.items[i].text = item->kind == ITEM_SHAPE ? item->text : NOT_FILED;
        document->filings.items[i].is_edited = false;
    }
    document->is_unsaved = false;
}

static void file_item(struct document *document, uint32_t index)
{
    struct style style;
    struct shape shape;

    /* Memory to read it again is there: it has been read once. */
    if (document_shape(document, index, &style, &shape))
        index_insert(&document->index, index, figure_bounds(&style, &shape));
}

bool document_begin(struct document *document, struct size screen)
{
    char version[32], size[32];
    struct problem ignored;

    snprintf(version, sizeof version, "rastrum %d", FORMAT_VERSION);
    snprintf(size, sizeof size, "size %d %d", screen.width, screen.height);
    return document->items.count > 0 ||
           (load_line(document, version, &ignored) && load_line(document, size, &ignored));
}

void document_index(struct document *document, struct size screen)
{
    index_init(&document->index, document->page.width ? document->page : screen);
    for (uint32_t i = 0; i < document->items.count; i++)
        file_item(document, i);
}

void document_finish(struct document *document)
{
    free(document->items.items);
    free(document->filings.items);
    free(document->text.items);
    free(document->styles.items);
    free(document->edits.items);
    index_finish(&document->index);
    parser_finish(&document->parser);
}

static bool reread(struct document *document, uint32_t index, struct statement *statement)
{
    struct problem ignored;

    return parse_line(&document->parser, document->text.items + document->items.items[index].text,
                      statement, &ignored);
}

bool document_shape(struct document *document, uint32_t index, struct style *style,
                    struct shape *shape)
{
    struct statement statement;

    if (index >= document->items.count || document->items.items[index].kind != ITEM_SHAPE ||
        !reread(document, index, &statement))
        return false;
    *style = document->styles.items[document->items.items[index].style];
    style->color = document->items.items[index].color;
    *shape = statement.shape;
    return true;
}

void document_write(struct document *document, FILE *file)
{
    struct statement statement;
    uint32_t line = 0;

    /* The parser follows the settings as a reader of the file will; a shape adds what it lacks. */
    document->parser.style = DEFAULT_STYLE;
    document->parser.saved.count = 0;
    for (uint32_t i = 0; i < document->items.count; i++) {
        const struct item *item = &document->items.items[i];
        const char *text = document->text.items + item->text;

        if (item->kind == ITEM_SHAPE) {
            struct style style = document->styles.items[item->style];

            style.color = item->color;
            line += write_style_change(file, &document->parser.style, &style);
            document->parser.style = style;
        } else if (reread(document, i, &statement) && item->kind == ITEM_DELETED) {
            text = statement.comment;
        }
        if (*text || item->kind == ITEM_OTHER)
            line += fprintf(file, "%s\n", text) > 0;
        document->filings.items[i].line = line & INT32_MAX;
    }
}

static void soil(struct document *document, uint32_t index)
{
    struct bounds bounds = document->index.entries.items[index].bounds;
    struct area *changed = index < document->painted ? &document->dirty : &document->added;

    *changed =
        area_union(*changed, (struct area){bounds.left, bounds.top, bounds.right - bounds.left + 1,
                                           bounds.bottom - bounds.top + 1});
}

static void swap(struct document *document, struct edit *edit)
{
    struct item *item = &document->items.items[edit->index], before = *item;

    if (item->kind == ITEM_SHAPE) {
        soil(document, edit->index);
        index_remove(&document->index, edit->index);
    }
    *item = edit->other;
    edit->other = before;
    if (item->kind == ITEM_SHAPE) {
        file_item(document, edit->index);
        soil(document, edit->index);
    }
    document->filings.items[edit->index].is_edited = document->is_unsaved = true;
}

static bool apply(struct document *document, uint32_t index, struct item item)
{
    if (!ARRAY_RESERVE(document->edits, 1))
        return false;
    document->edits.items[document->done] = (struct edit){index, item};
    document->edits.count = document->done + 1;
    return document_redo(document);
}

bool document_put(struct document *document, uint32_t index, const struct style *style,
                  const struct shape *shape)
{
    struct item item = {.kind = ITEM_SHAPE};
    struct statement statement;
    struct problem ignored;
    char *line = NULL;
    size_t length;
    FILE *memory = open_memstream(&line, &length);

    if (!memory)
        return false;
    write_shape(memory, shape);
    if (index != NO_ITEM && reread(document, index, &statement) && *statement.comment)
        fprintf(memory, "  %s", statement.comment);

    /* Nothing is kept that could not be read back. */
    bool is_kept = fclose(memory) == 0 &&
                   parse_line(&document->parser, line, &statement, &ignored) &&
                   document_keep(document, line, style, &item);
    free(line);
    if (is_kept && index == NO_ITEM) {
        index = (uint32_t)document->items.count;
        is_kept = document_append(document, (struct item){.text = item.text, .kind = ITEM_DELETED});
    }
    return is_kept && apply(document, index, item);
}

bool document_delete(struct document *document, uint32_t index)
{
    struct item item = document->items.items[index];

    item.kind = ITEM_DELETED;
    return apply(document, index, item);
}

bool document_undo(struct document *document)
{
    if (document->done == 0)
        return false;
    swap(document, &document->edits.items[--document->done]);
    return true;
}

bool document_redo(struct document *document)
{
    if (document->done == document->edits.count)
        return false;
    swap(document, &document->edits.items[document->done++]);
    return true;
}

void document_draw(struct document *document, size_t first, struct sink *sink)
{
    struct style style;
    struct shape shape;

    for (size_t i = first; i < document->items.count; i++) {
        if (document_shape(document, (uint32_t)i, &style, &shape))
            sink->draw(sink, &style, &shape);
    }
}
