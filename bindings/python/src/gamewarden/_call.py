"""Calling a function of the library, given what its parameters are for."""

import ctypes
from collections.abc import Callable
from typing import Any, cast

import numpy as np

from ._library import Handle, Owner, RawError, bound
from ._notices import GamewardenWarning, passed_on
from ._parameters import Call, Count, Input, Output, Parameter
from ._values import NAMES, c_type


class Function:
    """One with a status. It takes the inputs, and returns the outputs or raises the error."""

    def __init__(self, name: str, *parameters: Parameter) -> None:
        self.parameters = parameters
        self.inputs = [one for one in parameters if isinstance(one, Input)]
        self.counts = [one for one in parameters if isinstance(one, Count)]
        self.outputs = [one for one in parameters if isinstance(one, Output)]
        self.function = bound(name, ctypes.c_int32, *(one.c_type() for one in parameters), ctypes.c_void_p)

    def __call__(self, *values: Any) -> Any:
        call, error = Call(), RawError()
        try:
            for one, value in zip(self.inputs, values, strict=True):
                call[one.name] = one.take(value, call)
            for count in self.counts:
                call[count.name] = count.measure(call)
            status = self.function(*[one.argument(call) for one in self.parameters], ctypes.byref(error))
        finally:
            call.release()
        if call.watch:
            call.watch.end()
        if status:
            raise error.notice()
        if len(self.outputs) == 1:
            return self.outputs[0].result(call)
        return tuple([one.result(call) for one in self.outputs]) or None


class Writer(Function):
    """One that fills a buffer. It is called twice, first for the size."""

    def __call__(self, *values: Any) -> Any:
        _, size = super().__call__(*values, 0)
        buffer, size = super().__call__(*values, size)
        return buffer[:size]


class NameWriter(Writer):
    def __call__(self, *values: Any) -> Any:
        return super().__call__(*values)[:-1].decode(errors="surrogateescape")


def quick_namer(writer: Callable[[Owner, int], str]) -> Callable[[Owner, int], str]:
    """For reading very many names with a `NameWriter`. Short ones are all read into one buffer."""
    read = cast(NameWriter, writer).function
    buffer, size = ctypes.create_string_buffer(256), ctypes.pointer(ctypes.c_size_t())

    def name(owner: Owner, number: int) -> str:
        if (
            read(owner._handle.pointer, number, buffer, len(buffer), size, None) == 0
            and buffer.value.isascii()
        ):
            return buffer.value.decode()
        return writer(owner, number)

    return name


class Getter:
    """One that cannot fail, and returns a number of this C type."""

    def __init__(self, name: str, kind: str, *inputs: Input) -> None:
        self.inputs = inputs
        self.names = NAMES.get(kind)
        self.function = bound(name, c_type(kind), *(one.c_type() for one in inputs))

    def __call__(self, *values: Any) -> Any:
        if len(values) == 1 and type(values[0]) is Handle and values[0].kind == self.inputs[0].kind:
            number = self.function(values[0].pointer)  # no other thread has a handle that no object owns
        else:
            call = Call()
            try:
                number = self.function(*[self.inputs[k].take(one, call) for k, one in enumerate(values)])
            finally:
                call.release()
        return self.names[number] if self.names else number


class Reader(Function):
    """One that takes a handle and a count, and gives so many real numbers. Each solve ends with a few."""

    def __call__(self, *values: Any) -> Any:
        handle, count = values
        if type(handle) is Handle and handle.kind == self.inputs[0].kind and count > 0:
            numbers = np.empty(count)
            if not self.function(
                handle.pointer, ctypes.byref(ctypes.c_char.from_buffer(numbers.data)), count, None
            ):
                return numbers
        return super().__call__(handle, count)


def warnings_of(
    handle: Owner | Handle,
    count: Callable[[Owner | Handle], int],
    warning: Callable[[Owner | Handle, int], GamewardenWarning],
) -> tuple[GamewardenWarning, ...]:
    """Issues a result's warnings, and returns them."""
    total = count(handle)
    return passed_on([warning(handle, k) for k in range(total)]) if total else ()
