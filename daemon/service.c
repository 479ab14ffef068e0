#include "daemon/service.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool service_is_journal(int fd)
{
	const char *stream = getenv("JOURNAL_STREAM");
	struct stat file;
	char identity[48];

	if (!stream || fstat(fd, &file) < 0)
		return false;
	snprintf(identity, sizeof identity, "%llu:%llu", (unsigned long long)file.st_dev,
		 (unsigned long long)file.st_ino);
	return strcmp(stream, identity) == 0;
}

/* INVOCATION_ID alone proves nothing: every shell on a desktop inherits one. */
bool service_is_managed(void)
{
	return getenv("NOTIFY_SOCKET") || getenv("LISTEN_FDS") ||
	       service_is_journal(STDERR_FILENO) || (getenv("INVOCATION_ID") && getppid() == 1);
}

#ifdef HAVE_LIBSYSTEMD

#include <systemd/sd-daemon.h>

void service_notify(const char *state)
{
	(void)sd_notify(0, state); /* systemd acts on silence by itself */
}

int service_inherited_sockets(struct error *error)
{
	int count = sd_listen_fds(0);

	if (count >= 0)
		return count;
	errno = -count;
	error_set_errno(error, "cannot take over the sockets from systemd");
	return -1;
}

nanos service_watchdog_interval(void)
{
	uint64_t microseconds;

	return sd_watchdog_enabled(0, &microseconds) > 0 ? (nanos)microseconds * MICROSECOND / 2
							 : 0;
}

#else

void service_notify(const char *state)
{
	(void)state;
}

int service_inherited_sockets(struct error *error)
{
	if (!getenv("LISTEN_FDS"))
		return 0;
	error_set(error, ENOSYS,
		  "socket activation needs libsystemd; install libsystemd-dev and rebuild glyphd");
	return -1;
}

nanos service_watchdog_interval(void)
{
	return 0;
}

#endif
