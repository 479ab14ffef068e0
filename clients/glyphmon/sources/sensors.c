/* Temperatures from hwmon. A chip stands for its hottest sensor. */
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>

#include "clients/glyphmon/sources/gather.h"
#include "clients/glyphmon/sources/sources.h"
#include "clients/glyphmon/sources/text.h"
#include "common/parse.h"

#define HWMON "/sys/class/hwmon"

/* Beyond these nothing is connected. */
#define COLDEST (-55)
#define HOTTEST 124

#define DRIVE_INTERVAL (60 * SECOND)

static const struct kind {
	const char *pattern, *label;
	bool is_drive;
} kinds[] = {
	{ "coretemp", "CPU", false },	 { "k*temp", "CPU", false },
	{ "zenpower", "CPU", false },	 { "cpu*thermal", "CPU", false },
	{ "soc*thermal", "CPU", false }, { "acpitz", "Board", false },
	{ "nct*", "Board", false },	 { "it8*", "Board", false },
	{ "amdgpu", "GPU", false },	 { "nvme", "NVMe", true },
	{ "drivetemp", "Disk", true },
};

static struct kind kind_of(const char *chip)
{
	for (int i = 0; i < COUNT_OF(kinds); i++)
		if (fnmatch(kinds[i].pattern, chip, 0) == 0)
			return kinds[i];
	return (struct kind){ chip, chip, false };
}

static const char *first_line(char *text)
{
	const char *line = text_next_line(&text);

	return line ? line : "";
}

static const char *label_of(struct pass *pass, const char *folder, const char *input)
{
	return first_line(
		pass_read(pass, HWMON "/%s/%.*s_label", folder, (int)strcspn(input, "_"), input));
}

static bool is_wanted(struct pass *pass, const char *folder, const char *input)
{
	const char *label = label_of(pass, folder, input);

	/* Where AMD gives a Tdie as the second, the first is that plus an offset for the fans. */
	if (strcmp(label, "Tctl") == 0 && strcmp(label_of(pass, folder, "temp2"), "Tdie") == 0)
		return false;
	/* A Super I/O chip's spare inputs float, at any value. */
	return !after_prefix(label, "AUXTIN") && !(*label && pass_skips(pass, label));
}

static void add_hottest(struct pass *pass, struct sensor *sensor)
{
	char *files = pass_list(pass, HWMON "/%s", sensor->name);

	sensor->celsius = NO_READING;
	sensor->read_at = pass->now;
	for (const char *file; (file = text_next_line(&files));) {
		if (fnmatch("temp*_input", file, 0) != 0 || !is_wanted(pass, sensor->name, file))
			continue;

		const char *text = pass_read(pass, HWMON "/%s/%s", sensor->name, file);
		double celsius = strtod(text, NULL) / 1000;

		if (*text && celsius >= COLDEST && celsius <= HOTTEST)
			sensor->celsius =
				MAX(sensor->celsius, (int)(celsius + (celsius < 0 ? -0.5 : 0.5)));
	}
	if (sensor->celsius != NO_READING || !pass->is_partial)
		pass_add(pass, sensor);
}

/* Reads and writes so far. If that cannot be told, a number that is new each time. */
static uint64_t transfers_of(struct pass *pass, const char *folder, const char *drive)
{
	enum { WRITES = 4 };
	char *counters = pass_read(pass, HWMON "/%s/device/%s%s/stat", folder,
				   after_prefix(drive, "nvme") ? "" : "block/", drive);

	if (!*counters)
		return pass->now;

	uint64_t reads = strtoull(counters, NULL, 10);

	for (int skipped = 0; skipped < WRITES; skipped++)
		text_next_word(&counters);
	return reads + strtoull(counters, NULL, 10);
}

static const char *drive_of(struct pass *pass, const char *folder)
{
	char *names = pass_list(pass, HWMON "/%s/device", folder);

	for (const char *name; (name = text_next_line(&names));)
		if (fnmatch("nvme*n[0-9]*", name, 0) == 0)
			return name;
	return first_line(pass_list(pass, HWMON "/%s/device/block", folder));
}

/* Being asked restarts the spin-down timer of some drives, so one that is idle is left alone. */
static void add_drive(struct pass *pass, struct sensor *sensor)
{
	const struct sensor *before = list_find(&pass->before, sensor->name);
	const char *drive = drive_of(pass, sensor->name);

	if (*drive && pass_skips(pass, drive))
		return;
	if (*drive)
		copy_text(sensor->label, sizeof sensor->label, drive);
	if (after_prefix(drive, "nvme"))
		*strrchr(sensor->label, 'n') = '\0'; /* without its namespace */
	sensor->transfers = transfers_of(pass, sensor->name, drive);
	if (!before || (sensor->transfers != before->transfers &&
			pass->now - before->read_at >= DRIVE_INTERVAL))
		add_hottest(pass, sensor);
	else
		pass_add(pass, before);
}

static void read_chips(struct pass *pass, bool of_drives)
{
	char *folders = pass_list(pass, HWMON);

	for (const char *folder; (folder = text_next_line(&folders));) {
		const char *chip = first_line(pass_read(pass, HWMON "/%s/name", folder));
		struct kind kind = kind_of(chip);
		struct sensor sensor = { 0 };

		if (kind.is_drive != of_drives || pass_skips(pass, chip) ||
		    pass_skips(pass, kind.label))
			continue;
		copy_text(sensor.name, sizeof sensor.name, folder);
		copy_text(sensor.label, sizeof sensor.label, kind.label);
		if (of_drives)
			add_drive(pass, &sensor);
		else
			add_hottest(pass, &sensor);
	}
}

void read_sensors(struct pass *pass)
{
	read_chips(pass, false);
}

void read_drives(struct pass *pass)
{
	read_chips(pass, true);
}

int hottest_first(const void *a, const void *b)
{
	return ((const struct sensor *)b)->celsius - ((const struct sensor *)a)->celsius;
}
