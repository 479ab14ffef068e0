#include <ctype.h>
#include <fcntl.h>
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "clients/glyphctl/commands.h"
#include "common/stream.h"
#include "common/tokens.h"

#define EXIT_USAGE 2

static const struct command {
	const char *name, *usage, *help;
	int least, most;
	command_fn *run;
	const char *screen, *priority, *lifetime;
} commands[] = {
	// clang-format off
	{ "show",     "LINE...",         "show lines until they are replaced",  1, INT_MAX, run_show, MESSAGE_SCREEN, "info",  "forever" },
	{ "alert",    "LINE...",         "show lines above all else for 30 s",  1, INT_MAX, run_show, ALERT_SCREEN,   "alert", "30" },
	{ "bar",      "[LABEL] PERCENT", "show a progress bar",                 1, 2,       run_bar,  MESSAGE_SCREEN, "info",  "forever" },
	{ "tail",     "",                "show the last lines of the input",    0, 0,       run_tail, MESSAGE_SCREEN, "info",  "forever" },
	{ "clear",    "[NAME...|--all]", "remove what the others have left",    0, INT_MAX, run_clear,    NULL, NULL, NULL },
	{ "light",    "HOW",             "on, off, a percentage, or auto",      1, 1,       run_light,    NULL, NULL, NULL },
	{ "list",     "",                "list all screens",                    0, 0,       run_list,     NULL, NULL, NULL },
	{ "snapshot", "",                "print what is on the display",        0, 0,       run_snapshot, NULL, NULL, NULL },
	{ "watch",    "",                "follow the display",                  0, 0,       run_watch,    NULL, NULL, NULL },
	{ "status",   "",                "print the daemon's state",            0, 0,       run_status,   NULL, NULL, NULL },
	// clang-format on
};

static const struct option options[] = {
	{ "server", required_argument, NULL, 's' },
	{ "socket", required_argument, NULL, 's' },
	{ "port", required_argument, NULL, 'p' },
	{ "title", required_argument, NULL, 't' },
	{ "priority", required_argument, NULL, 'P' },
	{ "lifetime", required_argument, NULL, 'l' },
	{ "name", required_argument, NULL, 'n' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ "all", no_argument, NULL, 'a' },
	{ 0 },
};

static void print_help(void)
{
	puts("Usage: glyphctl [OPTION]... COMMAND [OPTION]... [--] [TEXT]...\n");
	for (int i = 0; i < COUNT_OF(commands); i++)
		printf("  %-8s %-16s %s\n", commands[i].name, commands[i].usage, commands[i].help);
	puts("\n"
	     "  -s, --server HOST       a host (localhost), or the path of a Unix socket\n"
	     "  -p, --port PORT         its port (13666)\n"
	     "  -t, --title TEXT        a title above the lines\n"
	     "  -P, --priority WORD     background, info, foreground or alert\n"
	     "  -l, --lifetime SECONDS  how long it stays, or forever\n"
	     "  -n, --name NAME         screens of different names take turns; one name replaces\n"
	     "      --all               for clear: the kept screens of every client\n"
	     "  -h, --help\n"
	     "      --version");
}

/* "-5 °C" and "-- ok --" are text. */
static bool is_option(const char *word)
{
	if (word[0] != '-')
		return false;
	if (word[1] == '-')
		return !word[2] || isalpha((unsigned char)word[2]);
	return isalpha((unsigned char)word[1]);
}

/* Takes options up to the first word that is none. */
static void parse_options(int argc, char **argv, struct job *job, struct endpoint *server)
{
	while (optind < argc && is_option(argv[optind]))
		switch (getopt_long(argc, argv, "+s:p:t:P:l:n:h", options, NULL)) {
		case -1: /* after "--" */
			return;
		case 's':
			server->host = optarg;
			break;
		case 'p':
			server->port = optarg;
			break;
		case 't':
			job->title = optarg;
			break;
		case 'P':
			job->priority = optarg;
			break;
		case 'l':
			job->lifetime = optarg;
			break;
		case 'n':
			job->name = optarg;
			break;
		case 'a':
			job->all = true;
			break;
		case 'h':
			print_help();
			stream_exit("glyphctl");
		case 'V':
			puts("glyphctl " PACKAGE_VERSION);
			stream_exit("glyphctl");
		default:
			exit(EXIT_USAGE);
		}
}

static const struct command *find_command(const char *name, struct error *error)
{
	for (int i = 0; name && i < COUNT_OF(commands); i++)
		if (strcmp(commands[i].name, name) == 0)
			return &commands[i];
	error_set(error, EINVAL, "%s%s; glyphctl --help lists the commands",
		  name ? name : "no command", name ? " is not a command" : "");
	return NULL;
}

static bool is_light(const char *word, struct error *error)
{
	return word_index(WORDS("on", "off", "auto"), word) >= 0 ||
	       parse_permille(word, &(int){ 0 }, error) ||
	       fail(error, "\"%.20s\" is not on, off, auto or a percentage from 0 to 100", word);
}

/* Checked before anything is sent, so that a slip gets the status of a wrong command line. */
static bool complete(struct job *job, const struct command *command)
{
	job->name = job->name ? job->name : command->screen;
	job->priority = job->priority ? job->priority : command->priority;
	job->lifetime = job->lifetime ? job->lifetime : command->lifetime;
	if (job->count < command->least || job->count > command->most)
		return fail(&job->error, "usage: glyphctl %s %s", command->name, command->usage);
	if (job->all && (command->run != run_clear || job->count || job->name))
		return fail(&job->error, "--all goes only with clear, and without names");
	if (command->run == run_light && !is_light(job->arguments[0], &job->error))
		return false;
	/* Or the socket would take its number, and tail would wait on that. */
	if (command->run == run_tail && fcntl(STDIN_FILENO, F_GETFD) < 0)
		return fail_errno(&job->error, "cannot read standard input");
	if (job->priority && !parse_word(job->priority, PRIORITY_NAMES, &(int){ 0 }, &job->error))
		return fail_within(&job->error, "--priority");
	if (!job->lifetime || strcmp(job->lifetime, "forever") == 0)
		return true;
	return parse_int(job->lifetime, 1, 365 * 86400, &(int){ 0 }, &job->error) ||
	       fail_within(&job->error, "--lifetime is forever, or in seconds");
}

static bool carry_out(struct job *job, const struct command *command, struct endpoint server)
{
	if (!connection_open(&job->connection, server, "glyphctl", &job->error))
		return false;
	if (!command->run(job))
		return false;
	if (!connection_finish(&job->connection, &job->error))
		return false;
	return stream_flush_output(&job->error);
}

int main(int argc, char **argv)
{
	struct endpoint server = USUAL_ENDPOINT;
	struct job job = { 0 };

	parse_options(argc, argv, &job, &server);

	const struct command *command = find_command(argv[optind], &job.error);

	if (command)
		optind++;
	parse_options(argc, argv, &job, &server);
	job.arguments = argv + optind;
	job.count = argc - optind;
	if (!command || !complete(&job, command)) {
		fprintf(stderr, "glyphctl: %s\n", job.error.text);
		return EXIT_USAGE;
	}

	bool well = carry_out(&job, command, server);

	connection_close(&job.connection);
	if (!well)
		fprintf(stderr, "glyphctl: %s\n", job.error.text);
	return well ? EXIT_SUCCESS : EXIT_FAILURE;
}
