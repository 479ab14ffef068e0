/*
 * One reading of one part of the machine, on a thread of its own. It says what it is about to wait
 * for, so that if that hangs, later passes can leave it out.
 */
#pragma once

#include <pthread.h>
#include <sys/statvfs.h>

#include "clients/glyphmon/machine.h"
#include "common/macros.h"

struct system {
	const char *root;					 /* "" for the real one */
	int (*measure)(const char *path, struct statvfs *usage); /* statvfs() */
	struct list patterns;					 /* names, of what to skip */
};

struct wait {
	struct name subject;
	nanos since;
};

struct pass {
	const struct system *system;
	nanos now;
	struct list before, items; /* the last reading, and this one */
	struct list hanging;	   /* names, of what other passes are waiting for */
	struct list left_out;	   /* names, of items that it could not ask for */
	bool is_partial;	   /* any other item that it lacks may have been left out too */
	bool has_failed;
	nanos cost; /* processor time of the commands that it has run */
	struct list texts;

	pthread_mutex_t lock;
	struct wait wait;
};

/* Before a call that may hang. False if it is known to, and must not be made. */
bool pass_await(struct pass *pass, const char *subject);
/* The same, where the subject is the name of the one item that depends on the call. */
bool pass_await_item(struct pass *pass, const char *name);

void pass_leave_out(struct pass *pass, const char *name);

struct wait pass_wait_of(struct pass *pass);

/* Whether the user wants it left out. */
bool pass_skips(const struct pass *pass, const char *name);

void pass_add_to(struct pass *pass, struct list *list, const void *item, size_t size);
#define pass_add(pass, item) pass_add_to(pass, &(pass)->items, item, sizeof *(item))

void pass_free(struct pass *pass);
