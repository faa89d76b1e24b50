#include "cli/options.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const struct command *const commands[] = {&sketch_command,
                                                 &draw_command,
                                                 &plot_command,
                                                 &trace_command,
                                                 &compare_command,
                                                 &info_command,
                                                 &pattern_command,
                                                 &calibrate_command,
                                                 &shot_command,
                                                 &quote_command,
                                                 NULL};

static void print_overview(FILE *file)
{
    fputs("Usage: rastrum COMMAND [OPTIONS]\n\nDraws on a Linux screen with no X or Wayland.\n\n",
          file);
    for (size_t i = 0; commands[i]; i++)
        fprintf(file, "  %-9s %-9s  %s\n", commands[i]->name, commands[i]->arguments,
                commands[i]->summary);
    fputs("\nExamples:\n  rastrum sketch plan.rast\n  echo 'circle 200 200 150' | rastrum draw\n  "
          "rastrum plot data.csv -o chart.png\n  rastrum trace line 1,1 8,5\n\n`rastrum COMMAND "
          "--help` tells more, and `rastrum --version` gives the version.\n",
          file);
}

static int run(int argc, char **argv)
{
    bool wants_help = argc > 0 && (strcmp(*argv, "--help") == 0 || strcmp(*argv, "-h") == 0 ||
                                   strcmp(*argv, "help") == 0);
    struct options options;

    if (argc == 0 || (wants_help && argc == 1)) {
        print_overview(wants_help ? stdout : stderr);
        return wants_help ? 0 : EXIT_USAGE;
    }
    if (strcmp(*argv, "--version") == 0) {
        puts("rastrum " RASTRUM_VERSION);
        return 0;
    }
    if (strcmp(*argv, "quote") == 0 &&
        !(argc == 2 && strcmp(argv[1], "--help") == 0 && isatty(STDOUT_FILENO)))
        return quote(argc - 1, argv + 1);
    for (size_t i = 0; commands[i]; i++) {
        if (strcmp(argv[wants_help], commands[i]->name) != 0)
            continue;
        if (!wants_help && options_parse(&options, commands[i], argc, argv) != 0)
            return EXIT_USAGE;
        if (!wants_help && !options.values[OPTION_HELP])
            return commands[i]->run(&options);
        options_print_help(commands[i]);
        return 0;
    }
    failed("\"%.80s\" is not a command; `rastrum --help` lists them", argv[wants_help]);
    return EXIT_USAGE;
}

int main(int argc, char **argv)
{
    /* A file past the size limit is then an error like a full disk, and the old file survives. */
    signal(SIGXFSZ, SIG_IGN);

    int status = run(argc - 1, argv + 1);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == 0 && errno != EPIPE)
        return failed("cannot write to standard output: %s", strerror(errno));
    return status;
}
