#include "verify/cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ref/base/error.h"
#include "verify/cli/signals.h"

enum {
    MOST_LINKS = 40,
    MOST_PARTIALS = 10000
};

static drg_status cannot_write(const output *out, drg_status status, drg_error *error) {
    return DRG_FAIL(error, status, "cannot write %.400s: %s", out->name, strerror(errno));
}

/* Puts `tail` at target[at], unless the path gets too long. */
static bool set_tail(char *target, size_t at, const char *tail) {
    errno = ENAMETOOLONG;
    return (size_t)snprintf(target + at, PATH_MAX - at, "%s", tail) < PATH_MAX - at;
}

/* These name a descriptor that someone has opened for us, even where a regular file is behind it.
 */
static bool is_descriptor(const char *path) {
    return strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/", 6) == 0;
}

/* Unlike realpath, this follows a link to a file that does not exist yet. */
static bool follow_links(char *target, const char *path) {
    bool fits = set_tail(target, 0, path);
    for (int links = 0; fits && links < MOST_LINKS; links++) {
        char next[PATH_MAX] = "";
        if (is_descriptor(target) || readlink(target, next, sizeof next - 1) < 0) {
            return true;
        }
        const char *slash = strrchr(target, '/');
        const bool beside = next[0] != '/' && slash != NULL;
        fits = set_tail(target, beside ? (size_t)(slash + 1 - target) : 0, next);
    }
    errno = fits ? ELOOP : errno;
    return false;
}

/* Never reuses a name: an older partial file holds someone's work. */
static int create_partial(output *out, mode_t mode) {
    for (int attempt = 1; attempt <= MOST_PARTIALS; attempt++) {
        char suffix[32] = ".part";
        if (attempt > 1) {
            (void)snprintf(suffix, sizeof suffix, ".part%d", attempt);
        }
        if (!set_tail(out->partial, 0, out->target) ||
            !set_tail(out->partial, strlen(out->target), suffix)) {
            return -1;
        }
        const int file = open(out->partial, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (file >= 0 || errno != EEXIST) {
            return file;
        }
    }
    return -1;
}

static drg_status attach(output *out, int file, drg_error *error) {
    out->stream = file >= 0 ? fdopen(file, "w") : NULL;
    return out->stream != NULL ? DRG_OK : cannot_write(out, DRG_ERR_IO, error);
}

drg_status output_open(output *out, const char *path, drg_error *error) {
    if (path == NULL || strcmp(path, "-") == 0) {
        *out = (output){.stream = stdout, .name = "standard output"};
        return DRG_OK;
    }
    *out = (output){.name = path};
    if (!follow_links(out->target, path)) {
        return cannot_write(out, DRG_ERR_IO, error);
    }
    struct stat old;
    const bool exists = stat(out->target, &old) == 0;
    if (is_descriptor(out->target) || (exists && !S_ISREG(old.st_mode))) {
        return attach(out, open(path, O_WRONLY | O_APPEND | O_CLOEXEC), error);
    }
    if (exists && access(out->target, W_OK) != 0) {
        return cannot_write(out, DRG_ERR_IO, error);
    }
    const mode_t mode = exists ? old.st_mode & 0777 : 0666;
    const int file = create_partial(out, mode);
    DRG_TRY(attach(out, file, error));
    signals_guard(out->partial);
    /* Some file systems have no locks or permissions, so failing to set either is no error. */
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    (void)fcntl(file, F_SETLK, &lock);
    if (exists) {
        (void)fchmod(file, mode); /* undoes the umask */
    }
    return DRG_OK;
}

void output_keep(output *out) {
    signals_release(out->partial);
    out->keep = true;
}

drg_status output_check(const output *out, drg_error *error) {
    return ferror(out->stream) ? cannot_write(out, DRG_ERR_STOPPED, error) : DRG_OK;
}

/* The data must be on the disk before the name is, or a crash could leave a short file there. */
static drg_status move_to(output *out, const char *name, drg_error *error) {
    (void)fflush(out->stream);
    DRG_TRY(output_check(out, error));
    if (out->partial[0] != '\0' &&
        ((fsync(fileno(out->stream)) != 0 && errno != EINVAL) || rename(out->partial, name) != 0)) {
        return cannot_write(out, DRG_ERR_STOPPED, error);
    }
    return DRG_OK;
}

void output_final_name(char *name, const char *path) {
    (void)set_tail(name, 0, path);
    char *suffix = strrchr(name, '.');
    if (suffix != NULL && suffix != name && strncmp(suffix, ".part", 5) == 0 &&
        suffix[5 + strspn(suffix + 5, "0123456789")] == '\0') {
        *suffix = '\0';
    }
}

bool output_is_busy(FILE *file) {
    struct flock lock = {.l_type = F_RDLCK, .l_whence = SEEK_SET};
    return fcntl(fileno(file), F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
}

drg_status output_take_over(output *out, const char *older, drg_error *error) {
    char name[PATH_MAX];
    output_final_name(name, older);
    if (out->partial[0] == '\0' || strcmp(name, older) == 0 || strcmp(name, out->name) != 0) {
        return DRG_OK;
    }
    DRG_TRY(move_to(out, older, error));
    output_keep(out);
    (void)set_tail(out->partial, 0, older);
    return DRG_OK;
}

drg_status output_close(output *out, drg_status so_far, drg_error *error) {
    if (out->stream == NULL) {
        return so_far;
    }
    const drg_status status = so_far == DRG_OK ? move_to(out, out->target, error) : so_far;
    if (out->stream == stdout) {
        /* The failure is the caller's to report; main must not find it again. */
        (void)fflush(stdout);
        clearerr(stdout);
    } else {
        (void)fclose(out->stream);
    }
    out->stream = NULL;
    if (status != DRG_OK && !out->keep && out->partial[0] != '\0') {
        (void)unlink(out->partial);
    }
    signals_release(out->partial);
    return status;
}
