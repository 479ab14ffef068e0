/* One client's conversation: bytes in, lines out. It knows no socket. */
#pragma once

#include <stdio.h>

#include "daemon/protocol/lines.h"
#include "daemon/scene/scene.h"

/* What commands need from the rest of the daemon. */
struct host {
	struct scene *scene;
	void (*changed)(void *context);
	const struct frame *(*snapshot)(void *context, nanos now);
	void (*describe_displays)(void *context, FILE *out); /* " key=value" for each fact */
	void *context;
};

struct session {
	const struct host *host;
	struct outlet outlet;
	struct splitter splitter;
	struct client *client; /* from its hello on */
	bool had_line;
	bool over; /* it has said bye, or was no client at all */
};

void session_begin(struct session *session, const struct host *host, struct outlet outlet);

/* Runs the commands in the bytes, which it may change. */
void session_feed(struct session *session, char *bytes, size_t count, nanos now);

/* Runs a last line that lacks its terminator, and takes the client away. May be repeated. */
void session_end(struct session *session, nanos now);
