// SPDX-License-Identifier: GPL-2.0
/*
 * The server's side of the protocol in relay.h: receive one request from the preloaded library, and
 * answer it. A request names a route, which is an I2C address that is redirected to a panel.
 */
#include <stddef.h>
#include <sys/socket.h>

#include "access.h"
#include "request.h"

/* Receive a request. Return false if the client has disconnected or the request is malformed. */
bool receive_request(int socket, struct request *request)
{
	union descriptor_message control = { };
	struct relay_message *message = &request->message;
	struct iovec buffer = { message, sizeof(*message) };
	struct msghdr header = {
		.msg_iov = &buffer,
		.msg_iovlen = 1,
		.msg_control = &control,
		.msg_controllen = CMSG_LEN(sizeof(int)),
	};
	ssize_t length = recvmsg(socket, &header, MSG_DONTWAIT);

	request->proof = -1;
	if (control.header.cmsg_type == SCM_RIGHTS)
		memcpy(&request->proof, CMSG_DATA(&control.header), sizeof(int));
	if (length >= (ssize_t)RELAY_HEADER && message->count <= RELAY_BYTES &&
	    message->route < RELAY_ROUTES) {
		message->error = 0;
		return true;
	}
	close(request->proof);
	return false;
}

/* Carry out a read or a write. @allowed has a bit for each route that the client may use. */
void carry_out_transfer(struct request *request, const struct route *routes, uint64_t *allowed)
{
	struct relay_message *message = &request->message;
	const struct route *route = &routes[message->route];
	struct display *display = route->display;
	uint64_t bit = 1ULL << message->route;

	/* A Raspberry Pi's I2C bus returns this error when a chip does not answer. */
	if (!display || !display_answers(display)) {
		message->error = EREMOTEIO;
		return;
	}
	if (!(*allowed & bit) && !proves_access(request->proof, display->link.lcd)) {
		message->error = EACCES;
		message->count = 1 + sprintf((char *)message->bytes, "%s", display->link.node);
		return;
	}
	*allowed |= bit;
	if (message->kind == RELAY_READ)
		memset(message->bytes, read_display(display, &route->map), message->count);
	else
		write_display(display, &route->map, message->bytes, message->count);
}

void send_answer(int socket, struct request *request)
{
	const struct relay_message *message = &request->message;
	bool has_bytes = message->error ? message->error == EACCES : message->kind == RELAY_READ;

	if (request->proof >= 0)
		close(request->proof);
	send(socket, message, RELAY_HEADER + (has_bytes ? message->count : 0),
	     MSG_DONTWAIT | MSG_NOSIGNAL);
}
