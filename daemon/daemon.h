#pragma once

#include "daemon/config/load.h"

/* Serves until it is told to stop. Takes the settings over, and says whether all went well. */
bool daemon_run(const struct flags *flags, struct settings *settings, struct log *log,
		struct error *error);
