/* SPDX-License-Identifier: MIT */
#include "util/paths.h"

#include <grp.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "util/text.h"

bool path_of_program_directory(char *out, size_t size)
{
	char program[PATH_MAX];
	const ssize_t length = readlink("/proc/self/exe", program, sizeof(program) - 1);

	if (length <= 0)
		return false;
	program[length] = '\0';
	path_parent(out, size, program);
	return true;
}

void path_parent(char *out, size_t size, const char *path)
{
	const char *slash = strrchr(path, '/');

	if (slash)
		text_format(out, size, "%.*s", slash == path ? 1 : (int)(slash - path), path);
	else
		text_copy(out, size, ".");
}

void path_group_name(char *out, size_t size, gid_t group)
{
	const struct group *entry = getgrgid(group);

	if (entry)
		text_copy(out, size, entry->gr_name);
	else
		text_format(out, size, "%u", (unsigned int)group);
}
