/* A shadow of one controller's memory and address counter, through which only changes pass. */
#pragma once

#include "drivers/hd44780/link.h"

/* For a byte that is not known, or that does not matter. */
#define ANY_BYTE (-1)

struct ram {
	struct link link;
	int counter;				      /* an index into bytes, or ANY_BYTE */
	int16_t bytes[HD_DDRAM_SIZE + HD_CGRAM_SIZE]; /* DDRAM, then CGRAM */
};

/* After link_reset(). */
void ram_forget(struct ram *ram);

void ram_write_text(struct ram *ram, const int16_t wanted[HD_DDRAM_SIZE]);

bool ram_holds_shape(const struct ram *ram, int slot, struct bitmap shape);
void ram_write_shape(struct ram *ram, int slot, struct bitmap shape);

/* Leaves the counter, which is where the cursor shows, at a DDRAM address. */
void ram_seek(struct ram *ram, int address);
