#include "clients/glyphmon/sources/pass.h"

#include <fnmatch.h>
#include <stdlib.h>

#include "common/parse.h"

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

bool pass_skips(const struct pass *pass, const char *name)
{
	const struct name *pattern;

	for (int i = 0; (pattern = list_at(&pass->system->patterns, i)); i++)
		if (fnmatch(pattern->text, name, 0) == 0)
			return true;
	return false;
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
