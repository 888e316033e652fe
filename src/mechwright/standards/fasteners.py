"""Sizes of metric screws, nuts, washers, pins and keys, in mm."""

import math
from dataclasses import dataclass, fields
from typing import Any, TypeVar

from mechwright.errors import InputError
from mechwright.standards.spelling import listed
from mechwright.standards.tables import read_table

__all__ = ["metric_threads"]

SCREW_LENGTHS = (2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10), *range(160, 301, 20))
KEY_LENGTHS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100)  # DIN 6885

Row = TypeVar("Row")


@dataclass(frozen=True)
class MetricThread:
    """A coarse ISO 261 thread, with the diameters of its tap drill and its clearance hole."""

    size: str
    diameter: float
    pitch: float
    tap_drill: float
    clearance_hole: float

    @property
    def stress_area(self) -> float:
        """The section that ISO 898-1 rates a screw by, in mm²: that of the mean of the pitch and core diameters."""
        return math.pi / 4 * (self.diameter - 13 * math.sqrt(3) / 24 * self.pitch) ** 2


@dataclass(frozen=True)
class CapScrewSize:
    """`socket` is across the flats. A screw longer than `thread_length` has a plain shank under its head."""

    size: str
    head_diameter: float
    head_height: float
    socket: float
    socket_depth: float
    thread_length: float


@dataclass(frozen=True)
class HexagonSize:
    """A bolt's head, or a nut."""

    size: str
    across_flats: float
    height: float

    @property
    def across_corners(self) -> float:
        return self.across_flats / math.cos(math.pi / 6)


@dataclass(frozen=True)
class WasherSize:
    size: str
    bore: float
    outer_diameter: float
    thickness: float


@dataclass(frozen=True)
class SetScrewSize:
    """The dog point and the socket depend on the screw's length."""

    size: str
    point_diameter: float
    socket: float
    short_up_to: float
    short_point: float
    long_point: float
    shallow_socket: float
    deep_socket: float

    def point_length(self, length: float) -> float:
        return self.short_point if length <= self.short_up_to else self.long_point

    def socket_depth(self, length: float) -> float:
        return self.shallow_socket if length <= self.short_up_to else self.deep_socket


@dataclass(frozen=True)
class PinSize:
    diameter: float
    chamfer: float


@dataclass(frozen=True)
class KeySize:
    """The depths of the two keyways are measured from the shaft's circle, in the keyway's middle."""

    width: float
    height: float
    shaft_depth: float
    hub_depth: float


def metric_threads() -> tuple[MetricThread, ...]:
    """Smallest first."""
    return tuple(_record(MetricThread, row) for row in read_table("iso261_threads"))


def metric_thread(size: str) -> MetricThread:
    """The thread of a size such as "M8". Raises InputError for one that is not listed."""
    return _by_size(MetricThread, "iso261_threads", size)


def cap_screw_size(size: str) -> CapScrewSize:
    """The ISO 4762 sizes for a thread such as "M8". Raises InputError for one that is not listed."""
    return _by_size(CapScrewSize, "iso4762_cap_screws", size)


def hex_bolt_size(size: str) -> HexagonSize:
    return _by_size(HexagonSize, "iso4017_hex_bolts", size)


def hex_nut_size(size: str) -> HexagonSize:
    """The ISO 4032 sizes for a thread such as "M8". Raises InputError for one that is not listed."""
    return _by_size(HexagonSize, "iso4032_hex_nuts", size)


def washer_size(size: str) -> WasherSize:
    """The ISO 7089 sizes for a thread such as "M8". Raises InputError for one that is not listed."""
    return _by_size(WasherSize, "iso7089_washers", size)


def set_screw_size(size: str) -> SetScrewSize:
    return _by_size(SetScrewSize, "iso4028_set_screws", size)


def pin_size(diameter: float) -> PinSize:
    pins = [_record(PinSize, row) for row in read_table("iso8734_dowel_pins")]
    for pin in pins:
        if math.isclose(pin.diameter, diameter):
            return pin
    raise InputError(f"there is no Ø{diameter:g} dowel pin; choose from {', '.join(f'{p.diameter:g}' for p in pins)}")


def key_size(shaft_diameter: float) -> KeySize:
    """The DIN 6885 key and keyways for a shaft. Raises InputError for a diameter outside the table."""
    rows = read_table("din6885_keys")
    for row in rows:
        if float(row["over"]) < shaft_diameter <= float(row["up_to"]):
            return _record(KeySize, row)
    raise InputError(
        f"there are keys for shafts over Ø{rows[0]['over']} up to Ø{rows[-1]['up_to']}, not Ø{shaft_diameter:g}"
    )


def standard_length(least: float) -> float:
    """The shortest preferred screw length that is at least `least`."""
    if not 0 < least <= SCREW_LENGTHS[-1]:
        raise InputError(f"a standard screw is up to {SCREW_LENGTHS[-1]} mm long; there is none for {least:g} mm")
    return next(length for length in SCREW_LENGTHS if length >= round(least, 9))


def _by_size(kind: type[Row], table: str, size: str) -> Row:
    rows = {row["size"]: row for row in read_table(table)}
    return _record(kind, rows[listed("metric thread", size, rows)])


def _record(kind: Any, row: dict[str, str]) -> Any:
    return kind(*(row["size"] if field.name == "size" else float(row[field.name]) for field in fields(kind)))
