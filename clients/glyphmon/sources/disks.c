/* How full the local file systems and the ZFS pools are. */
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <mntent.h>
#include <stdio.h>
#include <stdlib.h>

#include "clients/glyphmon/sources/briefs.h"
#include "clients/glyphmon/sources/command.h"
#include "clients/glyphmon/sources/gather.h"
#include "clients/glyphmon/sources/sources.h"
#include "clients/glyphmon/sources/text.h"
#include "common/parse.h"

struct dataset {
	struct space space; /* with the name of its mount point */
	char device[256], pool[LABEL_SIZE];
	bool is_skipped;
};

struct survey {
	struct pass *pass;
	struct list devices; /* the names of those that have been dealt with, but for ZFS */
	struct list datasets, pools;
};

/* Images are always full, and asking a network file system could hang. */
static bool is_local_disk(const struct mntent *mount)
{
	if (strcmp(mount->mnt_type, "ubifs") == 0)
		return true;
	if (!after_prefix(mount->mnt_fsname, "/dev/") ||
	    strcmp(mount->mnt_fsname, "/dev/fuse") == 0)
		return false;
	/* Not all that is read-only: the service sees /boot so. */
	if (hasmntopt(mount, MNTOPT_RO) &&
	    matches_any(WORDS("*/loop*", "*/nbd*", "*verity*"), mount->mnt_fsname))
		return false;
	return word_index(WORDS("squashfs", "erofs", "iso9660", "udf"), mount->mnt_type) < 0;
}

/* False if there is nothing to say of it. */
static bool measure(struct pass *pass, const char *mount_point, struct space *space)
{
	char path[PATH_MAX];
	struct statvfs usage;

	*space = (struct space){ 0 };
	copy_text(space->name, sizeof space->name, mount_point);
	snprintf(path, sizeof path, "%s%s", pass->system->root, mount_point);
	if (pass->system->measure(path, &usage) < 0) {
		space->fault = errno == EIO || errno == ENOTCONN ? "I/O ERROR" : NULL;
		return space->fault != NULL;
	}
	space->used = (uint64_t)(usage.f_blocks - usage.f_bfree) * usage.f_frsize;
	space->available = (uint64_t)usage.f_bavail * usage.f_frsize;
	return usage.f_blocks > 0;
}

/* That is how these answer an error. On others it is more likely to have been asked for. */
static void note_read_only(const struct pass *pass, const struct mntent *mount, struct space *space)
{
	const struct space *before = list_find(&pass->before, space->name);
	bool may_turn =
		strcmp(mount->mnt_type, "btrfs") == 0 || hasmntopt(mount, "errors=remount-ro");

	space->is_writable = !hasmntopt(mount, MNTOPT_RO) && !hasmntopt(mount, "emergency_ro");
	if (may_turn && !space->is_writable && !space->fault && before &&
	    (before->is_writable || before->fault))
		space->fault = "READ-ONLY";
}

static bool is_skipped(const struct pass *pass, const struct mntent *mount)
{
	return pass_skips(pass, mount->mnt_dir) || pass_skips(pass, mount->mnt_fsname);
}

/* Of a device's mounts the first that can be measured stands for all. */
static void add_plain(struct survey *survey, const struct mntent *mount)
{
	struct pass *pass = survey->pass;
	struct name device;
	struct space space;

	copy_text(device.text, sizeof device.text, mount->mnt_fsname);
	if (list_find(&survey->devices, device.text))
		return;
	if (!is_skipped(pass, mount) && pass_await_item(pass, mount->mnt_dir)) {
		if (!measure(pass, mount->mnt_dir, &space))
			return;
		note_read_only(pass, mount, &space);
		copy_text(space.brief, sizeof space.brief, basename(mount->mnt_fsname));
		pass_add(pass, &space);
	}
	pass_add_to(pass, &survey->devices, &device, sizeof device);
}

/* Their owners often give all the same name, so two mounts of one are known by their figures. */
static void add_mergerfs(struct survey *survey, const struct mntent *mount)
{
	struct pass *pass = survey->pass;
	struct name pool;
	struct space space;

	if (is_skipped(pass, mount) || !pass_await_item(pass, mount->mnt_dir) ||
	    !measure(pass, mount->mnt_dir, &space))
		return;
	snprintf(pool.text, sizeof pool.text, "%" PRIu64 " %" PRIu64, space.used, space.available);
	if (space.fault || !list_find(&survey->devices, pool.text))
		pass_add(pass, &space);
	pass_add_to(pass, &survey->devices, &pool, sizeof pool);
}

/* When a pool hangs, all its datasets do. */
static void add_dataset(struct survey *survey, const struct mntent *mount)
{
	struct pass *pass = survey->pass;
	struct dataset dataset = { .is_skipped = is_skipped(pass, mount) };
	bool is_snapshot = strchr(mount->mnt_fsname, '@');

	snprintf(dataset.pool, sizeof dataset.pool, "%.*s", (int)strcspn(mount->mnt_fsname, "/"),
		 mount->mnt_fsname);
	copy_text(dataset.device, sizeof dataset.device, mount->mnt_fsname);
	if (is_snapshot || pass_skips(pass, dataset.pool))
		return;
	if (!pass_await(pass, dataset.pool))
		return;
	if (!measure(pass, mount->mnt_dir, &dataset.space))
		return;

	/* Proxmox names them like subvol-100-disk-0. */
	const char *guest = after_prefix(basename(dataset.device), "subvol-");

	copy_text(dataset.space.brief, sizeof dataset.space.brief, guest ? guest : "");
	pass_add_to(pass, &survey->datasets, &dataset, sizeof dataset);
}

static void read_mounts(struct survey *survey)
{
	char *text = pass_read(survey->pass, "/proc/mounts"), strings[2 * PATH_MAX];
	struct mntent mount;

	if (!*text)
		return;

	FILE *file = fmemopen(text, strlen(text), "r");

	if (!file) {
		survey->pass->has_failed = true;
		return;
	}
	while (getmntent_r(file, &mount, strings, sizeof strings))
		if (strcmp(mount.mnt_type, "zfs") == 0)
			add_dataset(survey, &mount);
		else if (strcmp(mount.mnt_type, "fuse.mergerfs") == 0)
			add_mergerfs(survey, &mount);
		else if (is_local_disk(&mount))
			add_plain(survey, &mount);
	fclose(file);
}

static int by_device(const void *a, const void *b)
{
	return strcmp(((const struct dataset *)a)->device, ((const struct dataset *)b)->device);
}

/* They are sorted by device. */
static bool is_mounted_again(const struct list *datasets, int index)
{
	return index && by_device(list_at(datasets, index - 1), list_at(datasets, index)) == 0;
}

/* Each dataset knows what it holds itself, and they all share what is free. */
static void add_up_pools(struct survey *survey)
{
	const struct dataset *dataset;

	list_sort(&survey->datasets, by_device);
	for (int i = 0; (dataset = list_at(&survey->datasets, i)); i++) {
		struct space *pool = list_find(&survey->pools, dataset->pool),
			     first = dataset->space;

		if (is_mounted_again(&survey->datasets, i))
			continue;
		if (pool) {
			pool->used += dataset->space.used;
			pool->available = MAX(pool->available, dataset->space.available);
			continue;
		}
		copy_text(first.name, sizeof first.name, dataset->pool);
		*first.brief = '\0';
		pass_add_to(survey->pass, &survey->pools, &first, sizeof first);
	}
}

static void put_pool(struct survey *survey, const struct space *told)
{
	struct space *pool = list_find(&survey->pools, told->name);

	if (pool)
		*pool = *told;
	else if (!pass_skips(survey->pass, told->name))
		pass_add_to(survey->pass, &survey->pools, told, sizeof *told);
}

/* Only this knows of snapshots, volumes and datasets that are not mounted. */
static void ask_zfs(struct survey *survey)
{
	char *text = pass_run(survey->pass,
			      WORDS("zfs", "list", "-Hp", "-d0", "-o", "used,available,name"));
	const struct space *before;

	for (int i = 0; !text && (before = list_at(&survey->pass->before, i)); i++)
		if (before->is_told)
			put_pool(survey, before);
	for (char *line; text && (line = text_next_line(&text));) {
		struct space told = { .used = strtoull(text_next_word(&line), NULL, 10),
				      .is_told = true };

		told.available = strtoull(text_next_word(&line), NULL, 10);
		copy_text(told.name, sizeof told.name, line);
		if (told.used)
			put_pool(survey, &told);
	}
}

/* Skipping all its mount points skips a pool too. */
static bool is_pool_skipped(const struct survey *survey, const char *pool)
{
	const struct dataset *dataset;
	bool has_mounts = false;

	for (int i = 0; (dataset = list_at(&survey->datasets, i)); i++) {
		if (strcmp(dataset->pool, pool) != 0)
			continue;
		if (!dataset->is_skipped)
			return false;
		has_mounts = true;
	}
	return has_mounts;
}

/* A dataset can be fuller than its pool only by having a quota. */
static void add_pools(struct survey *survey)
{
	const struct dataset *dataset;
	const struct space *pool;

	for (int i = 0; (pool = list_at(&survey->pools, i)); i++)
		if (!is_pool_skipped(survey, pool->name))
			pass_add(survey->pass, pool);
	for (int i = 0; (dataset = list_at(&survey->datasets, i)); i++) {
		if (dataset->is_skipped || is_mounted_again(&survey->datasets, i))
			continue;
		pool = list_find(&survey->pools, dataset->pool);
		if (pool && fullness_of(&dataset->space) > fullness_of(pool) + 10)
			pass_add(survey->pass, &dataset->space);
	}
}

void read_disks(struct pass *pass)
{
	struct survey survey = { .pass = pass };

	read_mounts(&survey);
	add_up_pools(&survey);
	if (*pass_list(pass, KSTAT))
		ask_zfs(&survey);
	add_pools(&survey);
	briefs_choose(&pass->items);
	list_free(&survey.devices);
	list_free(&survey.datasets);
	list_free(&survey.pools);
}

int fullest_first(const void *first, const void *second)
{
	const struct space *a = first, *b = second;

	if (!a->fault != !b->fault)
		return a->fault ? -1 : 1;
	if (fullness_of(a) != fullness_of(b))
		return fullness_of(b) - fullness_of(a);
	return strverscmp(a->name, b->name);
}
