/* The health of md arrays, ZFS pools and btrfs file systems. */
#include <stdio.h>
#include <stdlib.h>

#include "clients/glyphmon/sources/gather.h"
#include "clients/glyphmon/sources/sources.h"
#include "clients/glyphmon/sources/text.h"
#include "common/parse.h"

#define BTRFS "/sys/fs/btrfs"

#define MOST_LETTERS 8 /* in a row of disks such as [UU_]; more are counted */

/* Severities; what can be counted is added to them. */
enum { AILING = 100, DEGRADED = 200, BROKEN = 1000 };

static struct array array_named(const char *name, const char *kind, const char *state)
{
	struct array array = { .progress = -1 };

	copy_text(array.name, sizeof array.name, name);
	copy_text(array.kind, sizeof array.kind, kind);
	copy_text(array.state, sizeof array.state, state);
	return array;
}

static void note_fault(struct array *array, const char *fault, int severity)
{
	if (severity <= array->severity)
		return;
	copy_text(array->fault, sizeof array->fault, fault);
	array->severity = severity;
}

static void add_array(struct pass *pass, const struct array *array)
{
	if (*array->name && !pass_skips(pass, array->name))
		pass_add(pass, array);
}

static int count_of(const char *text, const char *part)
{
	int count = 0;

	for (; (text = strstr(text, part)); text++)
		count++;
	return count;
}

/* Such as "md0 : active (auto-read-only) raid1 sdb1[1](F) sdc1[0]". */
static struct array parse_md_heading(char *line)
{
	int failed = count_of(line, "(F)");
	const char *name = text_next_word(&line), *colon = text_next_word(&line),
		   *state = text_next_word(&line);
	const char *level = text_next_word(&line);

	if (*level == '(')
		level = text_next_word(&line);

	struct array array = array_named(*colon == ':' && after_prefix(name, "md") ? name : "",
					 strchr(level, '[') ? "" : level, state);

	if (failed)
		note_fault(&array, "DISK FAILED", AILING + failed);
	if (strcmp(state, "active") != 0)
		note_fault(&array, strcmp(state, "inactive") == 0 ? "INACTIVE" : "BROKEN", BROKEN);
	return array;
}

static const char *task_in(const char *line)
{
	static const char *const tasks[][2] = { { "recovery", "rebuild" },
						{ "check", "check" },
						{ "reshape", "reshape" } };

	for (int i = 0; i < COUNT_OF(tasks); i++)
		if (strstr(line, tasks[i][0]))
			return tasks[i][1];
	return "resync";
}

static void parse_md_detail(struct array *array, const char *line)
{
	const char *disks = strrchr(line, '['), *percent = strstr(line, " =");

	/* The container of a firmware RAID is never active. */
	if (strstr(line, "super external:") && !strstr(line, "external:/") &&
	    !strstr(line, "external:-"))
		*array->name = '\0';
	if (percent && strchr(percent, '%')) {
		array->progress = (int)(10 * strtod(percent + strlen(" ="), NULL));
		array->task = task_in(line);
	}
	if (!disks || disks[1] == ']' || disks[1 + strspn(disks + 1, "U_")] != ']')
		return;

	int present = count_of(disks, "U"), missing = count_of(disks, "_");

	if (present + missing <= MOST_LETTERS)
		snprintf(array->state, sizeof array->state, "%.*s", present + missing + 2, disks);
	else
		snprintf(array->state, sizeof array->state, "[%d/%d]", present, present + missing);
	if (missing)
		note_fault(array, "DEGRADED", DEGRADED + missing);
}

/* Linux 6.1 still lists a RAID 0 that has lost a disk as active. */
static void add_md(struct pass *pass, struct array *array)
{
	if (*array->name &&
	    after_prefix(pass_read(pass, "/sys/block/%s/md/array_state", array->name), "broken"))
		note_fault(array, "BROKEN", BROKEN);
	add_array(pass, array);
}

static void read_md(struct pass *pass)
{
	char *text = pass_read(pass, "/proc/mdstat");
	struct array array = { .name = "" };

	for (char *line; (line = text_next_line(&text));) {
		if (*line == ' ' || *line == '\t') {
			parse_md_detail(&array, line);
			continue;
		}
		add_md(pass, &array);
		array = parse_md_heading(line);
	}
	add_md(pass, &array);
}

/* Beside the pools' folders there are plain files, under which nothing is found. */
static void read_zfs(struct pass *pass)
{
	char *names = pass_list(pass, KSTAT);

	for (const char *name; (name = text_next_line(&names));) {
		char *text = pass_read(pass, KSTAT "/%s/state", name);
		const char *state = text_next_word(&text);
		struct array pool = array_named(name, "zfs", state);

		if (!matches_any(WORDS("ONLINE", "TRANSITIONING"), state))
			note_fault(&pool, state,
				   strcmp(state, "DEGRADED") == 0 ? DEGRADED : BROKEN);
		if (*state && *name != '$') /* "$import" is there during one */
			add_array(pass, &pool);
	}
}

static unsigned long long sum_of_errors(char *text)
{
	unsigned long long sum = 0;

	for (char *line; (line = text_next_line(&text));)
		sum += strtoull(strchrnul(line, ' '), NULL, 10);
	return sum;
}

static void read_btrfs_volume(struct pass *pass, const char *id, char *devices)
{
	char *label = pass_read(pass, BTRFS "/%s/label", id), text[STATE_SIZE];
	char *members = pass_list(pass, BTRFS "/%s/devices", id);
	const char *name = text_next_line(&label),
		   *member = *members ? text_next_word(&members) : id;
	struct array array = array_named(name ? name : member, "btrfs", "OK");
	unsigned long long errors = 0;
	int missing = 0;

	for (const char *device; (device = text_next_line(&devices));) {
		errors += sum_of_errors(
			pass_read(pass, BTRFS "/%s/devinfo/%s/error_stats", id, device));
		missing += *pass_read(pass, BTRFS "/%s/devinfo/%s/missing", id, device) == '1';
	}
	snprintf(text, sizeof text, "%llu ERROR%s", errors, errors == 1 ? "" : "S");
	if (errors) /* it is worse each time that they have doubled */
		note_fault(&array, text, AILING + 64 - __builtin_clzll(errors));
	if (missing)
		note_fault(&array, "DEGRADED", DEGRADED + missing);
	add_array(pass, &array);
}

static void read_btrfs(struct pass *pass)
{
	char *ids = pass_list(pass, BTRFS);

	for (const char *id; (id = text_next_line(&ids));) {
		char *devices = pass_list(pass, BTRFS "/%s/devinfo", id);

		if (*devices)
			read_btrfs_volume(pass, id, devices);
	}
}

void read_arrays(struct pass *pass)
{
	read_md(pass);
	read_zfs(pass);
	read_btrfs(pass);
}

int worst_first(const void *first, const void *second)
{
	const struct array *a = first, *b = second;

	if (a->severity != b->severity)
		return b->severity - a->severity;
	if (a->progress != b->progress)
		return b->progress - a->progress;
	return strverscmp(a->name, b->name);
}
