#include "daemon/config/load.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "daemon/config/file.h"
#include "daemon/config/lcdd/lcdd.h"
#include "daemon/config/native.h"
#include "daemon/service.h"
#include "drivers/backends.h"
#include "drivers/sim/terminal.h"

/* No line of a glyphd.conf starts with a bracket. */
static bool has_ini_section(const char *text)
{
	for (const char *line = text; *line; line = strchrnul(line, '\n')) {
		line += strspn(line, " \t\n");
		if (*line == '[')
			return true;
	}
	return false;
}

static bool apply_listener_flags(struct settings *settings, const struct flags *flags,
				 struct error *error)
{
	struct address usual = { DEFAULT_HOST, DEFAULT_PORT }, address;

	if (!flags->address && !flags->port && settings->listen.count)
		return true;
	for (int i = settings->listen.count - 1; i >= 0; i--)
		if (address_parse(settings->listen.items[i], &address, error) && *address.port)
			usual = address;
	settings->listen =
		(struct addresses){ .count = 1, .is_default = !flags->address && !flags->port };
	return address_compose(settings->listen.items[0],
			       flags->address ? flags->address : usual.host,
			       flags->port ? flags->port : usual.port, error);
}

static bool apply_flags(struct settings *settings, const struct flags *flags, struct error *error)
{
	const struct {
		char letter;
		const char *value, *setting;
	} overrides[] = {
		{ 'f', flags->foreground, "foreground" },
		{ 'u', flags->user, "user" },
		{ 'w', flags->wait_time, "wait-time" },
		{ 's', flags->syslog, "syslog" },
		{ 'r', flags->log_level, "log-level" },
		{ 'i', flags->server_screen, "server-screen" },
	};

	for (int i = 0; i < COUNT_OF(overrides); i++) {
		const struct setting *setting = setting_find(top_settings, overrides[i].setting);

		if (overrides[i].value &&
		    !setting_parse(setting, settings, lcdd_switch_word(setting, overrides[i].value),
				   error))
			return fail_within(error, "-%c", overrides[i].letter);
	}
	return apply_listener_flags(settings, flags, error) || fail_within(error, "-a or -p");
}

static bool is_chosen(const struct flags *flags, const char *name)
{
	for (int i = 0; i < flags->driver_count; i++)
		if (*flags->drivers[i] &&
		    strncasecmp(name, flags->drivers[i], strlen(flags->drivers[i])) == 0 &&
		    strlen(name) <= strlen(flags->drivers[i]) + 1 /* LCDd says t6963 */)
			return true;
	return false;
}

/* What -d means beside a glyphd.conf: a choice among its displays, or the first in the terminal. */
static bool choose_displays(struct settings *settings, const struct flags *flags,
			    struct error *error)
{
	int count = 0;

	if (is_chosen(flags, "text") || is_chosen(flags, "curses")) {
		settings->display_count = 1;
		settings->displays[0].levels = NO_LEVELS;
		display_config_set_bus(&settings->displays[0], &terminal_bus);
		return display_config_plan(&settings->displays[0], error);
	}
	for (int i = 0; i < settings->display_count; i++)
		if (is_chosen(flags, settings->displays[i].backend->controller->name))
			memmove(&settings->displays[count++], &settings->displays[i],
				sizeof *settings->displays);
	settings->display_count = count;
	return count ||
	       fail(error,
		    "-d %s: no display has that controller; text or curses would use the terminal",
		    flags->drivers[0]);
}

static bool add_default_display(struct settings *settings, struct error *error)
{
	struct display_config *display = settings_add_display(settings, "terminal", error);

	if (!display)
		return false;
	display_config_init(display, backends, &terminal_bus);
	display->size = USUAL_TERMINAL_SIZE;
	settings->lacks_display = true;
	return (!service_is_managed() ||
		section_set(bus_section(display), "picture", "none", error)) &&
	       display_config_plan(display, error);
}

/* A picture eight times a second would drown the journal. glyphctl watch shows it instead. */
static bool spare_the_journal(struct settings *settings, struct error *error)
{
	for (int i = 0; i < settings->display_count && service_is_journal(STDOUT_FILENO); i++)
		if (terminal_uses_stdout(&settings->displays[i]) &&
		    !section_set(bus_section(&settings->displays[i]), "picture", "none", error))
			return false;
	return true;
}

static bool read_text(struct settings *settings, const char *path, char *text,
		      const struct flags *flags, const struct log *log, struct error *error)
{
	if (has_ini_section(text))
		return lcdd_read(settings, path, text, flags, log, error);
	if (!native_read(settings, path, text, error))
		return false;
	if (flags->driver_count && !settings->display_count) /* LCDd's defaults for that driver */
		return lcdd_read(settings, path, NULL, flags, log, error);
	if (flags->driver_count)
		return choose_displays(settings, flags, error);
	return settings->display_count || add_default_display(settings, error);
}

static void note_darkness(struct settings *settings, const struct log *log)
{
	struct policy *policy = &settings->policy;

	for (int i = 0; i < settings->display_count; i++)
		policy->can_darken |= display_config_can_darken(&settings->displays[i]);
	if (!policy->can_darken && (policy->sleep_ms || policy->night.from != NOT_SET))
		log_write(log, LOG_WARNING,
			  "sleep-after and night have no effect: no display has a light that "
			  "glyphd switches");
}

static bool fill(struct settings *settings, const char *path, char *text, const struct flags *flags,
		 const struct log *log, struct error *error)
{
	if (!read_text(settings, path, text, flags, log, error))
		return false;
	if (!apply_flags(settings, flags, error))
		return false;
	if (!spare_the_journal(settings, error))
		return false;
	if (!codepage_load(&settings->policy.codepage, settings->policy.charset, error))
		return false;
	settings_add_symbols(settings, &settings->policy.codepage);
	note_darkness(settings, log);
	return true;
}

struct settings *settings_from_text(const char *path, char *text, const struct flags *flags,
				    const struct log *log, struct error *error)
{
	struct settings *settings = settings_new(error);

	if (settings && fill(settings, path, text, flags, log, error))
		return settings;
	free(settings);
	return NULL;
}

struct settings *settings_load(const struct flags *flags, const struct log *log,
			       struct error *error)
{
	const char *path = flags->config ? flags->config : DEFAULT_CONFIG;

	if (!flags->config && access(path, F_OK) < 0 && errno == ENOENT)
		return settings_from_text(path, (char[]){ "" }, flags, log, error);

	char *text = config_file_read(path, error);
	struct settings *settings = text ? settings_from_text(path, text, flags, log, error) : NULL;

	free(text);
	return settings;
}
