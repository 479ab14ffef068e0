#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include "clients/glyphmon/sources/gather.h"
#include "tests/glyphmon/fixture.h"

#define HWMON "/sys/class/hwmon/hwmon"

TEST(sample_machine_is_read)
{
	struct box *box = box_new(true);
	const struct list *parts = box->sampler.machine.parts;

	assert_string_equal(box_read(box, ADDRESSES), "192.0.2.20|2001:db8::20|");
	assert_string_equal(box_read(box, MEMORY), "RAM 38%|Swap 10%|");
	assert_string_equal(box_read(box, NETWORK), "eth0 0B|wg0 0B|");
	assert_string_equal(box_read(box, SENSORS), "CPU 54|pwmfan -999|");
	assert_string_equal(box_read(box, DRIVES), "NVMe 42|Disk 36|");
	assert_string_equal(box_read(box, ARRAYS), "md1 raid5 [UU_]|md0 raid1 [UU]|");
	assert_int_equal(((struct array *)list_at(&parts[ARRAYS], 0))->progress, 375);
	box_read(box, CPU);
	assert_int_equal(((struct cpu *)list_at(&parts[CPU], 0))->promille, 300);
	box_write(box, "/proc/stat", "cpu 10 0 0 10 0 0 0 0 9 9\n");
	box_read(box, CPU);
	box_write(box, "/proc/stat", "cpu 100 0 60 40 20 0 0 0 99 99\n");
	box_read(box, CPU);
	assert_int_equal(((struct cpu *)list_at(&parts[CPU], 0))->promille, 750);
}

TEST(every_way_in_which_md_fails_is_an_alert)
{
	static const char *const cases[][2] = {
		{ "md0 : broken raid0 sdb[1] sda[0]\n      2 blocks 512k chunks\n", "md0 BROKEN|" },
		{ "md0 : broken raid5 sda[0]\n      2 blocks [3/1] [U__]\n", "md0 BROKEN|" },
		{ "md0 : active (auto-read-only) raid1 sda[0]\n      2 blocks [2/1] [_U]\n",
		  "md0 DEGRADED|" },
		{ "md0 : active raid1 c[2] b[1](F) a[0]\n      2 blocks [2/2] [UU]\n",
		  "md0 DISK FAILED|" },
		{ "md127 : inactive sda[0](S)\n      2 blocks super 1.2\n", "md127 INACTIVE|" },
		{ "md126 : active raid1 a[1]\n      2 blocks super external:/md127/0 [2/1] [U_]\n\n"
		  "md127 : inactive a[1](S)\n      2 blocks super external:imsm\n",
		  "md126 DEGRADED|" },
		{ "md0 : active raid1 b[1] a[0]\n      2 blocks [2/2] [UU]\n"
		  "      [==>..]  check =  5.0% (1/2)\n      \tresync=DELAYED\n",
		  "" },
	};
	struct box *box = box_new(false);

	for (int i = 0; i < COUNT_OF(cases); i++) {
		box_write(
			box, "/proc/mdstat",
			fmt("Personalities : [raid1]\n%s\nunused devices: <none>\n", cases[i][0]));
		assert_string_equal(box_troubles(box), cases[i][1]);
	}
	box_write(box, "/proc/mdstat",
		  fmt("%smd9 : active raid6%s\n      2 blocks [%s_]\n",
		      repeated("md0 : active raid1 a[0]\n      2 blocks [UU]\n\n", 40),
		      repeated(" nvme10n1p1[23]", 60), repeated("U", 59)));
	assert_string_equal(box_troubles(box), "md9 DEGRADED|");
	assert_contains(box_read(box, ARRAYS), "md9 raid6 [59/60]|");
	box_write(box, "/sys/block/md9/md/array_state", "broken\n");
	assert_string_equal(box_troubles(box), "md9 BROKEN|");
}

TEST(lack_of_descriptors_fails_a_pass_and_a_missing_file_does_not)
{
	struct pass pass = { .system = &box_new(true)->sampler.system,
			     .lock = PTHREAD_MUTEX_INITIALIZER };
	struct rlimit limit;

	assert_string_equal(pass_read(&pass, "/proc/absent"), "");
	assert_false(pass.has_failed);
	need(getrlimit(RLIMIT_NOFILE, &limit) == 0);
	need(setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 0, limit.rlim_max }) == 0);
	pass_read(&pass, "/proc/mdstat");
	need(setrlimit(RLIMIT_NOFILE, &limit) == 0);
	assert_true(pass.has_failed);
	pass_free(&pass);
}

TEST(command_that_cannot_be_started_ends_no_alert)
{
	struct box *box = box_new(false);

	box_command(box, "systemctl", "backup.service loaded failed failed\\n");
	assert_contains(box_read(box, UNITS), "backup");
	/* Too long for execve(), which is a failure that even root can have. */
	need(setenv("TOO_LONG", repeated("x", 1 << 18), 1) == 0);
	box_sample(box, BIT(UNITS), 0);
	need(unsetenv("TOO_LONG") == 0);
	assert_contains(box_items(box, UNITS), "backup");
}

TEST(command_whose_status_is_lost_ends_no_alert)
{
	struct box *box = box_new(false);

	box_command(box, "systemctl", "backup.service loaded failed failed\\n");
	assert_contains(box_read(box, UNITS), "backup");
	box_command(box, "systemctl", NULL);
	need(signal(SIGCHLD, SIG_IGN) != SIG_ERR);
	box_sample(box, BIT(UNITS), 0);
	need(signal(SIGCHLD, SIG_DFL) != SIG_ERR);
	assert_contains(box_items(box, UNITS), "backup");
}

TEST(zfs_pool_has_its_health_and_the_fullness_of_all_its_datasets)
{
	struct box *box = box_new(false);

	box_write(box, "/proc/spl/kstat/zfs/arcstats", "");
	box_write(box, "/proc/spl/kstat/zfs/tank/state", "DEGRADED\n");
	box_write(box, "/proc/spl/kstat/zfs/tank-2/state", "ONLINE\n");
	box_write(box, "/proc/spl/kstat/zfs/$import/state", "UNAVAIL\n");
	box_mount(box, "tank-2 /two zfs rw", 1, 99);
	for (int i = 0; i < 5; i++)
		box_mount(box, fmt("tank/%d /tank/%d zfs rw", i, i), 1900, 500);
	box_mount(box, "tank/1 /bound zfs rw", 1900, 500);
	box_mount(box, "tank/1@monday /tank/1/.zfs/snapshot/monday zfs ro", 1900, 0);
	assert_string_equal(box_read(box, ARRAYS), "tank zfs DEGRADED|tank-2 zfs ONLINE|");
	assert_string_equal(box_troubles(box), "tank DEGRADED|tank 95% FULL|");
	box_mount(box, "tank-2/subvol-100 /two/quota zfs rw", 8, 0);
	assert_string_equal(box_read(box, DISKS), "/two/quota 100%|tank 95%|tank-2 8%|");
	box_command(box, "zfs", "70\\t30\\ttank-2\\n60\\t40\\tonly volumes\\n");
	box_skip(box, "tank");
	box_skip(box, "*/subvol-*");
	assert_string_equal(box_read(box, DISKS), "tank-2 70%|only volumes 60%|");
	box_command(box, "zfs", NULL);
	assert_string_equal(box_read(box, DISKS), "tank-2 70%|only volumes 60%|");
	box_skip(box, "/two/*");
	assert_string_equal(box_read(box, DISKS), "tank-2 70%|only volumes 60%|");
	box_skip(box, "/two");
	assert_string_equal(box_read(box, DISKS), "only volumes 60%|");
	assert_string_equal(box_troubles(box), "");
}

TEST(arc_counts_as_available_down_to_its_minimum)
{
	struct box *box = box_new(false);

	box_write(box, "/proc/meminfo", "MemTotal: 33554432 kB\nMemAvailable: 3145728 kB\n");
	box_write(box, "/proc/spl/kstat/zfs/arcstats",
		  fmt("9 1 0x01\nname type data\nhdr_size 4 7\nc 4 1\nc_min 4 %llu\nc_max 4 %llu\n"
		      "size 4 %llu\n",
		      GIB, 30 * GIB, 25 * GIB));
	assert_string_equal(box_read(box, MEMORY), "RAM 16%|ARC 83%|");
	assert_int_equal(
		((struct space *)list_at(&box->sampler.machine.parts[MEMORY], 0))->available,
		27 * GIB);
}

TEST(btrfs_errors_and_missing_devices_are_alerts)
{
	struct box *box = box_new(false);

	box_write(box, "/sys/fs/btrfs/features/raid56", "0\n");
	box_write(box, "/sys/fs/btrfs/5a/label", "my data\n");
	box_write(box, "/sys/fs/btrfs/5a/devinfo/1/error_stats", "write_errs 0\nread_errs 0\n");
	box_write(box, "/sys/fs/btrfs/7b/devices/sdc", "");
	box_write(box, "/sys/fs/btrfs/7b/devinfo/1/missing", "0\n");
	assert_string_equal(box_read(box, ARRAYS), "my data btrfs OK|sdc btrfs OK|");
	box_write(box, "/sys/fs/btrfs/5a/devinfo/2/error_stats",
		  "read_errs 2\ncorruption_errs 5\n");
	box_write(box, "/sys/fs/btrfs/7b/devinfo/2/missing", "1\n");
	assert_string_equal(box_troubles(box), "sdc DEGRADED|my data 7 ERRORS|");
}

TEST(full_disk_is_found_behind_any_number_of_mounts_and_images_are_not_disks)
{
	struct box *box = box_new(false);

	for (int i = 0; i < 300; i++)
		box_mount(box, fmt("/dev/dm-%d /mnt/%d ext4 rw", i, i), 1, 99);
	box_mount(box, "/dev/loop0 /image ext4 ro,relatime", 5, 0);
	box_mount(box, "/dev/mapper/loop0p1 /part ext4 ro", 5, 0);
	box_mount(box, "/dev/nbd0p1 /guest ext4 ro", 5, 0);
	box_mount(box, "/dev/loop1 /snap squashfs ro", 5, 0);
	box_mount(box, "/dev/fuse /etc/pve fuse rw", 5, 0);
	box_mount(box, "nas:/export /nas nfs4 rw", 5, 0);
	box_mount(box, "overlay /var/lib/docker/x overlay rw", 5, 0);
	box_mount(box, "/dev/loop2 /written ext4 rw,errors=remount-ro", 60, 40);
	box_mount(box, "disk1:disk2 /pool fuse.mergerfs rw", 70, 30);
	box_mount(box, "/dev/sdz /last xfs rw", 99, 1);
	box_mount(box, "/dev/sdz /last/again xfs rw", 99, 1);
	assert_contains(box_read(box, DISKS), "/last 99%|/pool 70%|/written 60%|/mnt/0 1%|");
	assert_string_equal(box_troubles(box), "/last 99% FULL|");
	box_skip(box, "/l?st");
	assert_string_equal(box_troubles(box), "");
}

TEST(mergerfs_pools_of_one_name_are_told_apart_and_storage_that_fails_is_an_alert)
{
	struct box *box = box_new(false);

	box_mount(box, "mergerfs /storage fuse.mergerfs rw", 50, 50);
	box_mount(box, "mergerfs /export fuse.mergerfs rw", 50, 50);
	box_mount(box, "mergerfs /cache fuse.mergerfs rw", 99, 1);
	box_mount(box, "/dev/sda /data ext4 rw,errors=remount-ro", 3, 97);
	box_mount(box, "/dev/sdb /archive btrfs ro", 2, 98);
	assert_string_equal(box_read(box, DISKS), "/cache 99%|/storage 50%|/data 3%|/archive 2%|");
	box_write(box, "/proc/mounts",
		  "/dev/sda /data ext4 ro,errors=remount-ro 0 0\n/dev/sdb /archive btrfs ro 0 0\n");
	box_mount(box, "mergerfs /storage fuse.mergerfs rw", -1, 0);
	for (int i = 0; i < 2; i++)
		assert_string_equal(box_troubles(box), "/data READ-ONLY|/storage I/O ERROR|");
}

static void add_sensor(const struct box *box, const char *name, const char *label, int celsius)
{
	box_write(box, fmt(HWMON "%s_input", name), fmt("%d000\n", celsius));
	box_write(box, fmt(HWMON "%s_label", name), fmt("%s\n", label));
}

TEST(unconnected_sensors_are_left_out_and_the_hottest_of_many_disks_is_found)
{
	struct box *box = box_new(false);

	box_write(box, HWMON "0/name", "nct6798\n");
	add_sensor(box, "0/temp1", "SYSTIN", 32);
	add_sensor(box, "0/temp2", "CPUTIN", 30);
	add_sensor(box, "0/temp3", "AUXTIN0", 127);
	add_sensor(box, "0/temp4", "AUXTIN1", 105);
	add_sensor(box, "0/temp5", "", 127);
	for (int i = 1; i <= 24; i++) {
		box_write(box, fmt(HWMON "%d/name", i), "drivetemp\n");
		box_write(box, fmt(HWMON "%d/device/block/sd%c/stat", i, 'a' + i - 1), "1 0 0 0 1");
		add_sensor(box, fmt("%d/temp1", i), "", 20 + i);
	}
	assert_string_equal(box_read(box, SENSORS), "Board 32|");
	assert_memory_equal(box_read(box, DRIVES), "sdx 44|sdw 43|", 14);
	box_skip(box, "SYSTIN");
	box_skip(box, "sd[b-z]");
	assert_string_equal(box_read(box, SENSORS), "Board 30|");
	add_sensor(box, "1/temp1", "", 50);
	assert_string_equal(box_read(box, DRIVES), "sda 21|"); /* an idle disk is not asked */
	box_write(box, HWMON "1/device/block/sda/stat", "1 0 0 0 2");
	assert_string_equal(box_read(box, DRIVES), "sda 50|");
	box_write(box, HWMON "30/name", "nvme\n");
	box_write(box, HWMON "30/device/nvme6n1/stat", "1 0 0 0 2");
	add_sensor(box, "30/temp1", "Composite", 41);
	assert_string_equal(box_read(box, DRIVES), "sda 50|nvme6 41|");
}

TEST(amd_processor_has_its_true_temperature)
{
	struct box *box = box_new(false);

	box_write(box, HWMON "0/name", "k10temp\n");
	add_sensor(box, "0/temp1", "Tctl", 67);
	assert_string_equal(box_read(box, SENSORS), "CPU 67|");
	add_sensor(box, "0/temp2", "Tdie", 40);
	assert_string_equal(box_read(box, SENSORS), "CPU 40|");
}

TEST(address_on_the_default_route_comes_first)
{
	struct box *box = box_new(true);
	const char *trie = "";

	for (const char *const *address =
		     WORDS("10.8.0.1", "172.17.0.1", "172.30.0.1", "192.0.2.20");
	     *address; address++)
		trie = fmt("%s  |-- %s\n    /32 host LOCAL\n", trie, *address);
	box_write(box, "/proc/net/fib_trie", trie);
	assert_string_equal(box_read(box, ADDRESSES),
			    "192.0.2.20|10.8.0.1|172.30.0.1|2001:db8::20|");
	box_skip(box, "wg*");
	box_skip(box, "2001:*");
	assert_string_equal(box_read(box, ADDRESSES), "192.0.2.20|172.30.0.1|");
	box_write(box, "/proc/net/route",
		  "Iface\neth0 00000000 010200C0 3 0 0 600 00000000\n"
		  "eth1 00000000 FE001EAC 3 0 0 100 00000000\n");
	assert_memory_equal(box_read(box, ADDRESSES), "172.30.0.1|", 11);
}

static void set_counters(const struct box *box, long eth0, long wlan0)
{
	box_write(box, "/proc/net/dev",
		  fmt("Inter-|\n face |\n%s  eth0:%ld 1 0 0 0 0 0 0 9 1\nwlan0: %ld 1 0 0 0 0 0 0 "
		      "9 1\n",
		      repeated("tap100i0: 9 0\nfwbr100i0: 9 0\nveth1: 9 0\n", 200), eth0, wlan0));
}

TEST(busiest_interface_is_the_one_that_is_busy_now)
{
	struct box *box = box_new(false);

	set_counters(box, 2000000000, 1000);
	assert_string_equal(box_read(box, NETWORK), "eth0 0B|wlan0 0B|");
	set_counters(box, 2000000600, 1000 + 60L * 5 * 1024 * 1024);
	assert_string_equal(box_read(box, NETWORK), "wlan0 5.0M|eth0 10B|");
	set_counters(box, 2000001200, 50); /* its counter was reset */
	assert_string_equal(box_read(box, NETWORK), "eth0 10B|wlan0 0B|");
	box_skip(box, "eth*");
	assert_string_equal(box_read(box, NETWORK), "wlan0 0B|");
}

TEST(failed_units_are_alerts)
{
	struct box *box = box_new(false);

	box_command(box, "systemctl",
		    "backup.service loaded failed failed B\\nsrv.mount loaded failed failed S\\n");
	assert_string_equal(box_troubles(box), "backup FAILED|srv.mount FAILED|");
	box_command(box, "systemctl", NULL);
	assert_string_equal(box_troubles(box), "backup FAILED|srv.mount FAILED|");
	box_command(box, "systemctl", "backup.service\\nsrv.mount\\n");
	box_skip(box, "backup");
	box_skip(box, "*.mount");
	assert_string_equal(box_troubles(box), "");
}

/* Whoever opens it waits until the test ends, or closes the descriptor. */
static int make_hang(const struct box *box, const char *path)
{
	const char *whole = fmt("%s%s", box->folder, path);

	need(unlink(whole) == 0 && mkfifo(whole, 0600) == 0);
	return open(whole, O_RDWR | O_CLOEXEC);
}

static void let_hang(struct box *box, enum part part, int fifo)
{
	int unread;

	box_sample(box, BIT(part), 1);
	need(write(fifo, " ", 1) == 1);
	await_true(ioctl(fifo, FIONREAD, &unread) == 0 && !unread);
}

TEST(what_hangs_keeps_its_last_value_and_holds_up_nothing_else)
{
	struct box *box = box_new(true);

	box_mount(box, "/dev/sdx /stuck ext4 rw", 95, 5);
	box_mount(box, "/dev/sdy /after ext4 rw", 10, 90);
	box_troubles(box);
	let_hang(box, DISKS, defer_close(make_hang(box, "/stuck/usage")));
	let_hang(box, ARRAYS, defer_close(make_hang(box, "/proc/mdstat")));
	box_write(box, "/after/usage", "99 1");
	box_write(box, "/proc/spl/kstat/zfs/tank/state", "SUSPENDED\n");
	assert_string_equal(box_troubles(box),
			    "tank SUSPENDED|md1 DEGRADED|/proc/mdstat HANGS|/stuck HANGS|"
			    "/after 99% FULL|/stuck 95% FULL|");
	box_read(box, DRIVES);
	let_hang(box, DRIVES, defer_close(make_hang(box, HWMON "2/temp1_input")));
	assert_string_equal(box_read(box, DRIVES), "NVMe 42|Disk 36|");
}

TEST(pass_that_returns_late_gives_only_what_the_newer_one_lacks)
{
	struct box *box = box_new(false);

	box_mount(box, "/dev/sdw /before ext4 rw", 50, 50);
	box_mount(box, "/dev/sdx /slow ext4 rw", 10, 90);
	box_mount(box, "/dev/sdy /stick ext4 rw", 99, 1);
	box_read(box, DISKS);

	int fifo = make_hang(box, "/slow/usage");

	let_hang(box, DISKS, fifo);
	box_write(box, "/proc/mounts", "/dev/sdx /slow ext4 rw 0 0\n");
	box_mount(box, "/dev/sdw /before ext4 rw", 95, 5);
	assert_string_equal(box_read(box, DISKS), "/before 95%|/slow 10%|");
	need(dprintf(fifo, "97 3\n") > 0);
	close(fifo);
	await_true(sampler_update(&box->sampler, 0, 0, box->now + SECOND) ||
		   !sampler_is_busy(&box->sampler));
	assert_string_equal(box_items(box, DISKS), "/slow 97%|/before 95%|");
}

TEST(late_pass_does_not_undo_what_another_late_one_has_brought)
{
	struct box *box = box_new(false);

	box_mount(box, "/dev/sda /a ext4 rw", 10, 90);
	box_mount(box, "/dev/sdb /b ext4 rw", 20, 80);
	box_read(box, DISKS);

	int a = make_hang(box, "/a/usage"), b = make_hang(box, "/b/usage");

	let_hang(box, DISKS, a);
	let_hang(box, DISKS, b);
	need(unlink(fmt("%s/b/usage", box->folder)) == 0); /* for the first, once it goes on */
	assert_string_equal(box_read(box, DISKS), "/b 20%|/a 10%|");
	need(dprintf(a, "96 4\n") > 0 && close(a) == 0);
	await_true(sampler_update(&box->sampler, 0, 0, box->now + SECOND) ||
		   strcmp(box_items(box, DISKS), "/a 96%|/b 20%|") == 0);
	need(dprintf(b, "30 70\n") > 0 && close(b) == 0);
	await_true(sampler_update(&box->sampler, 0, 0, box->now + SECOND) ||
		   !sampler_is_busy(&box->sampler));
	assert_string_equal(box_items(box, DISKS), "/a 96%|/b 30%|");
}

TEST(pass_that_takes_minutes_still_counts_if_there_is_no_newer_one)
{
	struct box *box = box_new(true);
	int fifo = make_hang(box, "/proc/mdstat");

	let_hang(box, ARRAYS, fifo);
	need(dprintf(fifo, "\nmd7 : inactive\n") > 0);
	close(fifo);
	await_true(sampler_update(&box->sampler, 0, 0, box->now + 300 * SECOND) ||
		   !sampler_is_busy(&box->sampler));
	assert_non_null(list_find(&box->sampler.machine.parts[ARRAYS], "md7"));
}

TEST(part_that_is_not_watched_is_read_less_often_and_one_that_is_not_wanted_never)
{
	struct box *box = box_new(true);
	const unsigned both = BIT(HOST) | BIT(MEMORY);

	box_sample(box, both, 0);
	box->sampler.schedule[HOST].rest = box->sampler.schedule[MEMORY].rest = SECOND;
	assert_false(sampler_update(&box->sampler, both, both, box->now + SECOND / 2) ||
		     sampler_update(&box->sampler, both, 0, box->now + 10 * SECOND) ||
		     sampler_is_busy(&box->sampler));
	assert_true(sampler_update(&box->sampler, both, BIT(HOST), box->now + 10 * SECOND) ||
		    sampler_is_busy(&box->sampler));
	assert_int_equal(box->sampler.known, both);
}

TEST(alert_stays_aside_until_something_is_new)
{
	static const struct {
		const char *usage, *disks, *priority;
	} steps[] = {
		{ "91 9", "[UU_]", "alert" },	{ "93 7", "[UU_]", "hidden" },
		{ "89 11", "[UU_]", "hidden" }, { "91 9", "[UUU]", "hidden" },
		{ "91 9", "[U_U]", "alert" },	{ "91 9", "[U__]", "alert" },
		{ "99 1", "[U__]", "alert" },	{ "97 3", "[U__]", "hidden" },
		{ "98 2", "[U__]", "hidden" },	{ "50 50", "[U_U]", "hidden" },
	};
	struct box *box = box_new(false);

	box_mount(box, "/dev/sda /srv ext4 rw", 0, 0);
	for (int i = 0; i < COUNT_OF(steps); i++) {
		box_write(box, "/srv/usage", steps[i].usage);
		box_write(box, "/proc/mdstat", fmt("md0 : active raid6\n  %s\n", steps[i].disks));
		box_troubles(box);
		assert_string_equal(alert_priority(&box->alert, box->now), steps[i].priority);
		box->alert.is_aside = true;
	}
}

TEST(only_danger_to_the_data_goes_on_lighting_the_display)
{
	struct box *box = box_new(false);
	const struct alert *alert = &box->alert;

	box_command(box, "systemctl", "backup.service\\n");
	box_troubles(box);
	assert_string_equal(alert_priority(alert, alert->since + 259 * SECOND), "alert");
	assert_string_equal(alert_priority(alert, alert->since + 260 * SECOND), "background");
	assert_string_equal(alert_priority(alert, alert->since + 300 * SECOND), "foreground");
	box_write(box, "/proc/spl/kstat/zfs/tank/state", "DEGRADED\n");
	box_troubles(box);
	assert_string_equal(alert_priority(alert, alert->since + 3600 * SECOND), "alert");
}
