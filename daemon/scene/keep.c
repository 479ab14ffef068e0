#include "daemon/scene/keep.h"

#include <string.h>

#include "daemon/scene/scene.h"

#define HANDOVER_QUIET	(60 * MILLISECOND)
#define HANDOVER_LATEST SECOND

static void set_due(struct screen *screen, nanos time)
{
	struct scene *scene = screen->client->scene;

	if (screen->due_at != NEVER)
		LIST_REMOVE(screen, due_link);
	if (time != NEVER)
		LIST_INSERT_HEAD(&scene->timed, screen, due_link);
	screen->due_at = time;
	scene->next_due = MIN(scene->next_due, time);
}

struct screen *keep_find(const struct client *client, const char *id)
{
	struct client *earlier;

	LIST_FOREACH (earlier, &client->scene->departed, link) {
		struct screen *screen = strcmp(client_name(earlier), client_name(client)) == 0
						? index_find(&earlier->screens, id)
						: NULL;

		if (screen)
			return screen;
	}
	return NULL;
}

bool keep_succeed(struct screen *screen, nanos now)
{
	struct screen *kept = keep_find(screen->client, screen->id);

	if (!kept || kept->heir)
		return false;
	kept->heir = screen;
	screen->forerunner = kept;
	screen->added_at = now;
	set_due(kept, NEVER); /* it ends with the handover */
	set_due(screen, now + HANDOVER_LATEST);
	return true;
}

void keep_note_progress(struct screen *screen, nanos now)
{
	if (screen->forerunner)
		set_due(screen, MIN(now + HANDOVER_QUIET, screen->added_at + HANDOVER_LATEST));
}

bool keep_hand_over_all(struct client *client)
{
	struct screen *screens[MAX_SCREENS];
	int count = index_list(&client->screens, (void **)screens);
	bool any = false;

	for (int i = 0; i < count; i++)
		if (screens[i]->forerunner) {
			screen_delete(screens[i]->forerunner);
			any = true;
		}
	return any;
}

void keep_sort_out(struct client *client, nanos now)
{
	struct screen *screens[MAX_SCREENS];
	int count = index_list(&client->screens, (void **)screens);

	keep_hand_over_all(client);
	for (int i = 0; i < count; i++) {
		if (!screens[i]->keep) {
			screen_delete(screens[i]);
			continue;
		}

		/* Two clients of one name may have been here at once. The last to leave wins. */
		struct screen *twin = keep_find(client, screens[i]->id);

		if (twin)
			screen_delete(twin);
		set_due(screens[i], screens[i]->keep == NEVER ? NEVER : now + screens[i]->keep);
	}
}

void keep_forget(struct screen *screen)
{
	if (screen->forerunner)
		screen_delete(screen->forerunner);
	if (screen->heir) {
		set_due(screen->heir, NEVER);
		screen->heir->forerunner = NULL;
		scene_enter_in_place_of(screen->client->scene, screen->heir, screen);
	}
	set_due(screen, NEVER);
}

nanos keep_advance(struct scene *scene, nanos now)
{
	if (now < scene->next_due)
		return scene->next_due;
	scene->next_due = NEVER;
	for (struct screen *screen = LIST_FIRST(&scene->timed), *next; screen; screen = next) {
		next = LIST_NEXT(screen, due_link);
		if (now < screen->due_at)
			scene->next_due = MIN(scene->next_due, screen->due_at);
		else
			screen_delete(screen->forerunner ? screen->forerunner : screen);
	}
	return scene->next_due;
}
