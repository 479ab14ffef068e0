#include <stdlib.h>

#include "clients/glyphmon/sources/gather.h"
#include "clients/glyphmon/sources/sources.h"
#include "clients/glyphmon/sources/text.h"
#include "common/parse.h"

#define SHORTEST_SPAN (500 * MILLISECOND) /* a rate over less is mostly noise */

bool is_inner_interface(const char *name)
{
	return matches_any(WORDS("veth*", "lo", "docker*", "br-????????????", "tap[0-9]*i[0-9]*",
				 "fwbr*", "fwln*", "fwpr*", "vnet*", "virbr*", "lxcbr*", "lxdbr*",
				 "podman*", "cni*", "cali*", "flannel*"),
			   name);
}

static uint64_t rate_of(uint64_t before, uint64_t after, nanos span)
{
	bool was_reset = after < before;

	return was_reset ? 0 : (uint64_t)((double)(after - before) * SECOND / (double)span);
}

static void follow(struct interface *interface, const struct interface *before)
{
	nanos span = interface->read_at - before->read_at;

	if (span < SHORTEST_SPAN) {
		*interface = *before;
		return;
	}
	interface->receiving = rate_of(before->received, interface->received, span);
	interface->sending = rate_of(before->sent, interface->sent, span);
	interface->history = before->history;
	history_add(&interface->history, (float)(interface->receiving + interface->sending));
}

static int descending(uint64_t a, uint64_t b)
{
	return (a < b) - (a > b);
}

int busiest_first(const void *first, const void *second)
{
	const struct interface *a = first, *b = second;
	int order = descending(a->receiving + a->sending, b->receiving + b->sending);

	return order ? order : descending(a->received + a->sent, b->received + b->sent);
}

static void add_interface(struct pass *pass, const char *name, char *counters)
{
	enum { COUNTERS_EACH_WAY = 8 };
	const struct interface *before = list_find(&pass->before, name);
	struct interface interface = { .received = strtoull(text_next_word(&counters), NULL, 10),
				       .read_at = pass->now };

	copy_text(interface.name, LABEL_SIZE, name);
	for (int skipped = 1; skipped < COUNTERS_EACH_WAY; skipped++)
		text_next_word(&counters);
	interface.sent = strtoull(counters, NULL, 10);
	if (before)
		follow(&interface, before);
	if (interface.received || interface.sent)
		pass_add(pass, &interface);
}

void read_network(struct pass *pass)
{
	char *text = pass_read(pass, "/proc/net/dev");

	for (char *line; (line = text_next_line(&text));) {
		const char *name = strsep(&line, ":");

		name += strspn(name, " ");
		if (line && !is_inner_interface(name) && !pass_skips(pass, name))
			add_interface(pass, name, line);
	}
}
