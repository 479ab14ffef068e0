#include "clients/glyphmon/sources/text.h"

#include <fnmatch.h>
#include <string.h>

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

bool matches_any(const char *const *patterns, const char *name)
{
	while (*patterns && fnmatch(*patterns, name, 0) != 0)
		patterns++;
	return *patterns;
}
