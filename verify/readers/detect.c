/* Telling the format from the first bytes and lines. */
#include <string.h>

#include "verify/readers/import.h"

#define SIGNATURE_LINES 20

static bool starts_with(span bytes, const char *magic) {
    return span_length(bytes) >= strlen(magic) && memcmp(bytes.at, magic, strlen(magic)) == 0;
}

static drg_status refuse_container(const import *im, span bytes) {
    static const struct {
        const char *magic, *advice;
    } containers[] = {
        {"PK\3\4", "a zip archive, such as .npz or .xlsx; save one array as .npy, or as CSV"},
        {"\x1f\x8b", "compressed with gzip; pipe it through 'gzip -dc' and give - as the file"},
        {"\x89HDF", "an HDF5 file; save the trajectory as .npy or CSV"},
        {"MATLAB ", "a MATLAB file; save the trajectory as CSV"},
        {"\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"}};
    for (size_t i = 0; i < sizeof containers / sizeof *containers; i++) {
        if (starts_with(bytes, containers[i].magic) && memchr(bytes.at, 0, span_length(bytes))) {
            return REFUSE(im, 0, "this is %s", containers[i].advice);
        }
    }
    return DRG_OK;
}

drg_status import_any(import *im) {
    input *in = &im->input;
    const span bytes = input_peek(in);
    if (bytes.at == bytes.end) {
        return REFUSE(im, 0, "the file is empty");
    }
    if (starts_with(bytes, "\x93NUMPY")) {
        return import_npy(im);
    }
    DRG_TRY(refuse_container(im, bytes));
    drg_status (*format)(import *) = NULL;
    in->looking_ahead = true;
    for (span line; format == NULL && in->line < SIGNATURE_LINES && in->at < INPUT_LOOK_AHEAD &&
                    input_line(in, &line);) {
        line = span_trim(line, " \t#");
        if (span_take(&line, "oommf ovf") || span_take(&line, "oommf: rectangular mesh") ||
            span_take(&line, "oommf: irregular mesh")) {
            format = import_ovf;
        } else if (span_take(&line, "item: time") || span_take(&line, "item: units")) {
            format = import_lammps;
        }
    }
    input_rewind(in);
    return format != NULL ? format(im) : import_table(im);
}
