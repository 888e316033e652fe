"""Parameters drawn from the whole of their allowed ranges, and what a draw may come to."""

import math
import re

from hypothesis import HealthCheck, Phase
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

from mechwright.checker.engine.scene import Scene
from mechwright.checker.inventory import part_record
from mechwright.checker.rules.validity import check_validity
from mechwright.errors import InputError
from mechwright.machines import registry
from mechwright.model.parameters import settings
from mechwright.model.progress import silent
from mechwright.recipe import read_recipe
from mechwright.standards.bearings import bearings
from mechwright.standards.drives import motors, reducer_ratios, reducers
from mechwright.standards.gear_motors import gear_motors
from mechwright.standards.materials import materials
from mechwright.standards.threads import MOST_STARTS, listed_pitches

# The kernel's words and a builder's last resort: neither tells a user what to change.
VAGUE = re.compile(r"give no solid|where a part is one|StdFail|Standard_|\b[A-Z]\w+Error\b|\bnan\b|\binf\b")
STEPS = 10_000  # of a range


def seeded(examples):
    """The same draws on every run. Shrinking would build a design for each of hundreds of tries."""
    return hypothesis_settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.explicit, Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def _threads(random):
    diameter = random.choice(list(listed_pitches()))
    any_pitch = sorted({pitch for pitches in listed_pitches().values() for pitch in pitches})
    pitch = random.choice(random.choice([listed_pitches()[diameter], any_pitch]))
    starts = random.choice([1, random.randint(1, MOST_STARTS)])
    return f"Tr{diameter:g}x{starts * pitch:g}(P{pitch:g}){random.choice(['', ' LH'])}"


def _designations(key):
    tables = {
        "material": lambda: list(materials()),
        "chain": lambda: ["06B", "08B", "10B", "12B", "16B"],
        "base.castor": lambda: ["auto", "TW50", "TW55", "TW60", "TW65"],
        "screw.bearing": lambda: ["auto", "plain", *(each.designation for each in bearings("thrust ball"))],
        "drive.reducer": lambda: ["auto", *(each.size for each in reducers())],
        "drive.gear_motor": lambda: ["auto", *(each.name for each in gear_motors("solid"))],
        "lift.gear_motor": lambda: ["auto", *(each.name for each in gear_motors("hollow"))],
    }
    return tables[key]()


def _number(setting, random):
    """An end of the range, or a value spread evenly over it or over its decades. Some ranges hold a catalogue."""
    low, high = setting.limits
    stocked = {"drive.motor_power": [each.power for each in motors()], "drive.ratio": reducer_ratios()}
    if setting.key in stocked and random.random() < 0.8:
        return random.choice(stocked[setting.key])
    least = low if low > 0 else high / 1000
    even, by_decades = random.uniform(low, high), math.exp(random.uniform(math.log(least), math.log(high)))
    value = random.choices([low, high, even, by_decades], [1, 1, 3, 3])[0]
    return min(max(float(f"{value:.4g}"), low), high) if float in setting.kinds else round(value)


def _value(setting, random):
    if setting.limits:
        return random.choice(setting.words) if setting.words and random.random() < 0.2 else _number(setting, random)
    if setting.words:
        return random.choice(setting.words)
    return _threads(random) if setting.key.endswith("thread") else random.choice(_designations(setting.key))


def drawable(kind):
    """The workpiece has draws of its own, beside its solver."""
    return [each for each in settings(registry.target(kind).defaults()) if not each.key.startswith("workpiece")]


def draw(kind, random, most=None):
    """Every parameter, or one to `most` of them with the others at their defaults."""
    chosen = drawable(kind)
    if most:
        chosen = random.sample(chosen, random.randint(1, min(most, len(chosen))))
    return {setting.key: _value(setting, random) for setting in chosen}


def changes(kind, most=None):
    """Hypothesis favours small and round numbers, which a few dozen draws cannot afford, so it supplies the seed."""
    return st.randoms(use_true_random=True).map(lambda random: draw(kind, random, most))


def ends(kind):
    """Each number alone at each end of its range."""
    return [{each.key: end} for each in drawable(kind) if each.limits for end in each.limits]


def require_clear(message):
    assert not VAGUE.search(message), f"this does not say what to change: {message}"


def built(kind, values):
    """The design, or None after a clear refusal."""
    try:
        return read_recipe(kind, values).build()
    except InputError as error:
        require_clear(str(error))
        return None


def require_valid(design):
    for name, part in design.parts.items():
        assert len(part.solid.Solids()) == 1, name
        assert part.solid.isValid(), name


def require_sound(design):
    """Valid solids, and calculations that run to finite results. It leaves out the sweeps, which cost the most."""
    validity = check_validity(Scene(design, 1, silent))
    assert not validity.findings, validity.message
    require_calculable(design)
    for name, part in design.parts.items():
        assert part_record(part, design.quantities[name]).mass_kg > 0


def require_calculable(design):
    sheet = design.calculate()
    for check in sheet.checks:
        assert check.id != "calculation", check.message
        require_clear(check.message)
    assert [id for id, result in sheet.results.items() if not math.isfinite(result.value)] == []
