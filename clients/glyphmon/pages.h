#pragma once

#include "clients/glyphmon/layout.h"

struct page {
	const char *name, *priority;
	sample_fn *sample; /* NULL if it shows only what the others have read */
	void (*draw)(const struct view *view);
};

#define PAGE_COUNT 9

/* The alert comes last, after all that it depends on. */
extern const struct page pages[PAGE_COUNT];
