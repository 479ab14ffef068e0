#include "daemon/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "common/utf8.h"
#include "daemon/service.h"

#define LONGEST_MESSAGE 800

/* A burst of ten, and then one a minute. */
#define SPARING_INTERVAL (60 * SECOND)
#define SPARING_BURST	 10

static bool is_wanted(const struct log *log, int priority)
{
	return priority <= LOG_CRIT + log->level;
}

static void make_printable(const char *text, char *printable)
{
	for (char32_t code; (code = utf8_next(&text));)
		printable = utf8_put(printable, is_control(code) ? '?' : code);
	*printable = '\0';
}

void log_write(const struct log *log, int priority, const char *format, ...)
{
	char text[LONGEST_MESSAGE], printable[2 * LONGEST_MESSAGE];
	va_list arguments;

	if (!is_wanted(log, priority))
		return;
	va_start(arguments, format);
	vsnprintf(text, sizeof text, format, arguments);
	va_end(arguments);
	make_printable(text, printable);

	bool journal = service_is_journal(STDERR_FILENO);

	if (journal)
		fprintf(stderr, "<%d>%s\n", priority, printable);
	else if (log->to_syslog)
		syslog(LOG_DAEMON | priority, "%s", printable);
	/* Whoever starts the daemon by hand should see why it does not. */
	if (!journal && (!log->to_syslog || priority == LOG_CRIT))
		fprintf(stderr, "glyphd: %s\n", printable);
}

bool log_sparingly(struct log *log, int priority)
{
	nanos now = clock_now();

	if (!is_wanted(log, priority) ||
	    log->quiet_until - now > (SPARING_BURST - 1) * SPARING_INTERVAL)
		return false;
	log->quiet_until = MAX(log->quiet_until, now) + SPARING_INTERVAL;
	return true;
}
