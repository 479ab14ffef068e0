#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/stream.h"
#include "daemon/config/native.h"
#include "daemon/config/takeover.h"
#include "daemon/detect/findings.h"
#include "daemon/hangup.h"
#include "daemon/run.h"
#include "drivers/backends.h"
#include "drivers/sim/terminal.h"

#define EXIT_USAGE 2

static void print_module(const struct display_config *module, void *context UNUSED)
{
	const struct geometry *geometry = &module->geometry;

	printf("%-16s %-20s %dx%d", module->module, module->backend->controller->name,
	       geometry->columns, geometry->rows);
	if (geometry->graphic)
		printf(" (%dx%d dots)", module->size.width, module->size.height);
	putchar('\n');
}

static bool list_modules(struct error *error)
{
	printf("%-16s %-20s %s\n", "MODULE", "CHIP", "CELLS");
	if (!catalogue_visit(print_module, NULL, error))
		return false;
	puts("Any other size, such as 20x4, is a plain HD44780 module.");
	return true;
}

/* Hardware that is absent or in use is worth a word, but is no fault of the configuration. */
static bool check(const struct settings *settings, struct error *error)
{
	for (int i = 0; i < settings->display_count; i++) {
		const struct display_config *display = &settings->displays[i];
		const char *there = display->bus.ops == &terminal_bus ? "it is only simulated"
								      : "its device is there";
		bool found = bus_probe(&display->bus, error);

		if (!found && error->code == EINVAL)
			return fail_within(error, "display %s", display->name);
		printf("display %s: %dx%d %s on %s: %s\n", display->name, display->size.width,
		       display->size.height, display->backend->controller->name,
		       display->bus.ops->name, found ? there : error->text);
	}
	puts("The configuration is valid.");
	return true;
}

static bool use_settings(const struct flags *flags, struct log *log, struct error *error)
{
	struct settings *settings = settings_load(flags, log, error);
	bool well = true;

	if (!settings)
		return false;
	if (flags->action == ACTION_PRINT_CONFIG)
		settings_print(settings, stdout);
	else if (flags->action == ACTION_LIST_NODES)
		settings_print_nodes(settings, stdout);
	else if (flags->action == ACTION_CHECK)
		well = check(settings, error);
	else
		return daemon_run(flags, settings, log, error);
	free(settings);
	return well;
}

/* A configuration that cannot be read is no reason not to look. */
static bool detect(const struct flags *flags, struct error *error)
{
	struct settings *settings = settings_load(flags, &(struct log){ .level = 0 }, error);
	struct findings findings = { .blocks = stdout, .notes = stderr, .configured = settings };
	bool well = true;

	if (!settings)
		fprintf(stderr,
			"%s\nSo a display that is configured already may be printed again.\n",
			error->text);
	else if (settings_advise_takeover(settings, flags, error))
		fprintf(stderr, "%s\n", error->text);
	if (flags->operand)
		well = findings_probe(&findings, flags->operand, error);
	else
		findings_look(&findings, "");
	free(settings);
	if (!well)
		return false;
	if (findings.count)
		return true;
	if (findings.has_answer)
		return fail(error, "nothing that answers on %s is known as a display",
			    flags->operand);
	if (flags->operand)
		return fail(error,
			    "no display answers on %s; check its supply and its wires, and "
			    "that SDA and SCL are not swapped",
			    flags->operand);
	return fail(error,
		    "no display names itself. Probe an I2C bus if yours is on one; for a serial "
		    "line, a parallel port or GPIO, see " DOC_DIR "/displays.md");
}

static bool ask_for_reload(const char *process, struct error *error)
{
	int pid;

	if (!parse_int(process, 1, INT_MAX, &pid, error))
		return fail_within(error, "--reload takes the daemon's process id");
	return hangup_send(pid, error);
}

static bool act(const struct flags *flags, struct log *log, struct error *error)
{
	switch (flags->action) {
	case ACTION_HELP:
		flags_print_help(stdout);
		return true;
	case ACTION_VERSION:
		puts(PACKAGE_STRING);
		return true;
	case ACTION_LIST_MODULES:
		return list_modules(error);
	case ACTION_DETECT:
		return detect(flags, error);
	case ACTION_RELOAD:
		return ask_for_reload(flags->operand, error);
	default:
		return use_settings(flags, log, error);
	}
}

/* The daemon leaves its working directory, and must find the file again to reload it. */
static char *absolute(const char *path)
{
	char *folder = get_current_dir_name(), *whole = NULL;

	if (folder && asprintf(&whole, "%s/%s", folder, path) < 0)
		whole = NULL;
	free(folder);
	return whole;
}

int main(int argc, char **argv)
{
	struct log log = { .level = DEFAULT_LOG_LEVEL };
	struct flags flags;
	struct error error;

	if (!flags_parse(&flags, argc, argv, &error)) {
		log_write(&log, LOG_CRIT, "%s", error.text);
		return EXIT_USAGE;
	}

	char *config = NULL;

	if (flags.action == ACTION_SERVE && flags.config && *flags.config != '/') {
		config = absolute(flags.config);
		if (config)
			flags.config = config;
		else
			log_write(&log, LOG_WARNING,
				  "a reload may not find %s: %s; give its whole path", flags.config,
				  strerror(errno));
	}

	bool well = act(&flags, &log, &error) && stream_flush_output(&error);

	if (!well)
		log_write(&log, LOG_CRIT, "%s", error.text);
	free(config);
	return well ? EXIT_SUCCESS : EXIT_FAILURE;
}
