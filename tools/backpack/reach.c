// SPDX-License-Identifier: GPL-2.0
/*
 * "parlcd backpack" preloads a library into a command, to redirect the command's I2C messages to a
 * panel. This file warns the user when the redirection cannot work, and says why.
 */
#include <fcntl.h>
#include <link.h>
#include <sys/stat.h>

#include "../common/common.h"
#include "reach.h"

#define ELF_HEADER	ElfW(Ehdr)
#define ELF_SEGMENT	ElfW(Phdr)
#define OUR_CLASS	(sizeof(void *) == 8 ? ELFCLASS64 : ELFCLASS32)

/* Search PATH for @command as execvp() does. Return its path, or NULL if it is not found. */
static const char *path_of_command(const char *command)
{
	char *directories = format("%s", getenv("PATH") ?: "/bin:/usr/bin");

	if (strchr(command, '/'))
		return command;
	while (directories) {
		const char *directory = strsep(&directories, ":");
		const char *path = format("%s/%s", *directory ? directory : ".", command);

		if (!access(path, X_OK))
			return path;
	}
	return NULL;
}

static const char *fault_of_segments(int file, const ELF_HEADER *header)
{
	const char *fault = "is statically linked";
	ELF_SEGMENT segment;

	for (int i = 0; i < header->e_phnum; i++) {
		char notes[512] = "";

		if (pread(file, &segment, sizeof(segment),
			  header->e_phoff + i * sizeof(segment)) != sizeof(segment))
			break;
		if (segment.p_type == PT_INTERP)
			fault = NULL;
		if (segment.p_type == PT_NOTE &&
		    pread(file, notes, sizeof(notes), segment.p_offset) > 0 &&
		    memmem(notes, sizeof(notes), "\4\0\0\0Go\0\0", 8))
			return "is written in Go, and so bypasses the C library";
	}
	return fault;
}

/*
 * Return the reason why the preloaded library cannot work in the program @file. Return NULL if no
 * reason is found, or if the file is not an ELF program.
 */
static const char *fault_of_program(int file)
{
	struct stat status;
	ELF_HEADER header;

	if (fstat(file, &status) || pread(file, &header, sizeof(header), 0) != sizeof(header) ||
	    memcmp(header.e_ident, ELFMAG, SELFMAG))
		return NULL;
	if (status.st_mode & S_ISUID)
		return "is set-user-ID; if you need root, put sudo before parlcd instead";
	if (header.e_ident[EI_CLASS] != OUR_CLASS)
		return "has a different word size (32-bit or 64-bit) from parlcd";
	return fault_of_segments(file, &header);
}

/*
 * Warn if the preloaded library cannot work in @command. This is not an error, because the library
 * may still work in the programs that the command starts.
 */
void warn_if_out_of_reach(const char *command)
{
	int file = open(path_of_command(command) ?: "", O_RDONLY | O_CLOEXEC);
	const char *fault = fault_of_program(file);

	close(file);
	if (fault)
		warnx("cannot redirect I2C messages from %s itself to the panel, because that program %s",
		      command, fault);
}

void warn_of_no_contact(const char *command, const char *addresses)
{
	warnx("%s exited without sending anything to a panel. The likely reasons are:\n"
	      "  - The program uses an I2C address other than %s, or another device\n"
	      "    already uses that address. Give the program's address with --addr.\n"
	      "  - The program is written for GPIO pins, or for a chip other than the PCF8574.\n"
	      "  - The program runs through sudo, or as a user who cannot write to the panel.\n"
	      "  - The program is statically linked, is written in Go, or uses a separate\n"
	      "    daemon to access the I2C bus.\n"
	      "See \"A script that you already have\" in %s.",
	      command, addresses, manual_file("recipes.md"));
}
