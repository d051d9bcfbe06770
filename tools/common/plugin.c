// SPDX-License-Identifier: GPL-2.0
/* Load parlcd's shared objects, and tell the user what to install if loading fails. */
#include <dlfcn.h>

#include "common.h"

/*
 * Return the path of NAME.so, or NULL if it is not found. Look next to the executable first, and
 * then in the installation's library directory.
 */
const char *find_library(const char *name)
{
	const char *directory = own_directory();
	const char *path = format("%s/%s.so", directory, name);

	if (!exists(path))
		path = format("%s/../lib/parlcd/%s.so", directory, name);
	return exists(path) ? path : NULL;
}

/*
 * Return the address of @symbol in a loaded shared object. Exit if the object is from a different
 * version of parlcd.
 */
static void *find_entry_point(void *library, const char *path, const char *symbol)
{
	const char *version = dlsym(library, "parlcd_version");
	void *found;

	if (!version || strcmp(version, VERSION))
		errx(EXIT_FAILURE,
		     "%s does not belong to this version of parlcd (%s); install parlcd again",
		     path, VERSION);
	found = dlsym(library, symbol);
	if (!found)
		errx(EXIT_FAILURE, "%s; install parlcd again", dlerror());
	return found;
}

/*
 * Return the entry point of NAME.so, a shared object that is installed with parlcd. In a static
 * build, @linked_in already points to the entry point and is returned. Otherwise @linked_in is
 * NULL, so load the file and return the address of @symbol.
 */
const void *load_part(const char *name, const char *symbol, const void *linked_in)
{
	const char *path;
	void *library;

	if (linked_in)
		return linked_in;
	path = find_library(name);
	if (!path)
		errx(EXIT_FAILURE, "the library %s.so is missing; install parlcd again", name);
	library = dlopen(path, RTLD_NOW);
	if (!library)
		errx(EXIT_FAILURE, "failed to load %s.so (%s); install parlcd again", name,
		     dlerror());
	return find_entry_point(library, path, symbol);
}

void *load_plugin(const struct plugin *plugin)
{
	const char *path = find_library(plugin->name);
	void *library;

	if (!path)
		errx(EXIT_FAILURE,
		     "%s needs the %s library, but parlcd was built without it.\n"
		     "On Debian, run\n"
		     "  sudo apt install %s\n"
		     "and then run 'sudo make install' again in parlcd's source directory.",
		     plugin->purpose, plugin->library, plugin->to_build);
	library = dlopen(path, RTLD_NOW);
	if (!library)
		errx(EXIT_FAILURE,
		     "%s needs the %s library, which failed to load (%s).\n"
		     "On Debian, run\n"
		     "  sudo apt install %s",
		     plugin->purpose, plugin->library, dlerror(), plugin->to_run);
	return find_entry_point(library, path, plugin->symbol);
}
