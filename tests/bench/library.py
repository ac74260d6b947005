"""Just enough of the C interface, through ctypes, to time it beside its peers on the same arrays."""

import ctypes
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
size = ctypes.c_size_t
OPTIMAL = 1

_library = ctypes.CDLL(os.path.join(os.environ["GAMEWARDEN_BUILD"], "libgamewarden.so"))


class _Error(ctypes.Structure):
    _fields_ = (
        ("index", ctypes.c_int64),
        ("code", ctypes.c_int32),
        ("argument", ctypes.c_char * 60),
        ("message", ctypes.c_char * 256),
    )


class Handle:
    def __init__(self, kind: str) -> None:
        self.pointer = ctypes.c_void_p()
        self.destroy = getattr(_library, f"gw_{kind}_destroy")

    def __del__(self) -> None:
        self.destroy(self.pointer)


def _convert(argument: Any) -> Any:
    if isinstance(argument, Handle):
        return argument.pointer
    if isinstance(argument, np.ndarray):
        assert argument.flags.c_contiguous
        return ctypes.c_void_p(argument.ctypes.data)
    if isinstance(argument, float):
        return ctypes.c_double(argument)
    if isinstance(argument, str):
        return argument.encode()
    if isinstance(argument, list) and isinstance(argument[0], Handle):
        return (ctypes.c_void_p * len(argument))(*(handle.pointer for handle in argument))
    if isinstance(argument, list):
        return (ctypes.c_char_p * len(argument))(*(name.encode() for name in argument))
    return argument


def call(function: str, *arguments: Any) -> None:
    error = _Error()
    if getattr(_library, function)(*map(_convert, arguments), ctypes.byref(error)) != 0:
        raise RuntimeError(error.message.decode())


def create(kind: str, function: str, *arguments: Any) -> Handle:
    handle = Handle(kind)
    call(function, *arguments, ctypes.byref(handle.pointer))
    return handle


def real(function: str, handle: Handle) -> float:
    getter = getattr(_library, function)
    getter.restype = ctypes.c_double
    return float(getter(handle.pointer))


def integer(function: str, handle: Handle) -> int:
    return int(getattr(_library, function)(handle.pointer))


def numbers(function: str, count: int, *arguments: Any) -> Array:
    values = np.empty(count)
    call(function, *arguments, values, size(count))
    return values


def options(**settings: float) -> Handle:
    """By the names of the header, in lower case."""
    handle = create("options", "gw_options_create")
    for name, value in settings.items():
        option = constant(f"GW_OPTION_{name.upper()}")
        if isinstance(value, int):
            call("gw_options_set_integer", handle, option, ctypes.c_int64(value))
        else:
            call("gw_options_set_real", handle, option, value)
    return handle


def constant(name: str) -> int:
    header = (Path(__file__).parents[2] / "include/gamewarden.h").read_text()
    return int(re.findall(rf"\b{name} =\s+(\d+)", header)[0])


def next_site(planner: Handle) -> int:
    site = size()
    call("gw_planner_next", planner, None, ctypes.byref(site), size(1))
    return site.value


@dataclass
class Game:
    resources: float
    attacker_reward: Array
    attacker_penalty: Array
    defender_reward: Array
    defender_penalty: Array

    @property
    def targets(self) -> int:
        return len(self.attacker_reward)

    def handle(self) -> Handle:
        payoffs = (self.attacker_reward, self.attacker_penalty, self.defender_reward, self.defender_penalty)
        return create("game", "gw_game_create", size(self.targets), float(self.resources), *payoffs)


def random_game(targets: int, resources: float, seed: int = 1) -> Game:
    """Rewards uniform on 1 to 10, and penalties on -10 to -1."""
    draws = np.random.default_rng(seed).uniform(1, 10, (4, targets))
    return Game(resources, draws[0], -draws[1], draws[2], -draws[3])


def weighted(weights: Mapping[str, float]) -> tuple[Any, ...]:
    return size(len(weights)), list(weights), np.array(list(weights.values()), dtype=float)


def suqr(weights: Mapping[str, float]) -> Handle:
    return create("model", "gw_model_create_suqr", *weighted(weights))


def psu(weights: Mapping[str, float], delta: float, gamma: float) -> Handle:
    return create("model", "gw_model_create_psu", *weighted(weights), float(delta), float(gamma))


def solve(game: Handle, model: Handle, options: Handle | None = None) -> Handle:
    return create("plan", "gw_solve", game, model, options)


def history_of(
    rounds: NDArray[np.int64], targets: NDArray[np.int64], attacks: Array, terms: Sequence[Array]
) -> tuple[Handle, list[str]]:
    rows = size(len(attacks))
    history = create("history", "gw_history_create", rows, rounds, targets, None, attacks)
    names = [f"term_{j}" for j in range(len(terms))]
    for name, values in zip(names, terms, strict=True):
        call("gw_history_add_feature", history, name, values, rows)
    return history, names


def fit_suqr(history: Handle, names: list[str]) -> Array:
    fit = create("fit", "gw_fit_suqr", history, size(len(names)), names, None)
    return numbers("gw_fit_weights", len(names), fit)


@dataclass
class Doubt:
    """A zero-sum game. The rows of `ends` are the reward's two ends and then the penalty's."""

    resources: float
    ends: Array

    def handle(self) -> Handle:
        targets = size(self.ends.shape[1])
        game = create(
            "game", "gw_game_create", targets, float(self.resources), self.ends[0], self.ends[2], None, None
        )
        call("gw_game_set_intervals", game, *self.ends, targets)
        return game


def random_doubt(targets: int, resources: float, seed: int = 1) -> Doubt:
    """Intervals up to 4 wide, from rewards on 1 to 10 and penalties on -10 to -1."""
    random = np.random.default_rng(seed)
    (reward, penalty), (wider, deeper) = (
        random.uniform(1, 10, (2, targets)),
        random.uniform(0, 4, (2, targets)),
    )
    return Doubt(resources, np.array([reward, reward + wider, -penalty - deeper, -penalty]))
