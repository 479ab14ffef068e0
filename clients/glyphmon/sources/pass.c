#include "clients/glyphmon/sources/pass.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/parse.h"
#include "common/stream.h"

typedef void copy_fn(struct pass *pass, void *subject, FILE *out);

static bool begin_wait(struct pass *pass, const char *subject)
{
	struct wait wait = { .since = clock_now() };

	copy_text(wait.subject.text, LABEL_SIZE, subject);
	if (list_find(&pass->hanging, wait.subject.text))
		return false;
	pthread_mutex_lock(&pass->lock);
	pass->wait = wait;
	pthread_mutex_unlock(&pass->lock);
	return true;
}

bool pass_await(struct pass *pass, const char *subject)
{
	if (begin_wait(pass, subject))
		return true;
	pass->is_partial = true;
	return false;
}

bool pass_await_item(struct pass *pass, const char *name)
{
	if (begin_wait(pass, name))
		return true;
	pass_leave_out(pass, name);
	return false;
}

void pass_leave_out(struct pass *pass, const char *name)
{
	struct name item;

	copy_text(item.text, sizeof item.text, name);
	pass_add_to(pass, &pass->left_out, &item, sizeof item);
}

struct wait pass_wait_of(struct pass *pass)
{
	pthread_mutex_lock(&pass->lock);

	struct wait wait = pass->wait;

	pthread_mutex_unlock(&pass->lock);
	return wait;
}

static char *gather(struct pass *pass, const char *name, copy_fn *copy, void *subject)
{
	char *text = NULL;
	size_t size;

	if (!pass_await(pass, name))
		return "";

	FILE *out = open_memstream(&text, &size);

	if (out)
		copy(pass, subject, out);
	if (out && stream_close(out) && list_add(&pass->texts, &text, sizeof text))
		return text;
	free(text);
	pass->has_failed = true;
	return "";
}

/* Any other error means that there is nothing to read, but these must not end an alert. */
static void note_error(struct pass *pass, int code)
{
	pass->has_failed |= code == ENOMEM || code == EMFILE || code == ENFILE;
}

static void drain(struct pass *pass, int fd, FILE *out)
{
	char bytes[16384];
	ssize_t count;

	while ((count = read(fd, bytes, sizeof bytes)) > 0)
		fwrite(bytes, 1, count, out);
	if (count < 0)
		note_error(pass, errno);
	close(fd);
}

static void copy_file(struct pass *pass, void *path, FILE *out)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		note_error(pass, errno);
	else
		drain(pass, fd, out);
}

static void copy_names(struct pass *pass, void *path, FILE *out)
{
	struct dirent **entries = NULL;
	int count = scandir(path, &entries, NULL, versionsort);

	if (count < 0)
		note_error(pass, errno);
	for (int i = 0; i < count; i++) {
		if (*entries[i]->d_name != '.')
			fprintf(out, "%s\n", entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
}

static char *gather_at(struct pass *pass, copy_fn *copy, const char *format, va_list arguments)
{
	char path[PATH_MAX];

	copy_text(path, sizeof path, pass->system->root);

	char *own = path + strlen(path);

	vsnprintf(own, path + sizeof path - own, format, arguments);
	return gather(pass, own, copy, path);
}

char *pass_read(struct pass *pass, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);

	char *text = gather_at(pass, copy_file, format, arguments);

	va_end(arguments);
	return text;
}

char *pass_list(struct pass *pass, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);

	char *text = gather_at(pass, copy_names, format, arguments);

	va_end(arguments);
	return text;
}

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
	drain(pass, ends[0], out);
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
	char *text = gather(pass, *arguments, copy_output, &command);

	return command.has_told_all ? text : NULL;
}

static char *cut_at(char **text, const char *separators)
{
	char *piece = *text + strspn(*text, separators);

	*text = piece + strcspn(piece, separators);
	if (**text)
		*(*text)++ = '\0';
	return piece;
}

char *text_next_line(char **text)
{
	char *line = cut_at(text, "\n");

	return *line ? line : NULL;
}

char *text_next_word(char **line)
{
	return cut_at(line, " \t\n");
}

bool pass_skips(const struct pass *pass, const char *name)
{
	const struct name *pattern;

	for (int i = 0; (pattern = list_at(&pass->system->patterns, i)); i++)
		if (fnmatch(pattern->text, name, 0) == 0)
			return true;
	return false;
}

bool matches_any(const char *const *patterns, const char *name)
{
	while (*patterns && fnmatch(*patterns, name, 0) != 0)
		patterns++;
	return *patterns;
}

void pass_add_to(struct pass *pass, struct list *list, const void *item, size_t size)
{
	pass->has_failed |= !list_add(list, item, size);
}

void pass_free(struct pass *pass)
{
	char **text;

	for (int i = 0; (text = list_at(&pass->texts, i)); i++)
		free(*text);
	list_free(&pass->texts);
	list_free(&pass->hanging);
	list_free(&pass->left_out);
	list_free(&pass->before);
	list_free(&pass->items);
}
