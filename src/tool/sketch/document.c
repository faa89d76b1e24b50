#include "sketch/document.h"

#include "drawing/assets.h"
#include "sketch/figure.h"
#include "text/line_reader.h"

/* A style is shared if it is among this many recent ones. */
#define RECENT_STYLES 64

/* A shape of 32 points. Smaller ones are quick to read, and a drawing may have millions of them. */
#define WORTH_CACHING (sizeof(struct rastrum_point) * 32)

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
           (item->kind == ITEM_OTHER || keep_style(document, *style, item));
}

bool document_append(struct document *document, struct item item)
{
    if (document->items.count == DOCUMENT_MAX_LINES || !ARRAY_RESERVE(document->items, 1) ||
        !ARRAY_RESERVE(document->filings, 1) || !ARRAY_RESERVE(document->cache.places, 1) ||
        !ARRAY_PUSH(document->index.entries, (struct index_entry){.next = 0}))
        return false;
    document->filings.items[document->filings.count++] =
        (struct filing){NOT_FILED, ++document->lines & INT32_MAX, 0};
    document->cache.places.items[document->cache.places.count++] = 0;
    document->items.items[document->items.count++] = item;
    return true;
}

/* Items never change places, so the page's colour has one kept for it, before the first shape. */
static bool keep_place_for_backdrop(struct document *document, const struct shape *first)
{
    struct style style = document->parser.style;
    struct item item = {.kind = ITEM_DELETED};

    if (document->backdrop != NO_ITEM)
        return true;
    document->backdrop = (uint32_t)document->items.count;
    if (first && shape_hides_all(&style, first))
        return true;
    memset(style.clip, 0, sizeof style.clip);
    style.is_clipped = false;
    if (!document_keep(document, "", &style, &item) || !document_append(document, item))
        return false;
    document->lines--;
    return true;
}

static bool load_line(void *data, char *line, struct problem *problem)
{
    struct document *document = data;
    struct statement statement;

    if (!parse_line(&document->parser, line, &statement, problem))
        return false;
    document->page = document->parser.page;
    document->unit =
        document->parser.style.unit.per_pixel > 0 ? document->parser.style.unit : document->unit;

    if (*document->parser.excused.text && document->parser.excused.line == 0)
        document->parser.excused.line = (long)document->lines + 1;

    struct item item = {.kind = statement.kind == STATEMENT_SHAPE ? ITEM_SHAPE : ITEM_OTHER,
                        .is_text = shape_has_text(&document->parser.style, &statement.shape)};
    return ((item.kind != ITEM_SHAPE || keep_place_for_backdrop(document, &statement.shape)) &&
            document_keep(document, line, &document->parser.style, &item) &&
            document_append(document, item)) ||
           complain(problem,
                    "past sketch's limit of %d lines or 128 MiB, or out of memory; `rastrum draw` "
                    "can still show it",
                    DOCUMENT_MAX_LINES);
}

bool document_load(struct document *document, int fd, const char *name, struct problem *problem)
{
    const char *slash = strrchr(name, '/');

    memset(document, 0, sizeof *document);
    document->backdrop = NO_ITEM;
    parser_init(&document->parser);
    document->folder = strndup(name, slash ? (size_t)(slash - name) + 1 : 0);
    document->parser.folder = document->folder;
    document->parser.is_lenient = true;
    if (!document->folder)
        return complain(problem, "out of memory");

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
    return (document->items.count > 0 ||
            (load_line(document, version, &ignored) && load_line(document, size, &ignored))) &&
           keep_place_for_backdrop(document, NULL);
}

void document_index(struct document *document, struct size screen)
{
    index_init(&document->index, document->page.width ? document->page : screen);
    for (uint32_t i = 0; i < document->items.count; i++)
        file_item(document, i);
}

void document_finish(struct document *document)
{
    free(document->folder);
    free(document->items.items);
    free(document->filings.items);
    free(document->text.items);
    free(document->styles.items);
    free(document->edits.items);
    index_finish(&document->index);
    cache_finish(&document->cache);
    parser_finish(&document->parser);
}

static bool reread(struct document *document, struct item item, struct statement *statement)
{
    struct problem ignored;

    return parse_line(&document->parser, document->text.items + item.text, statement, &ignored);
}

static struct style style_of(const struct document *document, struct item item)
{
    struct style style = document->styles.items[item.style];

    style.color = item.color;
    return style;
}

/* The line is read with its own pen, since a chart's points depend on that. */
bool document_read(struct document *document, struct item item, struct style *style,
                   struct shape *shape)
{
    struct statement statement;

    if (item.kind != ITEM_SHAPE)
        return false;
    document->parser.style.width = document->styles.items[item.style].width;
    document->parser.style.font = document->styles.items[item.style].font;
    if (!reread(document, item, &statement))
        return false;
    *style = style_of(document, item);
    *shape = statement.shape;
    return true;
}

bool document_shape(struct document *document, uint32_t index, struct style *style,
                    struct shape *shape)
{
    if (index >= document->items.count)
        return false;

    const struct item item = document->items.items[index];
    const struct parsed *parsed = cache_find(&document->cache, index);
    /* Reading an image's line is what notices that its file has changed. */
    if (parsed && parsed->shape.kind != SHAPE_IMAGE) {
        *style = style_of(document, item);
        *shape = parsed->shape;
        return true;
    }
    if (!document_read(document, item, style, shape))
        return false;
    if (parsed) /* an image, whose size may have changed with its file */
        cache_forget(&document->cache, index);
    else if (cache_size_of(shape) >= WORTH_CACHING)
        cache_add(&document->cache, index, shape);
    return true;
}

const struct parsed *document_parsed(struct document *document, uint32_t index)
{
    const struct parsed *parsed = cache_find(&document->cache, index);
    struct style style;
    struct shape shape;

    if (parsed || !document_read(document, document->items.items[index], &style, &shape))
        return parsed;
    return cache_add(&document->cache, index, &shape);
}

/* What to write for an item's style, given what a reader has so far. What it cannot show is left.
 */
static struct style style_to_write(const struct document *document, uint32_t index)
{
    const struct item item = document->items.items[index];
    const struct style *before = &document->parser.style;
    struct style style = style_of(document, item);
    const bool resets = style_is_transformed(before) && !style_is_transformed(&style);
    const bool would_be_crisp = !resets && style.antialias == RASTRUM_ANTIALIAS_OFF &&
                                (before->is_crisp || before->antialias != RASTRUM_ANTIALIAS_OFF);

    if (!item.is_text && !resets) {
        style.font = before->font;
        style.text_size = before->text_size;
        style.is_em = before->is_em;
        style.align = before->align;
        style.valign = before->valign;
    }
    if (style.arrows != ARROWS_DIMENSION && index != document->backdrop && !resets)
        style.unit = before->unit;
    if (!item.is_text || style.font == BUILTIN_FONT)
        style.is_crisp = would_be_crisp;
    else if (would_be_crisp && !style.is_crisp)
        style.antialias = RASTRUM_ANTIALIAS_FAST;
    return style;
}

void document_write(struct document *document, FILE *file)
{
    struct statement statement;
    uint32_t line = 0;

    /* The parser follows the settings as a reader of the file will; a shape adds what it lacks. */
    document->parser.style = DEFAULT_STYLE;
    document->parser.saved.count = 0;
    for (uint32_t i = 0; i < document->items.count; i++) {
        const struct item item = document->items.items[i];
        const char *text = document->text.items + item.text;

        if (item.kind == ITEM_SHAPE) {
            const struct style style = style_to_write(document, i);

            line += write_style_change(file, &document->parser.style, &style);
            document->parser.style = style;
        } else if (reread(document, item, &statement) && item.kind == ITEM_DELETED) {
            text = statement.comment;
        }
        if (*text || item.kind == ITEM_OTHER)
            line += fprintf(file, "%s\n", text) > 0;
        document->filings.items[i].line = line & INT32_MAX;
    }
}

void document_soil(struct document *document, uint32_t index)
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
        document_soil(document, edit->index);
        index_remove(&document->index, edit->index);
    }
    *item = edit->other;
    edit->other = before;
    cache_forget(&document->cache, edit->index);
    if (item->kind == ITEM_SHAPE) {
        file_item(document, edit->index);
        document_soil(document, edit->index);
    }
    document->filings.items[edit->index].is_edited = document->is_unsaved = true;
}

static bool apply(struct document *document, uint32_t index, struct item item)
{
    if (!ARRAY_RESERVE(document->edits, 1))
        return false;
    document->edits.items[document->done] = (struct edit){index, document->step, item};
    document->edits.count = document->done + 1;
    swap(document, &document->edits.items[document->done++]);
    return true;
}

bool document_put(struct document *document, uint32_t index, const struct style *style,
                  const struct shape *shape)
{
    struct item item = {.kind = ITEM_SHAPE, .is_text = shape_has_text(style, shape)};
    struct statement statement;
    struct problem ignored;
    char *line = NULL;
    size_t length;
    FILE *memory = open_memstream(&line, &length);

    if (!memory)
        return false;
    write_shape(memory, shape);
    if (index != NO_ITEM && reread(document, document->items.items[index], &statement) &&
        *statement.comment)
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

struct style document_backdrop(struct document *document, uint32_t *color)
{
    struct style style = style_of(document, document->items.items[document->backdrop]);
    struct shape shape = {.color = BLACK};

    document_shape(document, document->backdrop, &style, &shape);
    *color = shape.color;
    return style;
}

struct unit document_unit(const struct document *document)
{
    const struct item item = document->items.items[document->backdrop];
    const struct unit *own = &document->styles.items[item.style].unit;

    return own->per_pixel > 0 ? *own : document->unit;
}

bool document_restyle(struct document *document, uint32_t index, const struct style *style)
{
    struct item item = document->items.items[index];

    return keep_style(document, *style, &item) && apply(document, index, item);
}

bool document_delete(struct document *document, uint32_t index)
{
    struct item item = document->items.items[index];

    item.kind = ITEM_DELETED;
    return apply(document, index, item);
}

bool document_undo(struct document *document)
{
    struct edit *edits = document->edits.items;

    if (document->done == 0)
        return false;
    do
        swap(document, &edits[--document->done]);
    while (document->done > 0 && edits[document->done - 1].step == edits[document->done].step);
    return true;
}

bool document_redo(struct document *document)
{
    struct edit *edits = document->edits.items;

    if (document->done == document->edits.count)
        return false;
    do
        swap(document, &edits[document->done++]);
    while (document->done < document->edits.count &&
           edits[document->done].step == edits[document->done - 1].step);
    return true;
}

void document_draw(struct document *document, struct sink *sink)
{
    struct style style;
    struct shape shape;

    for (uint32_t i = 0; i < document->items.count; i++) {
        if (document_shape(document, i, &style, &shape))
            sink->draw(sink, &style, &shape);
    }
}
