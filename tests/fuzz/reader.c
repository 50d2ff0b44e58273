/* Any bytes as a trajectory, of the first of three problems that they fit. What is read must keep
 * the promises of reader.h. */
#include <jansson.h>

#include "tests/fuzz/fuzz.h"
#include "verify/readers/reader.h"

static const char *const sources[] = {
    "state s on sphere\nenergy = s.z\nflow spin\nstart s = [0.6, 0, 0.8]\n",
    "state s[2] on sphere\nenergy = dot(s[1], s[2])\nflow spin\nstart s[j] = [0.6, 0, 0.8]\n",
    ("state q, p on real(2)\nenergy = dot(p, q)\nflow canonical(q, p)\n"
     "start q = [1, 2]\nstart p = [3, 4]\n")};

#define PROBLEMS (sizeof sources / sizeof *sources)

static void require_line(const char *text) {
    json_t *valid_utf8 = json_string(text);
    REQUIRE(valid_utf8 != NULL && text[0] != '\0' && strchr(text, '\n') == NULL);
    json_decref(valid_utf8);
}

static void require_noise(mpfr_srcptr value, mpfr_srcptr noise) {
    REQUIRE(mpfr_number_p(noise) && !mpfr_signbit(noise));
    REQUIRE(mpfr_number_p(value) || mpfr_zero_p(noise));
}

static void require_frames(reader *r, size_t size) {
    const reader_summary *summary = reader_summarize(r);
    REQUIRE(summary->frames > 0 && summary->bits >= 128);
    for (size_t i = 0; i < summary->note_count; i++) {
        require_line(summary->notes[i]);
    }
    for (size_t index = 0; index < summary->frames; index++) {
        reader_frame frame;
        REQUIRE(reader_get(r, &frame, index, NULL) == DRG_OK && frame.line > 0);
        REQUIRE((frame.time != NULL) == summary->has_time);
        if (summary->has_time) {
            REQUIRE(mpfr_number_p(frame.time));
            require_noise(frame.time, frame.time_noise);
        }
        if (summary->has_energy) {
            require_noise(frame.energy, frame.energy_noise);
        }
        for (size_t i = 0; i < size; i++) {
            require_noise(frame.state + i, frame.state_noise + i);
        }
    }
}

static bool try_reading(const drg_problem *problem, FILE *stream, const char *columns) {
    reader *r = NULL;
    drg_error error = {DRG_OK, ""};
    rewind(stream);
    const drg_status status =
        reader_open_stream(&r, stream, "f", problem, &(reader_options){.columns = columns}, &error);
    if (status == DRG_OK) {
        require_frames(r, drg_problem_size(problem));
    } else {
        REQUIRE(r == NULL && error.status == status);
        REQUIRE(status == DRG_ERR_INPUT || status == DRG_ERR_LIMIT);
        if (columns == NULL) { /* a mistake in the option is quoted as it was typed */
            require_line(error.message);
        }
    }
    reader_close(r);
    return status == DRG_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static drg_problem *problems[PROBLEMS];
    char text[256];
    const char *columns = take_option(text, "--columns ", &data, &size);
    char *copy = malloc(size + 1);
    REQUIRE(copy != NULL);
    FILE *stream = fmemopen(memcpy(copy, data, size), size, "rb");
    for (size_t i = 0; stream != NULL && i < PROBLEMS; i++) {
        REQUIRE(problems[i] != NULL ||
                drg_problem_parse(&problems[i], "p", sources[i], strlen(sources[i]), NULL, 0,
                                  NULL) == DRG_OK);
        if (try_reading(problems[i], stream, columns)) {
            break;
        }
    }
    if (stream != NULL) {
        fclose(stream);
    }
    free(copy);
    return 0;
}
