/* SPDX-License-Identifier: GPL-2.0 */
#ifndef REQUEST_H
#define REQUEST_H

#include "../relay.h"
#include "route.h"

/**
 * struct request - a message from the preloaded library
 * @message: the message. The server builds its answer in the same buffer.
 * @proof: the file descriptor that the client attached to prove its access rights, or -1
 */
struct request {
	struct relay_message message;
	int proof;
};

bool receive_request(int socket, struct request *request);
void carry_out_transfer(struct request *request, const struct route *routes, uint64_t *allowed);
void send_answer(int socket, struct request *request);

#endif
