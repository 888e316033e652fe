"""The geometry that the rules ask: bodies, their places through a sweep, and the gaps and overlaps between them."""
