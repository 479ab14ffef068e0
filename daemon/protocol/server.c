/* Commands about the conversation and the server as a whole. */
#include <stdlib.h>
#include <string.h>

#include "daemon/protocol/commands.h"

bool cmd_hello(struct request *request)
{
	struct session *session = request->session;
	const struct host *host = session->host;
	const struct geometry *geometry = &host->scene->geometry;
	char line[128];

	if (!session->client) {
		session->client = scene_admit(host->scene, session->outlet, request->error);
		if (!session->client)
			return false;
		host->changed(host->context);
	}
	/* Clients match this with anchored patterns, and refuse other versions. */
	snprintf(line, sizeof line,
		 "connect LCDproc 0.5.9 protocol 0.3 lcd wid %d hgt %d cellwid %d cellhgt %d\n",
		 geometry->columns, geometry->rows, geometry->cell_width, CELL_HEIGHT);
	request_reply(request, line);
	return true;
}

bool cmd_bye(struct request *request)
{
	request->session->over = request->answered = true;
	return true;
}

bool cmd_noop(struct request *request)
{
	request_reply(request, "noop complete\n");
	return true;
}

bool cmd_info(struct request *request)
{
	const struct geometry *geometry = &request->scene->geometry;
	char line[96];

	snprintf(line, sizeof line, PACKAGE_STRING ", %dx%d %s display\n", geometry->columns,
		 geometry->rows, geometry->graphic ? "graphic" : "character");
	request_reply(request, line);
	return true;
}

/* LCDd does not pause either, and clients have come to rely on that. */
bool cmd_sleep(struct request *request)
{
	int seconds;

	return token_number(request_take(request), "seconds", LARGEST_NUMBER, &seconds,
			    request->error);
}

static bool parse_output(const char *value, uint32_t *bits, struct error *error)
{
	const char *magnitude = *value == '-' ? value + 1 : value;
	char *end;

	*bits = (uint32_t)strtoll(value, &end, 0);
	if (strcasecmp(value, "on") == 0)
		*bits = UINT32_MAX;
	else if (end == value && strcasecmp(value, "off") != 0 && *magnitude != '.')
		return fail(error, "output, if not on or off, must be a number, not \"%.24s\"",
			    value);
	return true;
}

bool cmd_output(struct request *request)
{
	const uint32_t of_bars = 1 << 28;
	struct lamps *lamps = &request->scene->lamps;
	uint32_t bits;

	if (!parse_output(request_take(request), &bits, request->error))
		return false;

	bool of_both = bits == 0 || bits == UINT32_MAX;

	lamps->bits = bits;
	if (of_both || bits & of_bars)
		lamps->bars = bits;
	if (of_both || !(bits & of_bars))
		lamps->icons = bits;
	return true;
}

bool cmd_light(struct request *request)
{
	struct scene *scene = request->scene;
	const char *word = request_take(request);
	int brightness = -1;

	if (strcasecmp(word, "auto") == 0) {
		scene_overrule_light(scene, MODE_OPEN, brightness);
		scene->menu.backlight.values.number = scene->policy->backlight;
		return true;
	}
	if (strcasecmp(word, "off") == 0)
		brightness = 0;
	else if (strcasecmp(word, "on") != 0 && !parse_permille(word, &brightness, request->error))
		return fail(request->error,
			    "\"%.20s\" is not on, off, auto or a percentage from 0 to 100", word);
	scene_overrule_light(scene, brightness ? MODE_ON : MODE_OFF, brightness);
	return true;
}

bool cmd_clear(struct request *request)
{
	keep_end_all(&request->scene->keep);
	scene_expire(request->scene, request->now);
	return true;
}
