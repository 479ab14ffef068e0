#include "tests/scene/fixture.h"

#include "daemon/scene/keys.h"

static void release_stage(void *stage)
{
	stage_free(stage);
}

struct actor *another(struct actor *actor, int index)
{
	struct actor *other = stage_connect(actor->stage, index);

	assert_contains(say(other, "hello"), "connect ");
	return other;
}

struct actor *client_on(const char *module, const char *top)
{
	const char *text = fmt("%s\n%s\n%s\ndisplay d { module = \"%s\" }", top,
			       strstr(top, "server-screen") ? "" : "server-screen = blank",
			       strstr(top, "heartbeat") ? "" : "heartbeat = off", module);
	struct stage *stage = defer(release_stage, stage_new(defer(free, settings_of(text))));

	return another(stage_connect(stage, 0), 0);
}

struct actor *screen_on(const char *module)
{
	struct actor *actor = client_on(module, "");

	run(actor, "screen_add s");
	return actor;
}

void check_run(struct actor *actor, const char *lines, const char *file, int line)
{
	const char *replies = say(actor, lines);

	check_contains(replies, "huh?", false, file, line);
	check_contains(replies, "success", true, file, line);
}

const char *film(struct actor *actor, int ticks)
{
	const char *frames = glass(actor->stage);

	while (--ticks) {
		stage_wait(actor->stage, TICK);
		frames = fmt("%s,%s", frames, glass(actor->stage));
	}
	return frames;
}

void press(struct actor *actor, const char *keys)
{
	static const char letters[] = "MEUDLR";
	struct stage *stage = actor->stage;

	for (; *keys; keys++) {
		const char *letter = strchr(letters, *keys);

		keys_press(&stage->scene,
			   letter ? WORDS("Escape", "Enter", "Up", "Down", "Left",
					  "Right")[letter - letters]
				  : (char[]){ *keys, '\0' },
			   stage->now);
		stage->next = stage->now;
		stage_wait(stage, 0);
	}
}
