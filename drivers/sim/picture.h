/* The glass of a modelled module, drawn for a person or for a pipe. */
#pragma once

#include "common/error.h"
#include "drivers/frame.h"

enum picture_style {
	PICTURE_AUTO, /* on a tty the finest that fits; elsewhere plain */
	PICTURE_DOTS,
	PICTURE_CHARACTERS,
	PICTURE_PLAIN, /* one framed block of text for each change, with no escape sequence */
	PICTURE_NONE,
};

/* The descriptor stays the caller's. */
struct picture *picture_new(int fd, enum picture_style style);
void picture_free(struct picture *picture);

/* Writes nothing if the picture would be the same. */
bool picture_draw(struct picture *picture, const struct frame *glass, struct error *error);
