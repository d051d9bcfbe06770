/* SPDX-License-Identifier: GPL-2.0 */
/* Numbers that come one to a line, for a bar or a graph. */
#ifndef READINGS_H
#define READINGS_H

#include "../common/common.h"

struct range {
	double least, most;
};

/**
 * struct follower - what a command does with the lines of standard input
 * @wanted: says what a line has to be, as in "a number"
 * @take: returns false if the line is not that
 * @draw: is called after each batch of lines that had a good one
 * @has_history: the stream may start with many old readings, which are to be drawn together
 */
struct follower {
	const char *wanted;
	bool (*take)(const char *line);
	void (*draw)(void);
	bool has_history;
};

double reading_of(const char *text);
const char *unit_of(const char *text);
struct range read_range(const char *text);
double share_of(const struct range *range, double value);
bool follow_input(const struct follower *follower);

#endif
