#pragma once

#include <syslog.h>

#include "common/clock.h"
#include "common/error.h"

#define DEFAULT_LOG_LEVEL 2

struct log {
	int level; /* as LCDd counts: 0 is only what is fatal, 5 is everything */
	bool to_syslog;
	nanos quiet_until; /* for log_sparingly() */
};

/* The priority is syslog's. Control characters never get through. */
void log_write(const struct log *log, int priority, const char *format, ...) PRINTF_LIKE(3);

/* For what clients can cause at will: says whether one more such message may be written now. */
bool log_sparingly(struct log *log, int priority);
