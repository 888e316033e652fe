"""The housing, the carrier that slides on it, and the tail plate."""
