/*
 * A plugin for QEMU 7.2 that counts one thread's instructions, and writes the count to $COUNT_FILE
 * at each system call. Debian has no header for it, so the few functions are declared here.
 */
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

#define INLINE_ADD 0

int qemu_plugin_version = 1;
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*call)(uint64_t id, void *block));
void qemu_plugin_register_vcpu_syscall_cb(uint64_t id, void (*call)(void));
void qemu_plugin_register_vcpu_tb_exec_inline(void *block, int operation, void *counter,
                                              uint64_t amount);
size_t qemu_plugin_tb_n_insns(void *block);

static uint64_t count;
static int file;

static void on_block(uint64_t id, void *block)
{
    (void)id;
    qemu_plugin_register_vcpu_tb_exec_inline(block, INLINE_ADD, &count,
                                             qemu_plugin_tb_n_insns(block));
}

static void on_system_call(void)
{
    if (pwrite(file, &count, sizeof count, 0) != sizeof count)
        abort();
}

int qemu_plugin_install(uint64_t id)
{
    const char *path = getenv("COUNT_FILE");

    file = path ? open(path, O_WRONLY | O_CREAT, 0600) : -1;
    qemu_plugin_register_vcpu_tb_trans_cb(id, on_block);
    qemu_plugin_register_vcpu_syscall_cb(id, on_system_call);
    return file < 0;
}
