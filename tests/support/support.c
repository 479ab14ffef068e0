#include "tests/support/support.h"

#include <stdarg.h>

#include "daemon/config/file.h"
#include "daemon/config/load.h"

void give_up(const char *what, const char *file, int line)
{
	fprintf(stderr, "%s:%d: needed %s (errno: %s)\n", file, line, what, strerror(errno));
	abort();
}

static char *lend(char *text)
{
	static char *lent[1024];
	static int next;

	need(text);
	next = (next + 1) % COUNT_OF(lent);
	free(lent[next]);
	return lent[next] = text;
}

char *fmt(const char *format, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, format);
	need(vasprintf(&text, format, arguments) >= 0);
	va_end(arguments);
	return lend(text);
}

char *repeated(const char *text, int times)
{
	char *whole = lend(calloc(strlen(text) * times + 1, 1));

	for (char *end = whole; times > 0; times--)
		end = stpcpy(end, text);
	return whole;
}

int random_below(uint64_t *state, int bound)
{
	*state = *state * 6364136223846793005U + 1442695040888963407U;
	return (int)((*state >> 33) % bound);
}

struct settings *try_settings(const char *bytes, size_t size, struct error *error)
{
	const struct log silent = { 0 };
	const struct flags none = { 0 };
	char *text = config_file_decode("test.conf", bytes, size, error);
	struct settings *settings =
		text ? settings_from_text("test.conf", text, &none, &silent, error) : NULL;

	free(text);
	return settings;
}

struct settings *settings_of(const char *text)
{
	struct error error;
	struct settings *settings = try_settings(text, strlen(text), &error);

	if (!settings)
		give_up(fmt("no \"%s\" from:\n%s\n", error.text, text), __FILE__, __LINE__);
	return settings;
}

char *printed(const struct settings *settings)
{
	char *text;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	need(out);
	settings_print(settings, out);
	need(fclose(out) == 0);
	return text;
}

char *read_file(const char *path)
{
	FILE *file = fopen(path, "re");
	char *text = NULL;
	size_t size;

	need(file);
	if (getdelim(&text, &size, '\0', file) < 0) {
		free(text);
		text = strdup("");
	}
	need(text && fclose(file) == 0);
	return text;
}

void write_file(const char *path, const char *text)
{
	FILE *file = fopen(path, "we");

	need(file && fputs(text, file) >= 0 && fclose(file) == 0);
}
