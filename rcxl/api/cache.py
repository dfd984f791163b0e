"""Sections by the content of their tables, so that a thousand formulas read and prepare one section once."""

import pickle
from collections import OrderedDict
from threading import Lock
from typing import Any

from rcxl.strength.capacity import Strength
from rcxl.tables import read_section

_CACHED_SECTIONS = 256
_cache: OrderedDict[bytes, Strength] = OrderedDict()
_cache_lock = Lock()


def strength_of(geometry: Any, bars: Any, settings: Any, section: Any) -> Strength:
    try:
        # Unlike a tuple of the cells, these bytes tell True from 1.
        key = pickle.dumps((geometry, bars, settings, section))
    except (pickle.PicklingError, TypeError, AttributeError):
        return Strength(read_section(geometry, bars, settings, section))
    with _cache_lock:
        if key in _cache:
            _cache.move_to_end(key)
            return _cache[key]
    strength = Strength(read_section(geometry, bars, settings, section))
    with _cache_lock:
        _cache[key] = strength
        if len(_cache) > _CACHED_SECTIONS:
            _cache.popitem(last=False)
    return strength
