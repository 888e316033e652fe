"""Turns findings into a check."""

from collections.abc import Sequence

from mechwright.model.results import Bound, Check, Finding, Status

FINDINGS_IN_MESSAGE = 3
MOST_FINDINGS = 200


def verdict(
    id: str,
    findings: Sequence[Finding],
    passed: str,
    value: float | None,
    limit: float | None,
    unit: str = "",
    bound: Bound = Bound.AT_MOST,
) -> Check:
    """Fails if there are findings, which come worst first; `passed` is the message if there are none."""
    message = "; ".join(finding.message for finding in findings[:FINDINGS_IN_MESSAGE]) or passed
    if len(findings) > FINDINGS_IN_MESSAGE:
        message += f"; and {len(findings) - FINDINGS_IN_MESSAGE} more"
    status = Status.FAIL if findings else Status.PASS
    return Check(id, status, value, limit, unit, message, bound, tuple(findings[:MOST_FINDINGS]))


def where(pose: dict[str, float]) -> str:
    return "at " + (", ".join(f"{name}={value:.8g}" for name, value in pose.items()) or "rest")


def advice(remedy: str) -> str:
    return f" ({remedy.rstrip('.')})" if remedy else ""
