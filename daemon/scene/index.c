#include "daemon/scene/index.h"

#include <search.h>
#include <string.h>

static int compare(const void *a, const void *b)
{
	return strcmp(*(char *const *)a, *(char *const *)b);
}

static void *object_at(void *const *node)
{
	return node ? *node : NULL;
}

void *index_find(const struct index *index, const char *name)
{
	return object_at(tfind(&name, &index->root, compare));
}

bool index_add(struct index *index, void *object)
{
	if (!tsearch(object, &index->root, compare))
		return false;
	index->count++;
	return true;
}

void index_remove(struct index *index, void *object)
{
	tdelete(object, &index->root, compare);
	index->count--;
}

static void list_node(const void *node, VISIT visit, void *closure)
{
	void ***end = closure;

	if (visit == postorder || visit == leaf)
		*(*end)++ = object_at(node);
}

int index_list(const struct index *index, void **objects)
{
	void **end = objects;

	twalk_r(index->root, list_node, &end);
	return (int)(end - objects);
}

void *index_any(const struct index *index)
{
	return object_at(index->root);
}
