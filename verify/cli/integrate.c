/* drg integrate: one method on one problem, from its start or from an earlier run's file. */
#include "ref/base/error.h"
#include "verify/cli/commands.h"
#include "verify/cli/integrate/earlier.h"

typedef struct {
    request asked;
    earlier before;
    job run;
    output out;
} integration;

static drg_status prepare(integration *self, drg_error *error) {
    request *asked = &self->asked;
    if (asked->resume == NULL) {
        return job_init(&self->run, asked, 0, error);
    }
    DRG_TRY(earlier_open(&self->before, asked->resume, error));
    DRG_TRY(request_inherit(asked, &self->before.asked, error));
    if (asked->output == NULL) {
        asked->output = self->before.final_path;
    }
    DRG_TRY(job_init(&self->run, asked, self->before.bits, error));
    return earlier_restore(&self->before, &self->run, error);
}

static void print_counters(const job *run) {
    const drg_counters counters = integrator_counters(&run->engine);
    (void)fprintf(stderr, "steps: %llu\nevaluations: %llu\nnewton: %llu\nquadrature: %zu\n",
                  counters.steps, counters.evaluations, counters.newton, counters.quadrature);
}

static drg_status integrate(integration *self, drg_error *error) {
    csv_writer csv;
    DRG_TRY(prepare(self, error));
    DRG_TRY(output_open(&self->out, self->asked.output, error));
    DRG_TRY(job_write_notes(&self->run, &csv, &self->out, &self->asked, error));
    if (self->asked.resume != NULL) {
        earlier_copy_comments(&self->before, &self->out);
    }
    DRG_TRY(csv_header(&csv, self->run.problem, error));
    if (self->asked.resume != NULL) {
        DRG_TRY(earlier_copy(&self->before, &self->out, error));
    }
    const drg_status status = job_run(&self->run, &csv, error);
    if (self->asked.counters) {
        print_counters(&self->run);
    }
    return status;
}

exit_status command_integrate(int argc, char **argv) {
    integration self = {0};
    exit_status result;
    request_init(&self.asked);
    if (!options_parse(&self.asked.line, argc, argv, &result)) {
        return result;
    }
    drg_error error;
    const drg_status status = output_close(&self.out, integrate(&self, &error), &error);
    result = exit_with(status, &error);
    if (status != DRG_OK && self.out.keep && self.out.partial[0] != '\0') {
        (void)fprintf(stderr, "drg: the rows so far are in %s%s\n", self.out.partial,
                      status == DRG_ERR_STOPPED ? "; 'drg integrate --continue' goes on from it"
                                                : "");
    }
    job_clear(&self.run);
    earlier_close(&self.before);
    return result;
}
