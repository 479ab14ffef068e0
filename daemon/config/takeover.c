#include "daemon/config/takeover.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "daemon/config/load.h"
#include "drivers/sim/terminal.h"

static bool advise_on(const char *path, const char *own, struct error *advice)
{
	const struct log silent = { .level = 0 };

	if (access(path, R_OK) < 0)
		return false;

	struct settings *settings =
		settings_load(&(struct flags){ .config = path }, &silent, advice);
	bool names_hardware = false;

	if (!settings) {
		error_prefix(advice,
			     "LCDd may have a display, but glyphd cannot take it over as it is");
		return true;
	}
	for (int i = 0; i < settings->display_count; i++)
		names_hardware |= settings->displays[i].bus.ops != &terminal_bus;
	free(settings);
	error_set(advice, 0,
		  "%s names a display; to take it over, run as root: glyphd -c %s --print-config "
		  ">%s.new && mv %s.new %s && systemctl restart glyphd",
		  path, path, own, own, own);
	return names_hardware;
}

bool settings_advise_takeover(const struct settings *settings, const struct flags *flags,
			      struct error *advice)
{
	const char *own = flags->config ? flags->config : DEFAULT_CONFIG,
		   *slash = strrchr(own, '/');
	char beside[PATH_MAX];

	if (!settings->lacks_display)
		return false;
	snprintf(beside, sizeof beside, "%.*sLCDd.conf", slash ? (int)(slash + 1 - own) : 0, own);
	return advise_on(beside, own, advice) || advise_on("/etc/LCDd.conf", own, advice);
}
