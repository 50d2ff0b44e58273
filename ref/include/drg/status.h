/* How every call of libdrg and libdrg-mp reports failure.
 *
 * The libraries never print, exit or keep global state. A call that can fail returns a status. If
 * it takes a drg_error, which may be NULL, it describes the failure there. */
#ifndef DRG_STATUS_H
#define DRG_STATUS_H

#ifdef __cplusplus
#define DRG_LINKAGE extern "C"
#else
#define DRG_LINKAGE
#endif

/* Marks what the shared libraries export; everything else is hidden. */
#ifdef __GNUC__
#define DRG_API DRG_LINKAGE __attribute__((visibility("default")))
#else
#define DRG_API DRG_LINKAGE
#endif

#define DRG_VERSION "0.1.0"

typedef enum {
    DRG_OK = 0,
    DRG_ERR_INPUT,       /* a mistake in a file, an option or an argument */
    DRG_ERR_LIMIT,       /* past a documented limit */
    DRG_ERR_MEMORY,      /* an allocation failed */
    DRG_ERR_IO,          /* a file could not be read or written */
    DRG_ERR_DOMAIN,      /* outside the domain of the retraction, its inverse or the center */
    DRG_ERR_NOT_FINITE,  /* the energy or the flow has no finite value at a point */
    DRG_ERR_SOLVE,       /* the equation of a step was not solved to rounding */
    DRG_ERR_UNCERTIFIED, /* the true flow could not be enclosed */
    DRG_ERR_STOPPED      /* a callback asked to stop */
} drg_status;

typedef struct {
    drg_status status;
    char message[512]; /* one line, without a newline; "file:line:column: cause" for a file */
} drg_error;

/* A short fixed description of a status. */
DRG_API const char *drg_status_text(drg_status status);

/* The version of the library that is linked, as DRG_VERSION is that of the headers. */
DRG_API const char *drg_version(void);

#endif
