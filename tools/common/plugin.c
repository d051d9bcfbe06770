// SPDX-License-Identifier: GPL-2.0
/* Loading a plugin, and saying what to install if it cannot be had. */
#include <dlfcn.h>

#include "common.h"

/* Where it is installed, or beside a program that is not; NULL if it is in neither place. */
const char *find_library(const char *name)
{
	return *find_paths(format("%s/{.,../lib/parlcd}/%s.so", own_directory(), name));
}

void *load_plugin(const struct plugin *plugin)
{
	const char *path = find_library(plugin->name);
	void *library, *found;

	if (!path)
		errx(EXIT_FAILURE, "%s needs %s, and parlcd was built without that. On Debian, run\n"
		     "  sudo apt install %s\n"
		     "and then 'sudo make install' again, in parlcd's source.",
		     plugin->purpose, plugin->library, plugin->to_build);
	library = dlopen(path, RTLD_NOW);
	if (!library)
		errx(EXIT_FAILURE, "%s needs %s (%s). On Debian, run\n  sudo apt install %s",
		     plugin->purpose, plugin->library, dlerror(), plugin->to_run);
	found = dlsym(library, plugin->symbol);
	if (!found)
		errx(EXIT_FAILURE, "%s; install parlcd again", dlerror());
	return found;
}
