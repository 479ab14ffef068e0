#include "daemon/config/address.h"

#include <netinet/in.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "common/parse.h"

#define UNIX_PREFIX "unix:"

static bool parse_port(const char *text, int *port, struct error *error)
{
	return parse_int(text, 1, UINT16_MAX, port, error) || fail_within(error, "port");
}

bool address_parse(const char *text, struct address *address, struct error *error)
{
	bool bracketed = *text == '[';
	const char *host = text + bracketed, *path = after_prefix(text, UNIX_PREFIX);
	size_t length = strcspn(host, bracketed ? "]" : ":");
	const char *colon = host + length + (bracketed && host[length]);
	int port;

	*address = (struct address){ 0 };
	if (path)
		return (*path && copy_text(address->host, sizeof address->host, path)) ||
		       fail(error, "the path of a Unix socket has 1 to %zu bytes",
			    sizeof address->host - 1);
	if (!length || length >= sizeof address->host || *colon != ':')
		return fail(error,
			    "\"%.60s\" is not like 127.0.0.1:13666, [::1]:13666 or "
			    "unix:/run/glyphd/socket",
			    text);
	if (!parse_port(colon + 1, &port, error))
		return false;
	memcpy(address->host, host, length);
	snprintf(address->port, sizeof address->port, "%u", (uint16_t)port);
	return true;
}

bool address_compose(char text[ADDRESS_SIZE], const char *host, const char *port,
		     struct error *error)
{
	struct address address;
	int number, length;

	if (!parse_port(port, &number, error))
		return false;
	memset(text, 0, ADDRESS_SIZE);
	if (after_prefix(host, UNIX_PREFIX))
		length = snprintf(text, ADDRESS_SIZE, "%s", host);
	else
		length = snprintf(text, ADDRESS_SIZE,
				  strchr(host, ':') && *host != '[' ? "[%s]:%d" : "%s:%d", host,
				  number);
	return length < ADDRESS_SIZE ? address_parse(text, &address, error)
				     : fail(error, "the address is too long");
}

bool address_is_local(const struct sockaddr_storage *address)
{
	const struct in6_addr *v6 = &((const struct sockaddr_in6 *)address)->sin6_addr;

	if (address->ss_family == AF_INET)
		return ntohl(((const struct sockaddr_in *)address)->sin_addr.s_addr) >> 24 ==
		       IN_LOOPBACKNET;
	return address->ss_family != AF_INET6 || IN6_IS_ADDR_LOOPBACK(v6);
}
