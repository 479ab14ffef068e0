/* The host, its processors and memory, and its failed units. */
#include <stdlib.h>

#include "clients/glyphmon/sources/command.h"
#include "clients/glyphmon/sources/gather.h"
#include "clients/glyphmon/sources/sources.h"
#include "clients/glyphmon/sources/text.h"
#include "common/parse.h"

#define FEWEST_TICKS 10 /* a share of fewer is mostly noise */

static void copy_word(char *to, size_t size, char *text)
{
	copy_text(to, size, text_next_word(&text));
}

void read_host(struct pass *pass)
{
	struct host host = { .uptime = strtol(pass_read(pass, "/proc/uptime"), NULL, 10) };

	copy_word(host.name, sizeof host.name, pass_read(pass, "/proc/sys/kernel/hostname"));
	copy_word(host.kernel, sizeof host.kernel, pass_read(pass, "/proc/sys/kernel/osrelease"));
	pass_add(pass, &host);
}

void read_cpu(struct pass *pass)
{
	enum { IDLE = 3, IOWAIT = 4, FIELDS = 8 }; /* those after them count guests a second time */
	const struct cpu *before = list_at(&pass->before, 0);
	struct cpu cpu = before ? *before : (struct cpu){ .name = "CPU" };
	char *at = pass_read(pass, "/proc/loadavg");
	uint64_t busy = 0, all = 0;

	for (int i = 0; i < COUNT_OF(cpu.load); i++)
		cpu.load[i] = strtod(at, &at);
	at = strchrnul(pass_read(pass, "/proc/stat"), ' ');
	for (int field = 0; field < FIELDS; field++) {
		uint64_t ticks = strtoull(at, &at, 10);

		all += ticks;
		busy += field == IDLE || field == IOWAIT ? 0 : ticks;
	}
	if (all && all - cpu.all_ticks >= FEWEST_TICKS) {
		cpu.promille = promille_of(busy - cpu.busy_ticks, all - cpu.all_ticks);
		history_add(&cpu.history, (float)cpu.promille);
		cpu.busy_ticks = busy;
		cpu.all_ticks = all;
	}
	pass_add(pass, &cpu);
}

/* Of the line that starts with that word, the number in that column; or 0. */
static uint64_t value_of(const char *text, const char *name, int column)
{
	uint64_t value = 0;
	char *at = NULL;

	for (; *text && !at; text = strchrnul(text, '\n')) {
		text += *text == '\n';
		at = (char *)after_prefix(text, name);
	}
	while (at && column--)
		value = strtoull(at, &at, 10);
	return value;
}

static void add_memory(struct pass *pass, struct space space, uint64_t whole)
{
	space.available = MIN(space.available, whole);
	space.used = whole - space.available;
	if (whole)
		pass_add(pass, &space);
}

/* ZFS gives its cache back down to c_min, but the kernel does not count that as available. */
void read_memory(struct pass *pass)
{
	const char *info = pass_read(pass, "/proc/meminfo");
	const char *arc = pass_read(pass, KSTAT "/arcstats");
	uint64_t cached = value_of(arc, "size ", 2), most = MAX(value_of(arc, "c_max ", 2), cached);
	uint64_t available = 1024 * value_of(info, "MemAvailable:", 1) + cached -
			     MIN(value_of(arc, "c_min ", 2), cached);

	add_memory(pass, (struct space){ "RAM", .available = available },
		   1024 * value_of(info, "MemTotal:", 1));
	add_memory(pass,
		   (struct space){ "Swap", .available = 1024 * value_of(info, "SwapFree:", 1) },
		   1024 * value_of(info, "SwapTotal:", 1));
	add_memory(pass, (struct space){ "ARC", .available = most - cached }, cached ? most : 0);
}

void read_units(struct pass *pass)
{
	char *text = pass_run(pass, WORDS("systemctl", "list-units", "--state=failed", "--plain",
					  "--no-legend", "--full"));

	pass->is_partial = !text;
	for (char *line; text && (line = text_next_line(&text));) {
		struct name unit;

		copy_word(unit.text, LABEL_SIZE, line);

		char *suffix = strrchr(unit.text, '.');

		if (pass_skips(pass, unit.text))
			continue;
		if (suffix && strcmp(suffix, ".service") == 0)
			*suffix = '\0';
		if (!pass_skips(pass, unit.text))
			pass_add(pass, &unit);
	}
}
