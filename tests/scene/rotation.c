#include "tests/scene/fixture.h"

/* A screen that shows its own id. */
static void add(struct actor *client, const char *id, const char *options)
{
	run(client, fmt("screen_add %s\nwidget_add %s w string\nwidget_set %s w 1 1 %s\nscreen_set "
			"%s -name x %s",
			id, id, id, id, id, options));
}

TEST(screens_take_turns_and_clients_are_told)
{
	struct actor *client = client_on("8x2", "");

	add(client, "a", "-duration 2");
	add(client, "b", "-duration 1");
	add(client, "c", "-priority background");
	assert_string_equal(film(client, 5), "a,a,b,a,a");
	assert_string_equal(events_of(client), "listen a|ignore a|listen b|ignore b|listen a");
	run(client, "screen_del a");
	assert_string_equal(events_of(client), "ignore a|listen b");
}

TEST(screen_that_steps_down_among_equals_finishes_its_turn)
{
	struct actor *client = client_on("8x2", "");

	add(client, "a", "-duration 2");
	add(client, "b", "-duration 2 -priority foreground");
	assert_glass(client, "b");
	run(client, "screen_set b -priority info");
	assert_string_equal(film(client, 3), "b,b,a");
}

TEST(choices_made_with_the_keys_outlast_a_reload_that_leaves_their_settings_alone)
{
	struct actor *client = client_on("8x2", "");
	struct scene *scene = &client->stage->scene;
	const struct policy *original = scene->policy;
	static struct policy same, changed;

	same = changed = *original;
	changed.backlight = MODE_ON;
	add(client, "a", "-duration 1");
	add(client, "b", "-duration 1");
	assert_glass(client, "a");
	press(client, "E");
	scene->menu.backlight.values.number = MODE_OFF;
	scene_configure(scene, &same, scene->geometry);
	assert_true(scene->rotation.paused);
	assert_int_equal(scene->menu.backlight.values.number, MODE_OFF);
	scene_configure(scene, &changed, scene->geometry);
	assert_true(scene->rotation.paused);
	assert_int_equal(scene->menu.backlight.values.number, MODE_ON);
}

TEST(newcomer_waits_for_the_turn_to_end)
{
	struct actor *client = client_on("8x2", "wait-time = 0.5");

	add(client, "a", "");
	stage_wait(client->stage, 401 * TICK);
	assert_true(client->stage->next == NEVER);
	add(client, "b", "");
	assert_string_equal(film(client, 4), "a,a,a,b");
}

TEST(only_the_highest_priority_rotates_whether_word_or_number)
{
	static const char *const cases[][2] = {
		{ "hidden", "a,a" }, { "background", "a,a" }, { "192", "a,a" },
		{ "191", "a,b" },    { "65", "a,b" },	      { "64", "b,b" },
		{ "1", "b,b" },	     { "foreground", "b,b" }, { "alert", "b,b" },
		{ "input", "b,b" },
	};

	for (int i = 0; i < COUNT_OF(cases); i++) {
		struct actor *client = client_on("8x2", "");

		add(client, "a", "-duration 1");
		add(client, "b", fmt("-duration 1 -priority %s", cases[i][0]));
		assert_string_equal(film(client, 2), cases[i][1]);
	}
}

TEST(alerts_do_not_rotate_and_time_out_only_while_shown)
{
	struct actor *client = client_on("8x2", "");

	add(client, "a", "");
	add(client, "x", "-priority alert -duration 1 -timeout 3");
	add(client, "y", "-priority alert -duration 1 -timeout 2");
	assert_string_equal(film(client, 6), "x,x,x,y,y,a");
	assert_string_equal(events_of(client), "listen x|ignore x|listen y|ignore y|listen a");
	assert_contains(say(client, "screen_del x"), "unknown screen");
}

TEST(frame_interval_sets_the_length_of_a_tick)
{
	struct actor *client = client_on("8x2", "tick-us = 250000");

	add(client, "a", "-duration 1");
	add(client, "b", "-duration 1");
	assert_string_equal(film(client, 5), "a,a,b,b,a");
}

TEST(server_screen_takes_turns_or_fills_in)
{
	struct actor *on = client_on("20x4", "server-screen = on"),
		     *off = client_on("16x2", "server-screen = off");

	assert_glass(on, "██ glyphd ██████████|Clients: 1|Screens: 0");
	add(on, "a", "-duration 1");
	assert_string_equal(film(on, 2), "a,██ glyphd ██████████|Clients: 1|Screens: 1");
	assert_glass(off, "██ glyphd ██████|Cli: 1  Scr: 0");
	add(off, "a", "-duration 1 -priority background");
	assert_string_equal(film(off, 2), "a,a");
}

TEST(hello_stays_until_the_first_client)
{
	struct settings *settings =
		defer(free, settings_of("hello = {\"Grüß\", \"dich\"}  server-screen = blank"));
	struct stage *stage = stage_new(settings);

	assert_string_equal(glass(stage), "Grüß|dich");
	say(stage_connect(stage, 0), "hello");
	assert_string_equal(glass(stage), "");
	stage_free(stage);
}

TEST(keys_step_and_pause_the_rotation)
{
	struct actor *client = client_on("10x2", "");

	add(client, "a", "-duration 2");
	add(client, "b", "-duration 2");
	add(client, "c", "-duration 2");
	press(client, "L");
	assert_glass(client, "c");
	press(client, "RRE");
	assert_glass(client, "b|    | Hold");
	stage_wait(client->stage, 60 * SECOND);
	assert_glass(client, "b");
	press(client, "E");
	assert_string_equal(film(client, 3), "b|  | Rotate,b|  | Rotate,c|  | Rotate");
}

TEST(keys_go_to_the_shown_screen_or_their_exclusive_holder)
{
	struct actor *front = client_on("8x2", ""), *back = another(front, 1);

	add(front, "a", "");
	add(front, "hidden", "-priority hidden");
	add(back, "b", "");
	run(front, "client_add_key S Right\nkey_add a P\nkey_add hidden Q");
	run(back, "client_add_key S\nclient_add_key X -exclusively");
	press(front, "SPQXR");
	assert_string_equal(events_of(front), "listen a|key S|key P|key Right");
	assert_string_equal(events_of(back), "key X");
	assert_contains(say(front, "client_add_key X"), "reserved by another client");
	assert_contains(say(front, "client_add_key -exclusively S"), "reserved by another client");
	run(front, "client_del_key Right\nkey_del a P");
	press(front, "PRS");
	assert_string_equal(events_of(front), "ignore a");
	assert_string_equal(events_of(back), "listen b|key S");
	hang_up(back);
	run(front, "client_add_key -exclusively X S");
}

TEST(asking_for_the_menu_key_does_not_cost_the_other_keys)
{
	struct actor *client = screen_on("8x2");

	assert_string_equal(say(client, "client_add_key Up Escape Down"),
			    "huh? key \"Escape\" is the menu key");
	press(client, "UD");
	assert_string_equal(events_of(client), "listen s|key Up|key Down");
}

static struct actor *cron_job(struct actor *actor, const char *name)
{
	struct actor *job = another(actor, 1);

	run(job, fmt("client_set -name %s", name));
	return job;
}

TEST(kept_screen_outlives_its_client_for_as_long_as_it_asked)
{
	struct actor *watcher = client_on("8x2", ""), *job = cron_job(watcher, "job");

	add(job, "a", "-keep 10");
	add(job, "plain", "");
	run(job, "glyph_set g 0 0 0 0 31 31 31 31\nwidget_add a i icon\nwidget_set a i 2 1 g");
	stage_wait(job->stage, SECOND);
	hang_up(job);
	stage_wait(job->stage, 10 * SECOND - 1);
	assert_glass(watcher, "a▄");
	assert_contains(say(watcher, "status"), "clients=1 screens=1");
	stage_wait(job->stage, 1);
	assert_glass(watcher, "");
}

TEST(namesake_replaces_a_kept_screen_without_a_blink)
{
	struct actor *watcher = client_on("8x2", ""), *job = cron_job(watcher, "job");

	add(job, "s", "-keep forever");
	stage_wait(job->stage, 0);
	job = cron_job(watcher, "job");
	run(job, "screen_add s");
	assert_string_equal(film(job, 3), "s,s,s");
	put(job, "one", "string", "1 1 new");
	stage_wait(job->stage, 30 * MILLISECOND);
	put(job, "two", "string", "1 2 text");
	assert_string_equal(film(job, 2), "s,new|text");
	assert_string_equal(events_of(job), "listen s");
	assert_contains(say(job, "status"), "screens=1");
	hang_up(job); /* the new one did not ask to be kept */
	assert_glass(watcher, "");
}

TEST(only_a_namesake_removes_a_kept_screen)
{
	struct actor *watcher = client_on("8x2", ""), *job = cron_job(watcher, "job");

	add(job, "s", "-keep forever");
	assert_contains(say(cron_job(watcher, "other"), "screen_del s"), "unknown screen");
	assert_glass(watcher, "s");
	run(cron_job(watcher, "job"), "screen_del s");
	assert_glass(watcher, "");
}

TEST(screen_that_is_replaced_all_the_time_still_gives_way)
{
	struct actor *watcher = client_on("8x2", "wait-time = 0.375");
	const char *seen = "";

	for (int i = 0; i < 5; i++) {
		struct actor *job = cron_job(watcher, "job");

		add(job, "s", "-keep forever");
		hang_up(job);
		if (i == 0)
			add(watcher, "w", "");
		seen = fmt("%s%s", seen, glass(watcher->stage));
		stage_wait(watcher->stage, TICK);
	}
	assert_string_equal(seen, "sssww");
}

TEST(of_two_namesakes_at_once_the_last_to_leave_wins)
{
	struct actor *first = client_on("8x2", ""), *second = another(first, 1);

	add(first, "s", "-keep forever");
	add(second, "s", "-keep forever");
	run(second, "widget_set s w 1 1 second");
	hang_up(first);
	hang_up(second);
	assert_glass(first, "second");
	assert_int_equal(first->stage->scene.screen_count, 1);
}

TEST(heir_may_have_another_priority_and_takes_its_forerunner_with_it)
{
	struct actor *client = screen_on("8x1");

	put(client, "w", "string", "1 1 old");
	run(client, "screen_set s -keep forever");
	client = another(client, 0);
	run(client, "screen_add s\nscreen_set s -priority alert -keep forever");
	put(client, "w", "string", "1 1 new");
	assert_glass(client, "old");
	assert_contains(say(client, "snapshot"), "new");
	client = another(client, 0);
	run(client, "screen_add s\nscreen_del s");
	assert_glass(client, "");
	assert_int_equal(client->stage->scene.screen_count, 0);
}

TEST(heir_that_never_pauses_takes_over_after_a_second)
{
	struct actor *client = screen_on("8x1");

	put(client, "w", "string", "1 1 old");
	run(client, "screen_set s -keep forever");
	client = another(client, 0);
	run(client, "screen_add s\nwidget_add s w string");
	for (int i = 0; i < 20; i++) {
		assert_glass(client, "old");
		run(client, "widget_set s w 1 1 new");
		stage_wait(client->stage, 50 * MILLISECOND);
	}
	assert_glass(client, "new");
}

TEST(keys_of_a_screen_go_with_it)
{
	struct actor *client = screen_on("8x1"), *other = another(client, 1);

	run(client, "key_add s K");
	assert_contains(say(other, "client_add_key -exclusively K"), "reserved by another");
	run(client, "screen_del s");
	run(other, "client_add_key -exclusively K");
}

TEST(list_gives_the_time_left_and_clear_spares_what_is_not_kept_yet)
{
	struct actor *watcher = client_on("8x2", ""), *job = cron_job(watcher, "job");

	add(job, "a", "-keep 60");
	add(job, "b", "-keep forever");
	hang_up(job);
	add(watcher, "w", "-keep 5 -priority alert -timeout 80");
	stage_wait(job->stage, 3500 * MILLISECOND);
	assert_string_equal(say(watcher, "list"), "list 3|\"w\" \"\" alert connected 7|"
						  "\"a\" \"job\" info kept 57|"
						  "\"b\" \"job\" info kept forever");
	assert_string_equal(say(watcher, "list 3"), "list 0");
	assert_contains(say(watcher, "list -1"), "huh?");
	add(cron_job(watcher, "job"), "b", "");
	assert_string_equal(say(watcher, "clear\nlist 1"),
			    "success|list 1|\"b\" \"job\" info connected forever");
}

TEST(kept_alert_does_not_run_out_behind_that_of_a_connected_client)
{
	struct actor *watcher = client_on("8x2", ""), *job = cron_job(watcher, "job");

	add(watcher, "a", "-priority alert -duration 2");
	add(job, "b", "-keep 30 -priority alert -duration 1");
	hang_up(job);
	assert_string_equal(film(watcher, 5), "a,a,b,a,a");
}

TEST(kept_alerts_take_turns)
{
	struct actor *watcher = client_on("8x2", ""), *job = cron_job(watcher, "job");

	add(job, "a", "-keep 3600 -priority alert -duration 2");
	add(job, "b", "-keep 30 -priority alert -duration 1");
	hang_up(job);
	assert_string_equal(film(watcher, 5), "a,a,b,a,a");
}
