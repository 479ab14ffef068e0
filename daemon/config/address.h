/* Where to listen: "127.0.0.1:13666", "[::1]:13666" or "unix:/run/glyphd/socket". */
#pragma once

#include <sys/socket.h>

#include "common/error.h"

#define ADDRESS_SIZE	 128
#define DEFAULT_HOST	 "127.0.0.1"
#define DEFAULT_PORT	 "13666"
#define DEFAULT_LISTENER DEFAULT_HOST ":" DEFAULT_PORT

struct address {
	char host[108]; /* or the path of a Unix socket, which has no port */
	char port[8];
};

bool address_parse(const char *text, struct address *address, struct error *error);

/* From a host or unix:PATH, as LCDd's Bind and -a give it, and a port. */
bool address_compose(char text[ADDRESS_SIZE], const char *host, const char *port,
		     struct error *error);

/* Whether only this machine can reach a socket that is bound to it. */
bool address_is_local(const struct sockaddr_storage *address);
