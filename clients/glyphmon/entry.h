/* A fact as a page shows it: a label, a value and perhaps a bar. */
#pragma once

#include "clients/glyphmon/machine.h"
#include "common/macros.h"

#define NO_BAR	     (-1)
#define MOST_ENTRIES 32 /* more than any display has room for */

struct entry {
	char label[LABEL_SIZE + STATE_SIZE];
	char brief[LABEL_SIZE]; /* in place of a long label; without it, a path's last part */
	char value[LABEL_SIZE];
	char detail[STATE_SIZE]; /* shown where there is room */
	int promille;
};

/* In four cells at most, such as 980K or 1.5G. */
struct amount {
	char text[8];
};

struct amount amount_of(uint64_t bytes);

struct entry entry_of(const char *label, int promille, const char *format, ...) PRINTF_LIKE(3);
struct entry entry_of_space(const struct space *space);
struct entry entry_of_cpu(const char *label, const struct cpu *cpu);
struct entry entry_of_sensor(const char *label, const struct sensor *sensor, bool in_utf8);
struct entry entry_of_uptime(const char *label, const struct host *host);
