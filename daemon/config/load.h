#pragma once

#include "daemon/config/settings.h"
#include "daemon/flags.h"
#include "daemon/log.h"

/* The file that the flags name, or the default one, with the flags on top. To be freed; or NULL. */
struct settings *settings_load(const struct flags *flags, const struct log *log,
			       struct error *error);

/* The same from the decoded text of a file, in either format. It changes the text. */
struct settings *settings_from_text(const char *path, char *text, const struct flags *flags,
				    const struct log *log, struct error *error);
