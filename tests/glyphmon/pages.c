#include <sys/socket.h>

#include "clients/glyphmon/sources/briefs.h"
#include "tests/glyphmon/fixture.h"

struct desk {
	struct connection connection;
	struct error error;
	struct board board;
	struct view view;
	int observer;
};

static void clear_desk(void *object)
{
	struct desk *desk = object;

	board_free(&desk->board);
	connection_close(&desk->connection);
	free(desk);
}

static struct desk *desk_on(const char *module, struct box *box)
{
	/* With such long ticks a label that scrolls stays at its start. */
	struct server *server =
		server_start(fmt(QUIET "tick-us = 8000000\ndisplay d { module = %s }", module));
	struct desk *desk = calloc(1, sizeof *desk);

	need(desk && setenv("TZ", "UTC0", 1) == 0);
	tzset();
	assert_true(connection_open(&desk->connection,
				    (struct endpoint){ "127.0.0.1", fmt("%d", server->port) },
				    "test", &desk->error));
	desk->board = (struct board){ .connection = &desk->connection,
				      .id = "page",
				      .error = &desk->error };
	box_sample(box, BIT(PARTS) - 1, 0);
	desk->view = (struct view){ .board = &desk->board,
				    .columns = desk->connection.columns,
				    .rows = desk->connection.rows,
				    .cell_width = desk->connection.cell_width,
				    .extended = true,
				    .graphic = desk->connection.cell_width > 5,
				    .machine = &box->sampler.machine,
				    .alert = &box->alert,
				    .wall = 1797726896,
				    .now = box->alert.since };
	desk->observer = client_of(server);
	return defer(clear_desk, desk);
}

static const char *page_on(struct desk *desk, const char *name)
{
	const char *rows = "";

	board_begin(&desk->board);
	for (int i = 0; i < PAGE_COUNT; i++)
		if (strcmp(pages[i].name, name) == 0)
			pages[i].draw(&desk->view);
	assert_string_equal(board_end(&desk->board, "info") ? "" : desk->error.text, "");
	ask(desk->observer, "snapshot");
	for (int y = 0; y < desk->view.rows; y++)
		rows = fmt("%s%s|", rows, receive_line(desk->observer));
	return rows;
}

static struct box *sample_with_disks(void)
{
	struct box *box = box_new(true);

	box_write(box, "/srv/usage", "930 70");
	box_write(box, "/usage", "10 30");
	return box;
}

TEST(every_page_fits_a_16x2)
{
	static const char *const cases[][2] = {
		{ "overview", "192.0.2.20 attic|C30 M38 D93 54°C|" },
		{ "host", "attic     12d 4h|IP    192.0.2.20|" },
		{ "cpu", "CPU             |30%            ▅|" },
		{ "memory", "RAM  ██▋     38%|Swap ▊       10%|" },
		{ "disks", "/srv ██████▋ 93%|/    █▊      25%|" },
		{ "network", "eth0 in     0B/s|eth0 out    0B/s|" },
		{ "temperatures", "CPU  ███▎   54°C|NVMe ██▋    42°C|" },
		{ "raid", "md1    [UU_] 37%|md0 raid1   [UU]|" },
		{ "clock", "█⎴█ █⎴█•⚌⚌█ █⎵█ |█⎵█ █⎵█•⎵⎵█   █ |" },
		{ "alert", "md1     DEGRADED|/srv    93% FULL|" },
	};
	struct desk *desk = desk_on("16x2", sample_with_disks());

	for (int i = 0; i < COUNT_OF(cases); i++)
		assert_string_equal(page_on(desk, cases[i][0]), cases[i][1]);
}

TEST(long_or_like_names_give_way_to_what_tells_them_apart)
{
	struct box *box = box_new(true);

	box_write(box, "/proc/mounts", "");
	box_mount(box, "/dev/md0 /srv/dev-disk-by-uuid-7a51c0de ext4 rw", 100, 0);
	box_mount(box, "/dev/sdb1 /mnt/disk1/data ext4 rw", 40, 60);
	box_mount(box, "/dev/sdc1 /mnt/disk2/data ext4 rw", 30, 70);
	box_mount(box, "/dev/sdd1 /mnt/disk3/films ext4 rw", 20, 80);
	box_mount(box, "rpool /rpool zfs rw", 1, 999);
	box_mount(box, "rpool/subvol-101-disk-0 /rpool/subvol-101-disk-0 zfs rw", 5, 5);
	box_write(box, "/proc/net/dev", "Inter-|\n face |\nenx00e04c680001: 1 0 0 0 0 0 0 0 1\n");
	box_write(box, "/proc/mdstat", "md0 : active raid1 a[0]\n  [UU]\n  [>.]  check = 5.0% \n");

	struct desk *desk = desk_on("128x64", box);

	for (const char *const *label =
		     WORDS("|md0 ", "|101-dis", "|disk1/d", "|disk2/d", "|films ");
	     *label; label++)
		assert_contains(page_on(desk, "disks"), *label);
	assert_contains(page_on(desk, "alert"), "|md0         100% FULL|");
	desk = desk_on("16x2", box);
	assert_string_equal(page_on(desk, "network"), "e*001 in    0B/s|e*001 out   0B/s|");
	assert_contains(page_on(desk, "raid"), "md0     check 5%|");
	assert_string_equal(page_on(desk_on("8x1", box), "raid"), "md0   5%|");
	assert_contains(page_on(desk_on("240x64", box), "disks"), "|/rpool/subvol-101-disk-0 ");
	assert_contains(page_on(desk_on("40x2", box), "overview"), "Disk 100%");
	box_write(box, "/rpool/usage", "-1");
	box_mount(box, "/dev/sde /gone ext4 rw", -1, 0);
	assert_contains(page_on(desk_on("20x2", box), "overview"), "D!! ");
}

TEST(device_names_a_disk_whose_path_ends_like_another)
{
	struct box *box = box_new(true);

	box_write(box, "/proc/mounts", "");
	box_mount(box, "/dev/sdb1 /mnt/disk1/media/films ext4 rw", 40, 60);
	box_mount(box, "/dev/sdc1 /mnt/disk2/media/films ext4 rw", 30, 70);
	box_mount(box, "/dev/sdd1 /srv/dev-disk-by-uuid-7a51c0de/data ext4 rw", 20, 80);
	box_mount(box, "/dev/sde1 /srv/dev-disk-by-uuid-5eed1e55/data ext4 rw", 10, 90);

	struct desk *desk = desk_on("128x64", box);

	for (const char *const *label = WORDS("|sdb1 ", "|sdc1 ", "|sdd1 ", "|sde1 "); *label;
	     label++)
		assert_contains(page_on(desk, "disks"), *label);
}

TEST(guest_with_volumes_on_two_pools_has_two_labels)
{
	struct box *box = box_new(true);

	box_write(box, "/proc/mounts", "");
	for (const char *const *pool = WORDS("rpool", "tank"); *pool; pool++) {
		box_mount(box, fmt("%s /%s zfs rw", *pool, *pool), 1, 999);
		box_mount(box,
			  fmt("%s/subvol-101-disk-0 /%s/subvol-101-disk-0 zfs rw", *pool, *pool), 5,
			  5);
	}

	struct desk *desk = desk_on("128x64", box);

	assert_contains(page_on(desk, "disks"), "|/rpool/");
	assert_contains(page_on(desk, "disks"), "|/tank/s");
}

TEST(paths_that_differ_only_far_from_both_ends_stay_whole)
{
	struct list spaces = { 0 };

	for (int i = 1; i <= 2; i++) {
		struct space space = { .brief = "twin" };

		snprintf(space.name, sizeof space.name, "/%s%d/media/films", repeated("x", 50), i);
		need(list_add(&spaces, &space, sizeof space));
	}
	briefs_choose(&spaces);

	const struct space *space = list_at(&spaces, 0);

	assert_string_equal(space->brief, space->name);
	list_free(&spaces);
}

TEST(long_name_of_an_interface_keeps_its_numbers)
{
	static const char *const cases[][2] = {
		{ "wlan0", "wlan0 in " },      { "vlan20", "vl*20 in " },
		{ "bond0.10", "*0.10 in " },   { "enp1s0", "e*1s0 in " },
		{ "enp2s0", "e*2s0 in " },     { "enp10s0", "*10s0 in " },
		{ "enp3s0f1", "3s0f1 in " },   { "enp0s31f6", "e*1f6 in " },
		{ "tailscale0", "tai*0 in " }, { "uplink", "upl*k in " },
	};

	for (int i = 0; i < COUNT_OF(cases); i++) {
		struct box *box = box_new(false);

		box_write(box, "/proc/net/dev",
			  fmt("Inter-|\n face |\n%s: 1 0 0 0 0 0 0 0 1\n", cases[i][0]));
		assert_contains(fmt("|%s", page_on(desk_on("16x2", box), "network")),
				fmt("|%s", cases[i][1]));
	}
}

TEST(degraded_array_shows_its_state_where_its_progress_has_no_room)
{
	struct box *box = box_new(true);

	box_write(box, "/proc/mdstat",
		  "md127 : active raid6 a[0]\n  [6/5] [UUUUU_]\n  [>.]  recovery = 37.0% \n");
	assert_contains(page_on(desk_on("16x2", box), "raid"), "md127   [UUUUU_]|");
}

TEST(pages_fit_every_size_with_and_without_the_extensions)
{
	static const char *const modules[] = { "8x2",  "16x1",	 "20x4",    "40x2",
					       "40x4", "128x64", "128x128", "240x128" };
	struct box *box = sample_with_disks();

	for (int i = 0; i < COUNT_OF(modules); i++) {
		struct desk *desk = desk_on(modules[i], box);

		for (int page = 0; page < PAGE_COUNT; page++) {
			desk->view.extended = true;

			const char *extended = page_on(desk, pages[page].name);

			assert_true(strspn(extended, " |") < strlen(extended));
			desk->view.extended = false;
			if (desk->view.cell_width == 5)
				assert_string_equal(page_on(desk, pages[page].name), extended);
		}
	}
}

TEST(machine_without_a_feature_has_no_page_for_it)
{
	struct desk *desk = desk_on("8x2", box_new(false));

	for (const char *const *name =
		     WORDS("memory", "disks", "network", "temperatures", "raid", "alert");
	     *name; name++) {
		page_on(desk, *name);
		assert_string_equal(desk->board.priority, "hidden");
	}
}

TEST(only_what_changed_is_sent)
{
	struct box *box = box_new(true);
	struct desk *desk = desk_on("20x4", box);
	char sent[256] = "";
	int ends[2];

	page_on(desk, "temperatures");
	need(socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0 &&
	     dup2(ends[0], desk->connection.fd) >= 0);
	send_text(ends[1], repeated("success\n", 20));
	((struct sensor *)list_at(&box->sampler.machine.parts[DRIVES], 1))->label[0] = 'R';
	page_on(desk, "temperatures");
	need(recv(ends[1], sent, sizeof sent - 1, MSG_DONTWAIT) > 0 && close(ends[0]) == 0 &&
	     close(ends[1]) == 0);
	assert_string_equal(sent, "widget_set page 7 1 4 4 4 h 3 \"Risk\"\n");
}

TEST(overview_has_all_five_facts_on_every_usual_size)
{
	struct box *box = sample_with_disks();

	for (const char *const *module =
		     WORDS("20x2", "40x2", "20x4", "SSD1306-128x32", "128x64", "240x64");
	     *module; module++) {
		const char *page = defer(free, strdup(page_on(desk_on(*module, box), "overview")));

		for (const char *const *fact = WORDS("192.0.2.20", "30%", "54°C", "38%", "93%");
		     *fact; fact++)
			assert_contains(page, *fact);
	}
}

TEST(long_alert_goes_on_in_the_next_screenful)
{
	struct box *box = sample_with_disks();

	box_command(box, "systemctl", "a.service\\nb.service\\nc.service\\n");

	struct desk *desk = desk_on("16x4", box);

	assert_contains(page_on(desk, "alert"), "ALERT 1/2");
	desk->view.now += 4 * SECOND;
	assert_contains(page_on(desk, "alert"), "|b         FAILED|c         FAILED|   ");
}

TEST(two_dozen_disks_fill_a_panel_in_two_columns_and_a_long_name_is_cut_whole)
{
	struct box *box = box_new(false);

	for (int i = 0; i < 24; i++)
		box_mount(box, fmt("/dev/sd%d /d%d ext4 rw", i, i), 50 - i, 50 + i);

	struct desk *desk = desk_on("240x64", box);

	assert_contains(page_on(desk, "disks"), "44%  /d13");
	box_mount(box, fmt("a:b /x%s fuse.mergerfs rw", repeated("ガ", 40)), 80, 20);
	box_sample(box, BIT(DISKS), 0);
	assert_contains(page_on(desk, "disks"), "xｶﾞ");
}
