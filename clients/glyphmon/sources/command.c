#include "clients/glyphmon/sources/command.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "clients/glyphmon/sources/gather.h"

/* Its complaints would fill the journal, at every pass. Returns 0, or the number of an error. */
static int start_quietly(char *const *arguments, int output, pid_t *pid)
{
	posix_spawn_file_actions_t actions;
	int code = posix_spawn_file_actions_init(&actions);

	if (code)
		return code;
	code = posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	if (!code)
		code = posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null",
							O_WRONLY, 0);
	if (!code)
		code = posix_spawnp(pid, *arguments, &actions, NULL, arguments, environ);
	posix_spawn_file_actions_destroy(&actions);
	return code;
}

static nanos nanos_of(struct timeval time)
{
	return time.tv_sec * SECOND + time.tv_usec * MICROSECOND;
}

struct command {
	const char *const *arguments;
	bool has_told_all; /* it has succeeded, or there is no such command */
};

static void copy_output(struct pass *pass, void *subject, FILE *out)
{
	struct command *command = subject;
	struct rusage usage;
	int ends[2], status = 0;

	if (pipe2(ends, O_CLOEXEC) < 0) {
		pass->has_failed = true;
		return;
	}

	pid_t pid = 0;
	int code = start_quietly((char *const *)command->arguments, ends[1], &pid);

	close(ends[1]);
	pass_drain(pass, ends[0], out);
	if (code) {
		/* EACCES comes from any folder on the path that is closed to this user. */
		command->has_told_all = code == ENOENT || code == EACCES;
	} else if (wait4(pid, &status, 0, &usage) == pid) {
		command->has_told_all = status == 0;
		pass->cost += nanos_of(usage.ru_utime) + nanos_of(usage.ru_stime);
	}
}

char *pass_run(struct pass *pass, const char *const *arguments)
{
	struct command command = { arguments, false };
	char *text = pass_gather(pass, *arguments, copy_output, &command);

	return command.has_told_all ? text : NULL;
}
