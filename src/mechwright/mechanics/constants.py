"""Constants of nature, as the hand calculations take them."""

GRAVITY = 9.81
"""The acceleration of gravity, in m/s²."""
