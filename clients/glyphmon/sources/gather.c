#include "clients/glyphmon/sources/gather.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/parse.h"
#include "common/stream.h"

char *pass_gather(struct pass *pass, const char *name, copy_fn *copy, void *subject)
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

void pass_drain(struct pass *pass, int fd, FILE *out)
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
		pass_drain(pass, fd, out);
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
	return pass_gather(pass, own, copy, path);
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
