#pragma once

#include "daemon/config/settings.h"
#include "daemon/flags.h"

/* Whether these lack a display that an LCDd.conf, beside them or in /etc, has; and what to do. */
bool settings_advise_takeover(const struct settings *settings, const struct flags *flags,
			      struct error *advice);
