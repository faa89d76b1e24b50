/* `rastrum quote`: any text as one string of the drawing language. */
#include "cli/options.h"
#include "drawing/assets.h"
#include "drawing/language.h"
#include "text/line_reader.h"

#include <unistd.h>

struct quotation {
    struct line_reader reader;
    ARRAY(char) text;
    bool is_wide; /* it starts with the mark of UTF-16 or UTF-32, in which zero bytes belong */
    bool has_begun;
};

static void feed(struct quotation *quotation, char *bytes, size_t count)
{
    if (!quotation->has_begun)
        quotation->is_wide =
            count >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || memcmp(bytes, "\xFE\xFF", 2) == 0);
    quotation->has_begun = true;
    for (size_t i = 0; i < count && !quotation->is_wide; i++)
        bytes[i] = (char)(bytes[i] ? bytes[i] : ' ');
    if (count > 0)
        line_reader_feed(&quotation->reader, bytes, count);
}

/* The reader makes UTF-8 of any encoding, and one kind of line ending of all. */
static int print_quotation(struct quotation *quotation)
{
    struct problem problem;
    enum line_status status;
    char *line;

    line_reader_feed(&quotation->reader, NULL, 0);
    while ((status = line_reader_next(&quotation->reader, &line, &problem)) == LINE_READY &&
           ARRAY_RESERVE(quotation->text, strlen(line) + 1))
        quotation->text.count +=
            (size_t)sprintf(quotation->text.items + quotation->text.count, "%s", line) + 1;
    for (size_t i = 0; i + 1 < quotation->text.count; i++)
        quotation->text.items[i] =
            (char)(quotation->text.items[i] ? quotation->text.items[i] : '\n');

    const bool fits = status == LINE_END && quotation->text.count <= RASTRUM_MAX_TEXT + 1;
    write_string(stdout, fits && quotation->text.count > 0 ? quotation->text.items : "");
    putchar('\n');
    line_reader_finish(&quotation->reader);
    free(quotation->text.items);
    return fits ? 0
                : failed("the text is past the limit of %d bytes; cut it short first",
                         RASTRUM_MAX_TEXT);
}

int quote(int count, char **words)
{
    struct quotation quotation = {0};
    char bytes[4096];

    for (int i = 0; i < count; i++) {
        feed(&quotation, (char[]){' '}, i > 0);
        feed(&quotation, words[i], strlen(words[i]));
    }
    for (ssize_t got = 0; count == 0 &&
                          quotation.reader.text.count <= 2 * (size_t)RASTRUM_MAX_TEXT &&
                          (got = read(STDIN_FILENO, bytes, sizeof bytes)) > 0;)
        feed(&quotation, bytes, (size_t)got);
    return print_quotation(&quotation);
}

const struct command quote_command = {
    .name = "quote",
    .arguments = "[WORD...]",
    .summary = "make any text safe to put in a drawing",
    .help =
        "Prints its words, or standard input, as one string that `text` and `textbox` take as "
        "text\n"
        "whatever is in it. It has no options, so that no text can be taken for one: away from a\n"
        "terminal, this page is `rastrum help quote`.\n\n"
        "Examples:\n"
        "  echo \"text 20 40 $(rastrum quote \"$title\")\" | rastrum draw\n",
};
