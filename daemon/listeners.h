/* The listening sockets: those of the configuration, or those that systemd passes in. */
#pragma once

#include "daemon/config/settings.h"
#include "daemon/connection.h"

/* Starts out zeroed, but for the connections. */
struct listeners {
	struct connections *connections;
	struct addresses addresses; /* what is open, unless it was inherited */
	bool inherited;
	int count;
	struct evconnlistener *all[MAX_LISTENERS];
	struct event *resume;
};

/* Does nothing if it listens there already. After a failure it listens nowhere. */
bool listeners_configure(struct listeners *listeners, const struct addresses *addresses,
			 struct error *error);

void listeners_close(struct listeners *listeners);
