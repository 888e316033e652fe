"""The spindle, its nut and its thrust seat."""
