/* The machine's addresses, first the one by which it is most likely to be reached. */
#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>

#include "clients/glyphmon/sources/gather.h"
#include "clients/glyphmon/sources/sources.h"
#include "clients/glyphmon/sources/text.h"
#include "common/parse.h"

/* Addresses are in the host's byte order. */
struct route {
	char interface[32];
	uint32_t destination, gateway, mask;
	unsigned long metric;
};

struct candidate {
	struct name address;
	int merit, place;
};

static uint32_t next_address(char **line)
{
	return ntohl(strtoul(text_next_word(line), NULL, 16));
}

static struct list read_routes(struct pass *pass)
{
	char *text = pass_read(pass, "/proc/net/route");
	struct list routes = { 0 };

	text_next_line(&text); /* the heading */
	for (char *line; (line = text_next_line(&text));) {
		struct route route;

		copy_text(route.interface, sizeof route.interface, text_next_word(&line));
		route.destination = next_address(&line);
		route.gateway = next_address(&line);
		for (int skipped = 0; skipped < 3; skipped++)
			text_next_word(&line);
		route.metric = strtoul(text_next_word(&line), NULL, 10);
		route.mask = next_address(&line);
		pass_add_to(pass, &routes, &route, sizeof route);
	}
	return routes;
}

/* The narrowest network that the address is directly on, or else the default route. */
static struct route find_route(const struct list *routes, uint32_t address, bool is_direct)
{
	const struct route *route, *best = NULL;

	for (int i = 0; (route = list_at(routes, i)); i++) {
		bool fits = is_direct ? route->mask && !route->gateway : !route->mask;

		if (!fits || (address & route->mask) != route->destination)
			continue;
		if (!best || route->mask > best->mask ||
		    (route->mask == best->mask && route->metric < best->metric))
			best = route;
	}
	return best ? *best : (struct route){ .interface = "" };
}

static int merit_of(const char *text, uint32_t address, const struct route *own,
		    const struct route *usual)
{
	enum { UNLIKELY = -64, ON_THE_DEFAULT_ROUTE = 64 };
	int nearness = usual->gateway ? __builtin_clz((address ^ usual->gateway) | 1) : 0;

	if (*own->interface && strcmp(own->interface, usual->interface) == 0)
		return ON_THE_DEFAULT_ROUTE + nearness;
	/* Usually a container's, or a fallback. */
	if (nearness < 16 && matches_any(WORDS("172.*", "169.254.*"), text))
		return UNLIKELY;
	return nearness;
}

static int best_first(const void *first, const void *second)
{
	const struct candidate *a = first, *b = second;

	return a->merit != b->merit ? b->merit - a->merit : a->place - b->place;
}

static bool is_left_out(const struct pass *pass, const char *interface, const char *address)
{
	return is_inner_interface(interface) || (*interface && pass_skips(pass, interface)) ||
	       pass_skips(pass, address);
}

static void read_ipv4(struct pass *pass)
{
	struct list routes = read_routes(pass), found = { 0 };
	struct route usual = find_route(&routes, 0, false);
	char *text = pass_read(pass, "/proc/net/fib_trie");
	const struct candidate *best;
	const char *leaf = "";
	struct in_addr address;

	for (char *line; (line = text_next_line(&text));) {
		if (strstr(line, "|-- "))
			leaf = strstr(line, "|-- ") + strlen("|-- ");
		if (!strstr(line, "/32 host LOCAL") || after_prefix(leaf, "127.") ||
		    list_find(&found, leaf) || inet_pton(AF_INET, leaf, &address) != 1)
			continue;

		struct route own = find_route(&routes, ntohl(address.s_addr), true);
		struct candidate candidate = {
			.merit = merit_of(leaf, ntohl(address.s_addr), &own, &usual),
			.place = found.count,
		};

		copy_text(candidate.address.text, LABEL_SIZE, leaf);
		if (!is_left_out(pass, own.interface, leaf))
			pass_add_to(pass, &found, &candidate, sizeof candidate);
	}
	list_sort(&found, best_first);
	for (int i = 0; (best = list_at(&found, i)); i++)
		pass_add(pass, &best->address);
	list_free(&found);
	list_free(&routes);
}

static void read_ipv6(struct pass *pass)
{
	char *text = pass_read(pass, "/proc/net/if_inet6"), digits[33], scope[3], interface[32];
	struct name address;
	uint8_t bytes[16];

	for (char *line; (line = text_next_line(&text));) {
		if (sscanf(line, "%32s %*s %*s %2s %*s %31s", digits, scope, interface) != 3 ||
		    strlen(digits) != 32 || strcmp(scope, "00") != 0)
			continue;
		for (size_t i = 0; i < sizeof bytes; i++)
			bytes[i] = strtol((char[]){ digits[2 * i], digits[2 * i + 1], '\0' }, NULL,
					  16);
		if (inet_ntop(AF_INET6, bytes, address.text, LABEL_SIZE) &&
		    !is_left_out(pass, interface, address.text))
			pass_add(pass, &address);
	}
}

void read_addresses(struct pass *pass)
{
	read_ipv4(pass);
	read_ipv6(pass);
}
