/* SPDX-License-Identifier: GPL-2.0 */
/* Read the values for a bar or a graph. Each input line holds one number, called a reading. */
#ifndef READINGS_H
#define READINGS_H

#include "../common/common.h"

struct range {
	double least, most;
};

/**
 * struct follower - how a command handles the lines of standard input
 * @wanted: a description of a valid line, such as "a number", for messages
 * @take: process one line, and return false if the line is not valid
 * @draw: update the display. Called after each batch of lines that contains a valid line.
 * @has_history: the input may start with many old readings, which should be drawn in one update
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
