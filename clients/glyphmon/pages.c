#include "clients/glyphmon/pages.h"

#include <stdio.h>

#include "common/parse.h"

#define NAME_WIDTH 11 /* of an interface, beside a graph */
#define RATE_WIDTH ((int)sizeof " out 1.2M/s" - 1)
#define QUIET_RATE 100e3F	/* bytes a second; a graph does not blow up less to full height */
#define ALERT_TURN (4 * SECOND) /* for each screenful of troubles */

static const void *item_of(const struct view *view, enum part part, int index)
{
	return index < MOST_ENTRIES ? list_at(&view->machine->parts[part], index) : NULL;
}

static void draw_host(const struct view *view)
{
	const struct host *host = item_of(view, HOST, 0);
	const struct name *address;
	struct entry entries[MOST_ENTRIES + 2];
	int count = 0;

	if (!host)
		return;
	entries[count++] = entry_of_uptime(view->rows > 2 ? "Up" : host->name, host);
	for (int i = 0; (address = item_of(view, ADDRESSES, i)); i++) {
		bool labelled = (int)(strlen("IP ") + strlen(address->text)) <= view->columns;

		entries[count++] = entry_of(labelled ? "IP" : "", NO_BAR, "%s", address->text);
	}
	if (*host->kernel)
		entries[count++] = entry_of("Linux", NO_BAR, "%.*s",
					    (int)strcspn(host->kernel, "-+"), host->kernel);
	layout_list(view, host->name, entries, count);
}

static struct area put_cpu_figures(const struct view *view, const struct cpu *cpu)
{
	const double *load = cpu->load;
	struct entry figures[] = {
		entry_of_cpu(view->rows > 2 ? "In use" : "CPU", cpu),
		entry_of("Load", NO_BAR, is_tall(view) ? "%.2f %.2f %.2f" : "%.2f", load[0],
			 load[1], load[2]),
	};
	struct area area = layout_title(view, "CPU"), beside = area;

	if (is_tall(view))
		return layout_rows(view, area, figures, COUNT_OF(figures));
	area.right = 11;
	layout_rows(view, area, figures, COUNT_OF(figures));
	beside.left = area.right + 3;
	return beside;
}

static struct area put_cpu_share(const struct view *view, const struct cpu *cpu)
{
	struct entry use = entry_of_cpu("", cpu);
	char title[sizeof use.value + 4];

	snprintf(title, sizeof title, "CPU %s", use.value);

	struct area area = layout_title(view, title);

	if (view->rows > 2)
		return area;
	area.left = view->rows == 1 ? 10 : 6;
	layout_text(view, 1, area.left - 2, 1, view->rows == 1 ? title : "CPU");
	layout_text(view, 1, area.left - 2, 2, use.value);
	return area;
}

static void draw_cpu(const struct view *view)
{
	const struct cpu *cpu = item_of(view, CPU, 0);
	bool has_room = is_wide(view) || is_tall(view);

	if (cpu)
		layout_graph(view, has_room ? put_cpu_figures(view, cpu) : put_cpu_share(view, cpu),
			     &cpu->history, 1000);
}

static int list_spaces(const struct view *view, enum part part, struct entry *entries)
{
	int count = 0;

	for (const struct space *space; (space = item_of(view, part, count)); count++)
		entries[count] = entry_of_space(space);
	return count;
}

static void draw_memory(const struct view *view)
{
	const struct space *ram = item_of(view, MEMORY, 0);
	struct entry entries[MOST_ENTRIES + 1];
	int count = list_spaces(view, MEMORY, entries);

	if (ram)
		entries[count++] =
			entry_of("Available", NO_BAR, "%s", amount_of(ram->available).text);
	layout_list(view, "Memory", entries, count);
}

static void draw_disks(const struct view *view)
{
	struct entry entries[MOST_ENTRIES];

	layout_list(view, "Disks", entries, list_spaces(view, DISKS, entries));
}

/*
 * A long name is cut, or the way would scroll out of sight with it. What tells enp1s0 from enp2s0
 * begins at the first digit.
 */
static struct entry entry_of_rate(const char *interface, const char *way, uint64_t rate, int width)
{
	int length = (int)strlen(interface), room = MAX(width - RATE_WIDTH, 4);
	int numbered = length - (int)strcspn(interface, "0123456789");
	int end = numbered <= room ? MAX(numbered, 1) : room - 2;
	struct entry entry = entry_of("", NO_BAR, "%s/s", amount_of(rate).text);

	if (length <= room) {
		snprintf(entry.label, sizeof entry.label, "%s %s", interface, way);
		return entry;
	}
	snprintf(entry.label, sizeof entry.label, "%.*s%s%s %s", MAX(room - end - 1, 0), interface,
		 end < room ? "*" : "", interface + length - end, way);
	return entry;
}

static float peak_of(const struct history *history)
{
	float peak = QUIET_RATE;

	for (int i = 0; i < history->count; i++)
		peak = MAX(peak, history->values[i]);
	return peak;
}

/* The busiest has a graph in whatever room the figures leave. */
static void draw_network(const struct view *view)
{
	const struct interface *busiest = item_of(view, NETWORK, 0), *interface;
	struct entry entries[2 * MOST_ENTRIES];
	int room = is_tall(view) && !is_wide(view) ? body_rows(view) - 3 : body_rows(view);
	int width = is_wide(view) ? NAME_WIDTH + RATE_WIDTH : view->columns, count = 0;

	if (!busiest)
		return;
	while ((!count || count + 2 <= room) && (interface = item_of(view, NETWORK, count / 2))) {
		entries[count++] =
			entry_of_rate(interface->name, "in", interface->receiving, width);
		entries[count++] = entry_of_rate(interface->name, "out", interface->sending, width);
	}

	struct area area = layout_title(view, "Network"), beside = area;

	area.right = width;
	beside.left = area.right + 2;
	area = layout_rows(view, area, entries, count);
	layout_graph(view, is_wide(view) ? beside : area, &busiest->history,
		     peak_of(&busiest->history));
}

/* Two lists, each with the hottest first, are merged. */
static void draw_sensors(const struct view *view)
{
	struct entry entries[2 * MOST_ENTRIES];
	int chips = 0, drives = 0, count = 0;

	for (;;) {
		const struct sensor *chip = item_of(view, SENSORS, chips);
		const struct sensor *drive = item_of(view, DRIVES, drives);
		const struct sensor *next =
			!drive || (chip && chip->celsius >= drive->celsius) ? chip : drive;

		if (!next || next->celsius == NO_READING)
			break;
		entries[count++] = entry_of_sensor(next->label, next, view->extended);
		if (next == chip)
			chips++;
		else
			drives++;
	}
	layout_list(view, "Temperatures", entries, count);
}

static struct entry entry_of_array(const struct view *view, const struct array *array)
{
	/* md's row of disks says more than "DEGRADED". */
	bool shows_state =
		!array->severity || (*array->state == '[' && strcmp(array->fault, "DEGRADED") == 0);
	const char *state = shows_state ? array->state : array->fault;
	struct entry entry = entry_of(array->name, NO_BAR, "%s", state);

	if (array->progress >= 0) {
		entry = entry_of(array->name, array->progress, "%s %d%%",
				 array->severity ? state : array->task, array->progress / 10);
		copy_text(entry.detail, sizeof entry.detail, array->severity ? array->task : state);

		bool fits = (int)(strlen(array->name) + strlen(entry.value)) < view->columns;

		if (!fits && array->severity)
			copy_text(entry.value, sizeof entry.value, state);
		else if (!fits)
			snprintf(entry.value, sizeof entry.value, "%d%%", array->progress / 10);
	}

	int width = (int)(strlen(array->name) + strlen(array->kind) + strlen(entry.value)) + 2;

	if (width <= view->columns && (array->progress < 0 || is_wide(view)))
		snprintf(entry.label, sizeof entry.label, "%s %s", array->name, array->kind);
	return entry;
}

static void draw_arrays(const struct view *view)
{
	struct entry entries[MOST_ENTRIES];
	int count = 0;

	for (const struct array *array; (array = item_of(view, ARRAYS, count)); count++)
		entries[count] = entry_of_array(view, array);
	layout_list(view, "RAID", entries, count);
}

static struct entry entry_of_trouble(const struct view *view, const struct trouble *trouble,
				     bool has_bar)
{
	const char *subject = trouble->name + 1;
	const struct space *disk = list_find(&view->machine->parts[DISKS], subject);
	struct entry entry =
		entry_of(subject, has_bar ? trouble->promille : NO_BAR, "%s", trouble->text);

	copy_text(entry.brief, sizeof entry.brief, disk ? disk->brief : "");
	return entry;
}

/* Unlike other lists it is never cut, but goes on in the next screenful. */
static void draw_alert(const struct view *view)
{
	const struct list *troubles = &view->alert->troubles;
	const struct trouble *trouble;
	struct entry entries[MOST_ENTRIES];
	int rows = MIN(body_rows(view), MOST_ENTRIES), sheets = howmany(troubles->count, rows);
	int sheet = sheets ? (int)((view->now - view->alert->since) / ALERT_TURN % sheets) : 0;
	int count = 0;
	char title[40] = "ALERT";

	for (; count < rows && (trouble = list_at(troubles, sheet * rows + count)); count++)
		entries[count] = entry_of_trouble(view, trouble, 2 * troubles->count <= rows);
	if (sheets > 1)
		snprintf(title, sizeof title, "ALERT %d/%d", sheet + 1, sheets);
	layout_list(view, title, entries, count);
}

const struct page pages[PAGE_COUNT] = {
	{ "overview",
	  BIT(HOST) | BIT(ADDRESSES) | BIT(CPU) | BIT(SENSORS) | BIT(MEMORY) | BIT(DISKS),
	  draw_overview },
	{ "host", BIT(HOST) | BIT(ADDRESSES), draw_host },
	{ "cpu", BIT(CPU), draw_cpu },
	{ "memory", BIT(MEMORY), draw_memory },
	{ "disks", BIT(DISKS), draw_disks },
	{ "network", BIT(NETWORK), draw_network },
	{ "temperatures", BIT(SENSORS) | BIT(DRIVES), draw_sensors },
	{ "raid", BIT(ARRAYS), draw_arrays },
	{ "clock", 0, draw_clock },
	[ALERT_PAGE] = { "alert", ALERT_PARTS, draw_alert },
};
