#ifndef CLI_SERVICE_H
#define CLI_SERVICE_H

/*
 * Under systemd, has it hold a copy of the descriptor across restarts. A FIFO then never loses its
 * last reader, which would kill whoever is writing to it.
 */
void service_keep_open(int fd);

#endif
