/* glyphd.conf, and the catalogue of modules, which has the same syntax. */
#pragma once

#include "daemon/config/settings.h"

/* It changes the text. */
bool native_read(struct settings *settings, const char *path, char *text, struct error *error);

/* Calls back with each module, planned for the terminal bus. */
bool catalogue_visit(void (*visit)(const struct display_config *module, void *context),
		     void *context, struct error *error);
