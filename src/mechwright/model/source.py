"""What is known of an assembly that another program wrote. Importing this needs no CAD kernel."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ProductRecord:
    """One part as the file has it. `parts` names the report's part for each of its solids."""

    name: str
    quantity: int
    parts: tuple[str, ...]


@dataclass(frozen=True)
class UnweighedRecord:
    """Shapes of one kind that are no solids, such as curves and open surfaces, and the product that holds them."""

    name: str
    kind: str
    count: int


@dataclass(frozen=True)
class SourceRecord:
    """`assumptions` says in sentences what the file did not state. `lost_solids` are those that could not be read.

    A gap under `min_clearance_mm` fails if `clearance_stated`, and else only warns.
    Each of `wholes` is the path of a group whose solids are one part, and so hold each other.
    """

    file: str
    protocol: str
    units: tuple[str, ...]
    assumptions: tuple[str, ...]
    min_clearance_mm: float
    clearance_stated: bool
    products: tuple[ProductRecord, ...]
    unweighed: tuple[UnweighedRecord, ...] = ()
    wholes: tuple[str, ...] = ()
    lost_solids: int = 0
