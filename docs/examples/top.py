"""Calls libdrg through ctypes: 100 steps of the top."""

import sys
from contextlib import ExitStack
from ctypes import (
    CDLL, POINTER, Structure, byref, c_bool, c_char, c_char_p, c_double, c_int, c_size_t, c_void_p,
)


class Error(Structure):
    """drg_error of <drg/status.h>."""

    _fields_ = [("status", c_int), ("message", c_char * 512)]


class Method(Structure):
    """drg_method of <drg/method.h>."""

    _fields_ = [
        ("name", c_char * 24), ("scheme", c_int), ("gradient", c_int), ("center", c_int),
        ("omega", c_int), ("with_adjoint", c_bool), ("jumps", c_int), ("stages", c_size_t),
        ("nodes", c_char_p), ("order", c_int), ("symmetric", c_bool), ("keeps_energy", c_bool),
    ]


drg = CDLL("libdrg.so.0")
drg.drg_problem_size.restype = c_size_t
drg.drg_problem_load.argtypes = [
    POINTER(c_void_p), c_char_p, POINTER(c_char_p), c_size_t, POINTER(Error),
]
drg.drg_step.argtypes = [c_void_p, POINTER(c_double), c_double, POINTER(Error)]


def call(name: str, *arguments: object) -> None:
    """Calls a function whose last parameter is a drg_error, and raises its message."""
    error = Error()
    if getattr(drg, name)(*arguments, byref(error)) != 0:
        raise RuntimeError(error.message.decode(errors="replace"))


def integrate(source: str, method_name: str, step: float, steps: int) -> list[float]:
    """The state of a problem file or a built-in problem after some steps."""
    problem, system, stepper, method = c_void_p(), c_void_p(), c_void_p(), Method()
    with ExitStack() as cleanup:
        call("drg_problem_load", byref(problem), source.encode(), None, 0)
        cleanup.callback(drg.drg_problem_free, problem)
        call("drg_system_create", byref(system), problem, 0)
        cleanup.callback(drg.drg_system_free, system)
        call("drg_method_find", byref(method), method_name.encode(), None)
        call("drg_stepper_create", byref(stepper), system, byref(method))
        cleanup.callback(drg.drg_stepper_free, stepper)

        u = (c_double * drg.drg_problem_size(problem))()
        call("drg_system_start", system, u)
        for _ in range(steps):
            call("drg_step", stepper, u, step)
    return list(u)


if __name__ == "__main__":
    try:
        print("u[0]", integrate(sys.argv[1] if len(sys.argv) > 1 else "top", "coll-6", 0.1, 100)[0])
    except RuntimeError as failure:
        sys.exit(str(failure))
