/*
 * Screens that outlive their connection.
 *
 * A later client of the same name that adds the same screen becomes its heir. The kept screen, the
 * forerunner, stays up while the heir is being built, and then gives it its place in one step.
 */
#pragma once

#include "daemon/scene/screen.h"

/* The screen of that id which an earlier client of the same name left behind, or NULL. */
struct screen *keep_find(const struct client *client, const char *id);

/* Makes a new screen the heir of its kept namesake, if it has one. */
bool keep_succeed(struct screen *screen, nanos now);

/* A widget has been set: if no more follows shortly, the screen is complete. */
void keep_note_progress(struct screen *screen, nanos now);

/* Completes the client's heirs at once, and says whether it had any. */
bool keep_hand_over_all(struct client *client);

/* For a client that leaves: deletes the screens that are not kept, and starts the others' time. */
void keep_sort_out(struct client *client, nanos now);

/* For a screen that is about to be deleted. Deleting a forerunner is what hands its place over. */
void keep_forget(struct screen *screen);

/* Does what is due, and returns when something next is. */
nanos keep_advance(struct scene *scene, nanos now);
