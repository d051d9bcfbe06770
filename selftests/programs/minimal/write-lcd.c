// SPDX-License-Identifier: GPL-2.0
/*
 * write-lcd TEXT: write to /dev/lcd, and wait until the panel shows the text. The benchmark compares
 * the parlcd command with this program, which is the least that a dynamically linked one can do.
 */
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	int lcd = open("/dev/lcd", O_WRONLY);

	if (argc != 2 || lcd < 0)
		return 1;
	if (write(lcd, argv[1], strlen(argv[1])) < 0)
		return 1;
	return fsync(lcd) < 0;
}
