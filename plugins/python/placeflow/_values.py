"""Placeflow's data as Python sees it, and Python's results as Placeflow's data."""

import difflib
import math
import re

import numpy as np

#: Under these keys stand names that a user chose.
NAMED = ("metrics", "maps")


class ResultError(Exception):
    """A value that Placeflow cannot take. No line of the script is to blame."""


def camel_case(name):
    return re.sub(r"(?<=[a-z0-9])_([a-z])", lambda found: found[1].upper(), name)


def snake_case(name):
    return re.sub(r"[A-Z]", lambda found: "_" + found[0].lower(), name)


class Record:
    """A design, a view or a request. Large fields cross when they are first read."""

    __slots__ = ("_path", "_fields", "_waiting", "_fetch", "_changes")

    def __init__(self, path, fields, waiting, fetch, changes=None):
        for slot, value in zip(self.__slots__, (path, fields, waiting, fetch, changes or {})):
            object.__setattr__(self, slot, value)

    def __iter__(self):
        return iter(dict.fromkeys([*self._fields, *self._waiting, *self._changes]))

    def __getitem__(self, key):
        if key in self._changes:
            return self._changes[key]
        if key not in self._fields:
            # An absent view is asked for too: an analysis rests on its absence.
            self._fields[key] = self._fetch([*self._path, key])
        return self._fields[key]

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        keys = list(self)
        key = name if name in keys else camel_case(name)
        close = key not in keys and difflib.get_close_matches(name, map(snake_case, keys), 1, 0.8)
        if close:
            raise AttributeError(f'there is no field "{name}"; did you mean "{close[0]}"?')
        return self[key]

    def __setattr__(self, name, value):
        raise AttributeError(f"what a stage is given is read-only; use .replace({name}=…)")

    def __dir__(self):
        return [*map(snake_case, self), "replace"]

    def __repr__(self):
        return f"Record({', '.join(map(snake_case, self))})"

    def replace(self, **fields):
        """A copy with other values in these fields."""
        changes = {**self._changes, **{camel_case(key): value for key, value in fields.items()}}
        return Record(self._path, self._fields, self._waiting, self._fetch, changes)


def as_array(value, label):
    try:
        return np.asarray(value)
    except ValueError:
        raise ResultError(f"{label} has rows of different lengths; give one flat array") from None


def flat_array(value, label, dtype=None):
    """Any array as one that can be sent: row after row, whatever its strides and byte order."""
    if np.ma.is_masked(value):
        raise ResultError(f"{label} has masked entries; fill them")
    array = as_array(value, label)
    if array.dtype.kind not in "biuf":
        raise ResultError(f"{label} must hold real numbers, and has the dtype {array.dtype}")
    if dtype is None:
        small = array.dtype in (np.bool_, np.uint8)
        dtype = np.float64 if array.dtype.kind == "f" else np.uint8 if small else np.int32
    with np.errstate(invalid="ignore"):
        flat = np.ascontiguousarray(array, dtype).reshape(-1)
    if flat.dtype.kind != "f" and array.dtype != dtype:
        for at in np.flatnonzero(flat != array.reshape(-1))[:1]:
            raise ResultError(f"{label}[{at}] is {array.flat[at]}, and must be a whole number of 32 bits")
    return flat


def encode(value, label, arrays, dtype=None, named=False):
    """A value as JSON, with its arrays added to `arrays`. With a `dtype`, a list is an array too."""

    def fields(of):
        return {
            str(key) if named else camel_case(str(key)): encode(
                item, f"{label}.{key}", arrays, dtype, key in NAMED
            )
            for key, item in of.items()
        }

    if isinstance(value, Record):
        return {"at": value._path, "fields": fields(value._changes)}
    if isinstance(value, dict):
        return {"fields": fields(value)}
    if isinstance(value, (list, tuple)) and dtype is None:
        return [encode(item, f"{label}[{at}]", arrays) for at, item in enumerate(value)]
    if isinstance(value, bytes):
        value = np.frombuffer(value, np.uint8)
    if isinstance(value, (list, tuple)) or hasattr(value, "__array__"):
        if as_array(value, label).ndim > 0:
            arrays.append(flat_array(value, label, dtype))
            return {"array": len(arrays) - 1}
        value = np.asarray(value).item()
    if isinstance(value, float) and not math.isfinite(value):
        return {"number": str(value).replace("inf", "Infinity")}
    if value is None or isinstance(value, (bool, int, float, str)):
        return value
    raise ResultError(f"{label} is a {type(value).__name__}; use dicts, arrays, numbers and text")


def clustering(labels):
    """Any whole labels as clusters from 0. A negative label stands alone."""
    labels = flat_array(labels, "result", np.int32).astype(np.int64)
    labels = np.where(labels < 0, -1 - np.arange(labels.size), labels)
    distinct, cluster_of = np.unique(labels, return_inverse=True)
    return {"cluster_count": distinct.size, "cluster_of": cluster_of}


#: The type of all the arrays in a kind's result, whatever dtype the arithmetic left them with.
RESULT_DTYPES = {
    **dict.fromkeys(("partition", "cluster", "route"), np.int32),
    **dict.fromkeys(("net-weight", "inflation", "objective-term", "rating"), np.float64),
}


def encode_result(kind, result, arrays):
    if kind == "cluster" and not (result is None or isinstance(result, (dict, Record))):
        result = clustering(result)
    return encode(result, "result", arrays, RESULT_DTYPES.get(kind))
