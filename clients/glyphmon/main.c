#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "clients/glyphmon/monitor.h"
#include "common/parse.h"
#include "common/stream.h"

#define EXIT_USAGE 2

#define RETRY_INTERVAL SECOND

static void print_help(void)
{
	fputs("Usage: glyphmon [OPTION]... [PAGE]...\n"
	      "Shows the state of this machine on the display of glyphd or LCDd.\n\n"
	      "  -s, --server HOST    a host (localhost), or the path of a Unix socket\n"
	      "  -p, --port PORT      its port (13666)\n"
	      "      --full PERCENT   alert when a file system is this full (90); 0 for never\n"
	      "      --key NAME       the key that puts an alert aside (Enter)\n"
	      "      --skip PATTERN   leave out such mounts, arrays, interfaces, sensors and "
	      "units\n"
	      "      --root FOLDER    read proc and sys under this folder\n"
	      "  -h, --help\n"
	      "      --version\n\n"
	      "Pages, all unless some are named:",
	      stdout);
	for (int i = 0; i < PAGE_COUNT; i++)
		printf(" %s", pages[i].name);
	putchar('\n');
}

static bool choose_pages(struct monitor *monitor, char **chosen)
{
	const char *names[PAGE_COUNT + 1] = { NULL };

	for (int i = 0; i < PAGE_COUNT; i++) {
		names[i] = pages[i].name;
		monitor->wanted[i] = !*chosen;
	}
	for (int index; *chosen; chosen++) {
		if (!parse_word(*chosen, names, &index, &monitor->error))
			return false;
		monitor->wanted[index] = true;
	}
	return true;
}

static bool is_pattern(const char *text)
{
	for (const char *at = text; *at; at++) {
		if (*at == '\\' && !*++at)
			return false;
		if (*at == '[' && (at == text || at[-1] != '\\') &&
		    (!at[1] || !strchr(at + 2, ']')))
			return false;
	}
	return *text;
}

static bool add_pattern(struct monitor *monitor, const char *text)
{
	struct name pattern;

	if (!is_pattern(text) || !copy_text(pattern.text, sizeof pattern.text, text))
		return fail(&monitor->error,
			    "--skip: \"%.40s\" is not a pattern; give a name of 1 to %d bytes, "
			    "in which * is any text, ? any character and [a-c] one of those",
			    text, LABEL_SIZE - 1);

	size_t last = strlen(text) - 1;

	/* A shell completes a mount point with a slash. */
	if (last && text[0] == '/' && text[last] == '/')
		pattern.text[last] = '\0';
	return list_add(&monitor->sampler.system.patterns, &pattern, sizeof pattern) ||
	       fail_memory(&monitor->error);
}

static bool parse_arguments(struct monitor *monitor, int argc, char **argv)
{
	static const struct option options[] = {
		{ "server", required_argument, NULL, 's' },
		{ "socket", required_argument, NULL, 's' },
		{ "port", required_argument, NULL, 'p' },
		{ "full", required_argument, NULL, 'F' },
		{ "key", required_argument, NULL, 'K' },
		{ "skip", required_argument, NULL, 'S' },
		{ "root", required_argument, NULL, 'R' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 },
	};

	for (int code; (code = getopt_long(argc, argv, "s:p:h", options, NULL)) != -1;)
		switch (code) {
		case 's':
			monitor->server.host = optarg;
			break;
		case 'p':
			monitor->server.port = optarg;
			if (!parse_int(optarg, 1, UINT16_MAX, &(int){ 0 }, &monitor->error))
				return fail_within(&monitor->error, "--port");
			break;
		case 'R':
			monitor->sampler.system.root = optarg;
			if (*optarg && access(optarg, X_OK) < 0)
				return fail_errno(&monitor->error, "--root %s", optarg);
			break;
		case 'K':
			monitor->key = optarg;
			if (!*optarg)
				return fail(&monitor->error,
					    "--key takes the name of a key, such as Enter");
			break;
		case 'S':
			if (!add_pattern(monitor, optarg))
				return false;
			break;
		case 'F':
			if (*optarg && optarg[strlen(optarg) - 1] == '%')
				optarg[strlen(optarg) - 1] = '\0';
			if (!parse_int(optarg, 0, 100, &monitor->alert.full_percent,
				       &monitor->error))
				return fail_within(&monitor->error, "--full");
			break;
		case 'h':
			print_help();
			stream_exit("glyphmon");
		case 'V':
			puts("glyphmon " PACKAGE_VERSION);
			stream_exit("glyphmon");
		default:
			return fail(&monitor->error, "glyphmon --help lists the options");
		}
	return choose_pages(monitor, argv + optind);
}

int main(int argc, char **argv)
{
	struct monitor monitor = { .server = USUAL_ENDPOINT,
				   .key = "Enter",
				   .sampler.system = { .root = "", .measure = statvfs },
				   .alert.full_percent = 90 };

	if (!parse_arguments(&monitor, argc, argv)) {
		fprintf(stderr, "glyphmon: %s\n", monitor.error.text);
		sampler_free(&monitor.sampler);
		return EXIT_USAGE;
	}
	/* If its parent left that ignored, the status of each command would be lost. */
	if (signal(SIGCHLD, SIG_DFL) == SIG_ERR)
		perror("glyphmon: cannot wait for commands");
	for (struct error told = { 0 };; clock_wait_until(clock_now() + RETRY_INTERVAL)) {
		monitor_run(&monitor);
		if (strcmp(told.text, monitor.error.text) != 0)
			fprintf(stderr, "glyphmon: %s; trying again\n", monitor.error.text);
		told = monitor.error;
	}
}
